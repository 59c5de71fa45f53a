package io.wpcs.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real Mosquitto on a loopback port, with the configuration of the compose stack. It ends with its processes. */
public final class Mosquitto {
    private static final String DEBIAN_PATH = "/usr/sbin/mosquitto";

    private final Processes processes;
    private final Path folder;
    private final int port = Processes.freePort();
    private Child child;

    /** Starts it. The further lines follow the first listener. */
    public Mosquitto(Processes processes, Path folder, String... moreLines) throws IOException {
        this.processes = processes;
        this.folder = folder;
        String shipped = Files.readString(Path.of("../../docker/mosquitto.conf"))
                .replace("listener 1883", "listener " + port + " 127.0.0.1")
                .replace("/mosquitto/data/", folder + "/");
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                shipped + "user " + System.getProperty("user.name") + "\n" + String.join("\n", moreLines) + "\n");
        start();
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    public void start() {
        Path program = Programs.require(Files.exists(Path.of(DEBIAN_PATH)) ? DEBIAN_PATH : "mosquitto");
        child = processes.start(
                "mosquitto",
                Map.of(),
                List.of(
                        program.toString(),
                        "-c",
                        folder.resolve("mosquitto.conf").toString()));
        child.awaitOutput("mosquitto version \\S+ running");
    }

    public void kill() {
        child.kill();
    }

    /** Mosquitto acknowledges a message before it saves it. */
    public void awaitSaved(String payload) {
        await().atMost(TestKafka.PATIENCE)
                .ignoreExceptions()
                .until(() -> Files.readString(folder.resolve("mosquitto.db"), ISO_8859_1)
                        .contains(payload));
    }

    /** With QoS 1, by Mosquitto's own client. */
    public void publish(String topic, List<String> messages, String... options) {
        publisher(topic, Stream.concat(Stream.of("-l"), Stream.of(options)))
                .input(messages.stream().collect(Collectors.joining("\n", "", "\n")))
                .awaitSuccess();
    }

    /** One message, of any bytes and any size. */
    public void publish(String topic, byte[] message) throws IOException {
        Path file = Files.write(Files.createTempFile(folder, "message", ""), message);
        publisher(topic, Stream.of("-f", file.toString())).awaitSuccess();
    }

    private Child publisher(String topic, Stream<String> options) {
        Stream<String> usual = Stream.of(
                Programs.require("mosquitto_pub").toString(),
                "-h",
                "127.0.0.1",
                "-p",
                "" + port,
                "-q",
                "1",
                "-t",
                topic);
        return processes.start(
                "mosquitto_pub", Map.of(), Stream.concat(usual, options).toList());
    }

    /** Starts the example gateway against this broker. */
    public Child exampleGateway(String... options) {
        String python = Programs.require("/usr/bin/python3").toString();
        List<String> importPaho = List.of(python, "-c", "import paho.mqtt.client");
        Programs.require(processes.start("python", Map.of(), importPaho).awaitExit() == 0, "python3-paho-mqtt");
        Stream<String> usual = Stream.of(python, "../../examples/mqtt_gateway.py", "127.0.0.1", "" + port);
        return processes.start(
                "gateway", Map.of(), Stream.concat(usual, Stream.of(options)).toList());
    }
}
