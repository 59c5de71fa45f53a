package io.wpcs.app.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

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

    void start() {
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

    void kill() {
        child.kill();
    }

    /** Mosquitto acknowledges a message before it saves it. */
    void awaitSaved(String payload) {
        await().atMost(TestKafka.PATIENCE)
                .ignoreExceptions()
                .until(() -> Files.readString(folder.resolve("mosquitto.db"), ISO_8859_1)
                        .contains(payload));
    }

    /** With QoS 1, by Mosquitto's own client. */
    public void publish(String topic, List<String> messages, String... options) {
        List<String> command =
                new ArrayList<>(List.of(Programs.require("mosquitto_pub").toString()));
        command.addAll(List.of("-h", "127.0.0.1", "-p", "" + port, "-q", "1", "-t", topic, "-l"));
        command.addAll(List.of(options));
        processes
                .start("mosquitto_pub", Map.of(), command)
                .input(messages.stream().collect(Collectors.joining("\n", "", "\n")))
                .awaitSuccess();
    }

    /** What arrives from now on, until the broker ends. */
    List<Mqtt5Publish> subscribe(String filter) {
        List<Mqtt5Publish> received = new CopyOnWriteArrayList<>();
        Mqtt5BlockingClient client =
                Mqtt5Client.builder().serverHost("127.0.0.1").serverPort(port).buildBlocking();
        client.toAsync().publishes(MqttGlobalPublishFilter.ALL, received::add);
        client.connect();
        client.subscribeWith().topicFilter(filter).qos(MqttQos.AT_LEAST_ONCE).send();
        return received;
    }
}
