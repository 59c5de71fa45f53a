package io.wpcs.app.bridge;

import static io.wpcs.app.bridge.Readings.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.app.settings.BridgeSettings;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.testing.Run;
import io.wpcs.bridge.Bridge;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A bridge in this process, between real brokers that stay up. */
class BridgeTest {
    private static final long MINUTE_MS = 60_000;

    @RegisterExtension
    final Processes processes = new Processes();

    @TempDir
    Path folder;

    private final TestKafka kafka = TestKafka.shared();
    private final String prefix = TestKafka.uniquePrefix();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final List<Bridge> bridges = new ArrayList<>();
    private Settings settings = Settings.defaults()
            .with("bootstrapServers", kafka.bootstrapServers())
            .with("topicPrefix", prefix)
            .with("partitions", 2);

    @AfterEach
    void stopBridges() {
        bridges.stream().filter(Bridge::live).forEach(Bridge::close);
    }

    /** Waits until it is ready, or has failed. */
    private Bridge start(String program, String... options) {
        RouteOptions route = CommandLine.populateCommand(new RouteOptions(), options);
        Bridge bridge = new Bridge(
                route.config(settings, new BridgeSettings(settings).mapping("map.jq", program)), meters, () -> {});
        bridges.add(bridge);
        bridge.start();
        await().atMost(TestKafka.PATIENCE).until(() -> bridge.ready() || !bridge.live());
        return bridge;
    }

    private static String readings() throws IOException {
        return Files.readString(Path.of(Readings.MAPPING));
    }

    private ProducerRecord<byte[], byte[]> decision(String accessPoint, long roundEnd, int part, int parts) {
        AllocationDecision decision = AllocationDecision.newBuilder()
                .setAccessPointId(accessPoint)
                .setRoundStart(Instant.ofEpochMilli(roundEnd - 10 * MINUTE_MS))
                .setRoundEnd(Instant.ofEpochMilli(roundEnd))
                .setPart(part)
                .setParts(parts)
                .setLambda(0)
                .setAllocations(List.of())
                .build();
        String topic = prefix + "decisions";
        return TestKafka.record(
                topic,
                0,
                accessPoint,
                Codecs.defaults().writer(AllocationDecision.class, topic).write(decision));
    }

    private static List<String> awaitTopics(List<Mqtt5Publish> received, int count) {
        await().atMost(TestKafka.PATIENCE).until(() -> received.size() >= count);
        return received.stream().map(message -> message.getTopic().toString()).toList();
    }

    private double decisions(String outcome) {
        return meters.counter("wpcs.bridge.decisions", "outcome", outcome).count();
    }

    @Test
    void keysReportsAndSetsFaultyMessagesAsideButNotRetainedOnes() throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        mqtt.publish("g/dock", List.of(Readings.message(99)), "-r");
        settings = settings.with("maxMessageBytes", 1000);
        start(readings(), "--mqtt", mqtt.url(), "--subscribe", "g/+");

        mqtt.publish(
                "g/dock",
                List.of(
                        "not json",
                        "{\"readings\": 5}",
                        "\"" + "\\".repeat(300_000) + "\"",
                        Readings.message(1).replace("-30", "30"),
                        Readings.message(0)));

