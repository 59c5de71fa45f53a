package io.wpcs.app.settings;

import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.MqttBroker.Credentials;
import io.wpcs.bridge.mqtt.TlsFiles;
import io.wpcs.files.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/** The settings that only {@code bridge} uses. */
public record BridgeSettings(Settings settings) {
    private static final int MAX_FILE_BYTES = 16 << 20;

    /** A jq program under the limits in force. */
    public Mapping mapping(String name, String program) {
        return new Mapping(
                name,
                program,
                settings.get(Keys.MAX_MESSAGE_BYTES),
                settings.get(Keys.MAX_REPORTS_PER_MESSAGE),
                settings.get(Keys.MAX_MAPPING_MS));
    }

    /** Throws an IllegalArgumentException, as {@link MqttBroker#parse} does. */
    public MqttBroker broker(String url) {
        return MqttBroker.parse(url, credentials(), MqttBroker.Version.of(settings.get(Keys.MQTT_VERSION)));
    }

    /** The largest payload that the bridge may publish. */
    public int maxPublishBytes() {
        return settings.find(Keys.MQTT_MAX_BYTES).orElse(Integer.MAX_VALUE);
    }

    /** Reads the files that the settings name. */
    private Credentials credentials() {
        if (settings.find(Keys.MQTT_KEY_FILE).isPresent()
                && settings.find(Keys.MQTT_KEY_STORE).isEmpty()) {
            throw new BadInputException("mqttKeyFile needs mqttKeyStore, the file with its certificate");
        }
        return new Credentials(
                settings.find(Keys.MQTT_USERNAME).orElse(null),
                settings.find(Keys.MQTT_PASSWORD).orElse(null),
                read(Keys.MQTT_CA_FILE).map(this::trust).orElse(null),
                read(Keys.MQTT_KEY_STORE).map(this::identity).orElse(null));
    }

    private TrustManagerFactory trust(byte[] file) {
        try {
            return TlsFiles.trust(file);
        } catch (IOException | GeneralSecurityException e) {
            throw unreadable(Keys.MQTT_CA_FILE, "cannot read it as certificates in PEM: " + e.getMessage(), e);
        }
    }

    private KeyManagerFactory identity(byte[] file) {
        char[] password = settings.find(Keys.MQTT_KEY_STORE_PASSWORD).orElse("").toCharArray();
        try {
            return TlsFiles.identity(file, read(Keys.MQTT_KEY_FILE).orElse(null), password);
        } catch (IOException | GeneralSecurityException e) {
            throw unreadable(Keys.MQTT_KEY_STORE, String.valueOf(e.getMessage()), e);
        }
    }

    private Optional<byte[]> read(Key<Path> key) {
        return settings.find(key).map(file -> {
            try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(MAX_FILE_BYTES);
            } catch (IOException e) {
                throw unreadable(key, "cannot open it", e);
            }
        });
    }

    private BadInputException unreadable(Key<Path> key, String why, Exception cause) {
        return new BadInputException(
                settings.entry(key).source() + ": " + key.name() + " " + settings.get(key) + ": " + why, cause);
    }
}
