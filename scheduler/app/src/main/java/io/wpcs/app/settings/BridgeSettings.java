package io.wpcs.app.settings;

import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.bridge.mqtt.MqttBroker.Credentials;
import io.wpcs.files.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/** The settings that only {@code bridge} uses. */
public record BridgeSettings(Settings settings) {
    /** A jq program under the limits in force. */
    public Mapping mapping(String name, String program) {
        return new Mapping(
                name,
                program,
                settings.get(Keys.MAX_MESSAGE_BYTES),
                settings.get(Keys.MAX_REPORTS_PER_MESSAGE),
                settings.get(Keys.MAX_MAPPING_MS));
    }

    /** Reads the files that the settings name. */
    public Credentials credentials() {
        return new Credentials(
                settings.find(Keys.MQTT_USERNAME).orElse(null),
                settings.find(Keys.MQTT_PASSWORD).orElse(null),
                settings.find(Keys.MQTT_CA_FILE).map(this::trust).orElse(null),
                settings.find(Keys.MQTT_KEY_STORE).map(this::identity).orElse(null));
    }

    private TrustManagerFactory trust(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                authorities.setCertificateEntry("authority-" + authorities.size(), each);
            }
            if (authorities.size() == 0) {
                throw new IOException("it is empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            return trust;
        } catch (IOException | GeneralSecurityException e) {
            throw unreadable(Keys.MQTT_CA_FILE, file, "certificates in PEM", e);
        }
    }

    private KeyManagerFactory identity(Path file) {
        char[] password = settings.find(Keys.MQTT_KEY_STORE_PASSWORD).orElse("").toCharArray();
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password);
            KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            identity.init(store, password);
            return identity;
        } catch (IOException | GeneralSecurityException e) {
            throw unreadable(Keys.MQTT_KEY_STORE, file, "PKCS #12 with mqttKeyStorePassword", e);
        }
    }

    private BadInputException unreadable(Key<Path> key, Path file, String format, Exception cause) {
        String why =
                Files.isReadable(file) ? "cannot read it as " + format + ": " + cause.getMessage() : "cannot open it";
        return new BadInputException(settings.entry(key).source() + ": " + key.name() + " " + file + ": " + why, cause);
    }
}