        assertThat(kafka.awaitRecords(prefix + "feedback", 1)).singleElement().satisfies(record -> {
            assertThat(record.key()).asString(UTF_8).isEqualTo("dock");
            assertThat(json(record.value()).get("sensorId").asText()).isEqualTo("s0");
        });
        kafka.awaitRecords(prefix + "dead-letters", 4);
        Run tail = Run.of(
                "tail", "dead-letters", "--no-follow", "-b", kafka.bootstrapServers(), "--set=topicPrefix=" + prefix);
        List<JsonNode> letters =
                tail.result().lines().map(line -> json(line.getBytes(UTF_8))).toList();
        assertThat(letters)
                .extracting(letter -> letter.get("reason").asText())
                .containsExactly("NOT_JSON", "MAPPING_FAILED", "OVER_LIMIT", "BAD_REPORT");
        assertThat(letters.get(0).get("payload").asText()).isEqualTo("not json");
        assertThat(letters.get(0).get("topic").asText()).isEqualTo("g/dock");
        assertThat(letters.get(2).get("size").asInt()).isEqualTo(300_002);
    }

    @Test
    void bridgesWithDifferentSourcesEachKeepTheirSession() throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        start(readings(), "--mqtt", mqtt.url(), "--subscribe", "a/+").close();
        start(readings(), "--mqtt", mqtt.url(), "--subscribe", "b/+");

        mqtt.publish("a/dock", Readings.messages(0, 1));
        mqtt.publish("b/dock", Readings.messages(1, 2));
        assertThat(Readings.awaitSensors(kafka, prefix + "feedback", 1)).containsExactly("s1");
        start(readings(), "--mqtt", mqtt.url(), "--subscribe", "a/+");

        assertThat(Readings.awaitSensors(kafka, prefix + "feedback", 2)).containsExactly("s1", "s0");
    }

    @Test
    void takesABacklogThatIsLargerThanItsWindowWithNoMessageTwice() throws IOException {
        int half = MqttSubscriber.WINDOW * 2 / 3;
        Mosquitto mqtt = new Mosquitto(processes, folder, "autosave_interval 0");
        start(readings(), "--mqtt", mqtt.url(), "--subscribe", "g/+").close();
        // One run of mosquitto_pub cannot count past 65,535.
        mqtt.publish("g/dock", Readings.messages(0, half));
        mqtt.publish("g/dock", Readings.messages(half, 2 * half));

        Bridge bridge = start(readings(), "--mqtt", mqtt.url(), "--subscribe", "g/+");
        await().atMost(TestKafka.PATIENCE)
                .until(() -> meters.counter("wpcs.bridge.reports").count() >= 2 * half);
        bridge.close();

        assertThat(Readings.awaitSensors(kafka, prefix + "feedback", 2 * half))
                .isEqualTo(Readings.sensors(0, 2 * half));
    }

    @Test
    void publishesWhatIsFreshAndCommittedAcrossARestartAndNeverReadsItBack() throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        List<Mqtt5Publish> received = mqtt.subscribe("out/+/decision");
        String[] options = {"--mqtt", mqtt.url(), "--subscribe", "#", "--publish", "out/{accessPointId}/decision"};
        long now = System.currentTimeMillis();
        settings.topicSetup().ensure();
        kafka.send(List.of(decision("early", now, 0, 1), decision("stale", now - 10 * MINUTE_MS - 1, 0, 1)));
        try (var aborting = kafka.producer(Map.of("transactional.id", prefix))) {
            aborting.initTransactions();
            aborting.beginTransaction();
            TestKafka.get(aborting.send(decision("aborted", now, 0, 1)));
            aborting.abortTransaction();
        }
        Bridge first = start(readings(), options);
        kafka.send(List.of(
                TestKafka.record(prefix + "decisions", 0, "junk", new byte[] {1}), decision("$a/+#%\né", now, 0, 1)));
        awaitTopics(received, 2);
        first.close();

        kafka.send(List.of(decision("big", now, 0, 2), decision("big", now, 1, 2)));
        start(readings(), options);

        assertThat(awaitTopics(received, 4))
                .containsExactly(
                        "out/early/decision",
                        "out/%24a%2F%2B%23%25%0Aé/decision",
                        "out/big/decision",
                        "out/big/decision");
        assertThat(received)
                .extracting(
                        message -> json(message.getPayloadAsBytes()).get("part").asInt())
                .containsExactly(0, 0, 0, 1);
        assertThat(received.get(0).getMessageExpiryInterval().orElseThrow()).isBetween(300L, 600L);
        assertThat(List.of(decisions("stale"), decisions("unreadable"))).containsOnly(1.0);
        mqtt.publish("g/dock", Readings.messages(0, 1));
        await().atMost(TestKafka.PATIENCE)
                .until(() -> !kafka.read(prefix + "feedback").isEmpty());
        assertThat(kafka.read(prefix + "dead-letters")).isEmpty();
    }

    @Test
    void readsABacklogInSeveralPartitionsInTheOrderOfTime() {
        int count = 30_000;
        String topic = prefix + "raw";
        kafka.createTopic(topic, 3, Map.of());
        long start = System.currentTimeMillis() - MINUTE_MS;
        kafka.send(IntStream.range(0, count)
                .mapToObj(n -> new ProducerRecord<>(
                        topic,
                        n % 7 % 3,
                        start + n,
                        ("s" + n).getBytes(UTF_8),
                        Readings.message(n).getBytes(UTF_8)))
                .toList());

        start(
                "{accessPointId: $topic, sensorId: $key, timestamp: $receivedAt, channelGain: 1e-3}",
                "--from-topic",
                topic);

        assertThat(Readings.awaitSensors(kafka, prefix + "feedback", count)).isEqualTo(Readings.sensors(0, count));
    }

    @Test
    void signsInOverTlsAndSaysWhyWhenItCannot() throws IOException {
        String certificate = folder.resolve("cert.pem").toString();
        String key = folder.resolve("key.pem").toString();
        String store = folder.resolve("bridge.p12").toString();
        String passwords = folder.resolve("passwords").toString();
        run(
                "openssl",
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
                        + " -addext subjectAltName=IP:127.0.0.1 -keyout " + key + " -out " + certificate);
        run("openssl", "pkcs12 -export -passout pass:secret -in " + certificate + " -inkey " + key + " -out " + store);
        run("mosquitto_passwd", "-c -b " + passwords + " bridge hunter+2");
        int port = Processes.freePort();
        Mosquitto mqtt = new Mosquitto(
                processes,
                folder,
                "password_file " + passwords,
                "listener " + port + " 127.0.0.1",
                "certfile " + certificate,
                "keyfile " + key,
                "cafile " + certificate,
                "require_certificate true");
        String address = "127.0.0.1:" + port;
        settings = settings.with("mqttUsername", "bridge")
                .with("mqttPassword", "hunter+2")
                .with("mqttKeyStore", store)
                .with("mqttKeyStorePassword", "secret");

        assertRefused("ssl://" + address, "cannot trust");
        settings = settings.with("mqttCaFile", certificate);
        assertRefused("ssl://localhost:" + port, "cannot trust");
        assertRefused("ssl://bridge:hunter3@" + address, "check mqttUsername and mqttPassword");
        start(readings(), "--mqtt", "ssl://" + address, "--subscribe", "g/+");

        mqtt.publish("g/dock", Readings.messages(0, 1));
        assertThat(Readings.awaitSensors(kafka, prefix + "feedback", 1)).containsExactly("s0");
    }

    private void assertRefused(String url, String cause) {
        Bridge bridge = start(".", "--mqtt", url, "--subscribe", "g/+");
        assertThatThrownBy(bridge::close).hasMessageContaining(cause).hasMessageNotContaining("hunter");
    }

    private void run(String program, String arguments) {
        List<String> command = new ArrayList<>(List.of(Programs.require(program).toString()));
        command.addAll(List.of(arguments.split(" ")));
        processes.start(program, Map.of(), command).awaitSuccess();
    }
}
