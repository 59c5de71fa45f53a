package io.wpcs.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.bridge.mqtt.MqttBroker;
import io.wpcs.bridge.mqtt.MqttBroker.Credentials;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import io.wpcs.bridge.mqtt.TlsFiles;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.Readings;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates, keys and passwords, as OpenSSL and Mosquitto make them. */
class TlsTest extends Site {
    private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

    /** In the arguments, {@code ./} is the test's folder. */
    private void run(String program, String arguments) {
        List<String> command = new ArrayList<>(List.of(Programs.require(program).toString()));
        Stream.of(arguments.split(" ")).forEach(argument -> command.add(argument.replace("./", folder + "/")));
        processes.start(program, Map.of(), command).awaitSuccess();
    }

    private void makeCertificate(String name, String kind) {
        run(
                "openssl",
                "req -x509 -newkey %2$s -nodes -subj /CN=%1$s -addext subjectAltName=IP:127.0.0.1 -keyout ./%1$s.key -out ./%1$s.pem"
                        .formatted(name, kind));
    }

    private byte[] read(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    private KeyManagerFactory identity(String file, String keyFile, String password)
            throws IOException, GeneralSecurityException {
        return TlsFiles.identity(read(file), keyFile == null ? null : read(keyFile), password.toCharArray());
    }

    private static MqttBroker broker(String url, TrustManagerFactory trust, KeyManagerFactory identity) {
        return MqttBroker.parse(url, new Credentials("bridge", "hunter+2", trust, identity), Version.AUTO);
    }

    private void assertRefused(MqttBroker broker, String cause) {
        assertThatThrownBy(subscribe(broker, "g/+")::close)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter");
    }

    @Test
    void signsInOverTlsAndSaysWhyWhenItCannot() throws IOException, GeneralSecurityException {
        makeCertificate("own", EC);
        makeCertificate("other", EC);
        run("openssl", "pkcs12 -export -passout pass:secret -in ./own.pem -inkey ./own.key -out ./own.p12");
        run("mosquitto_passwd", "-c -b ./passwords bridge hunter+2");
        int port = Processes.freePort();
        int webPort = Processes.freePort();
        String tls = "certfile ./own.pem\nkeyfile ./own.key\ncafile ./own.pem\nrequire_certificate true"
                .replace("./", folder + "/");
        Mosquitto mqtt = mosquitto(
                "password_file " + folder.resolve("passwords"),
                "listener " + port + " 127.0.0.1",
                tls,
                "listener " + webPort + " 127.0.0.1",
                "protocol websockets",
                "socket_domain ipv4",
                tls);
        String url = "ssl://127.0.0.1:" + port;
        TrustManagerFactory trust = TlsFiles.trust(read("own.pem"));
        KeyManagerFactory own = identity("own.p12", null, "secret");

        assertRefused(broker(url, null, own), "cannot trust");
        assertRefused(broker("ssl://localhost:" + port, trust, own), "cannot trust");
        assertRefused(
                broker("ssl://bridge:hunter3@127.0.0.1:" + port, trust, own), "check mqttUsername and mqttPassword");
        assertRefused(broker(url, trust, null), "set mqttKeyStore");
        assertRefused(broker(url, trust, identity("other.pem", "other.key", "")), "the certificate in mqttKeyStore");
        subscribe(broker(url, trust, own), "a/+");
        subscribe(broker("wss://127.0.0.1:" + webPort + "/mqtt", trust, identity("own.pem", "own.key", "")), "b/+");

        mqtt.publish("a/dock", Readings.messages(0, 1));
        mqtt.publish("b/dock", Readings.messages(1, 2));
        assertThat(awaitSensors(2)).containsExactlyInAnyOrder("s0", "s1");
    }

    @ParameterizedTest
    @ValueSource(strings = {EC, "rsa:2048"})
    void readsAKeyInEachFormOfPem(String kind) throws IOException, GeneralSecurityException {
        makeCertificate("own", kind);
        makeCertificate("other", kind);
        run("openssl", "pkey -traditional -in ./own.key -out ./plain.key");
        run("openssl", "pkcs8 -topk8 -passout pass:secret -in ./own.key -out ./sealed.key");
        run("openssl", "pkey -traditional -aes128 -passout pass:secret -in ./own.key -out ./old.key");
        Files.writeString(
                folder.resolve("both.pem"),
                ("Bag Attributes\n" + Files.readString(folder.resolve("plain.key"))
                                + Files.readString(folder.resolve("own.pem")))
                        .replace("\n", "\r\n"));

        for (KeyManagerFactory each : List.of(
                identity("own.pem", "own.key", ""),
                identity("both.pem", null, ""),
                identity("own.pem", "sealed.key", "secret"))) {
            var manager = (javax.net.ssl.X509KeyManager) each.getKeyManagers()[0];
            assertThat(manager.getClientAliases(kind.equals(EC) ? "EC" : "RSA", null))
                    .hasSize(1);
        }
        assertThatThrownBy(() -> identity("own.pem", "other.key", ""))
                .hasMessageContaining("not that of the first certificate");
        assertThatThrownBy(() -> identity("own.pem", "sealed.key", "wrong"))
                .hasMessageContaining("check mqttKeyStorePassword");
        assertThatThrownBy(() -> identity("own.pem", "old.key", "secret")).hasMessageContaining("openssl pkcs8 -topk8");
        assertThatThrownBy(() -> identity("own.pem", null, "")).hasMessageContaining("name its file in mqttKeyFile");
        assertThatThrownBy(() -> identity("own.key", null, "")).hasMessageContaining("holds no certificate");
    }
}
