package io.wpcs.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wpcs.app.testing.Run;
import io.wpcs.testing.Child;
import io.wpcs.testing.Http;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.Readings;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The packaged bridge, while it and each of its brokers is killed. */
class BridgeIT {
    private static final String FEEDBACK = "wpcs.feedback";
    private static final Map<String, String> QUICK_START = Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx192m");

    @RegisterExtension
    final Processes processes = new Processes();

    @TempDir
    Path folder;

    private final int kafkaPort = Processes.freePort();
    private final TestKafka kafka = TestKafka.at("127.0.0.1:" + kafkaPort);

    private Child startKafka() {
        Child broker = processes.wpcs(
                Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
                List.of("broker", "--port", "" + kafkaPort, "--data-dir", "" + folder.resolve("kafka")));
        broker.awaitOutput("Kafka is ready");
        return broker;
    }

    private Child startBridge(String... options) {
        return processes.wpcs(
                QUICK_START,
                Stream.concat(Stream.of("bridge", "--bootstrap-servers", kafka.bootstrapServers()), Stream.of(options))
                        .toList());
    }

    private static URI server(Child bridge) {
        return URI.create(bridge.awaitOutput("Metrics: (\\S+)").group(1));
    }

    private static void awaitReadiness(Child bridge, int status) {
        URI server = server(bridge);
        await().atMost(TestKafka.PATIENCE)
                .until(() -> Http.get(server, "/health/ready").statusCode() == status);
    }

    @Test
    void fromMqttNoReportIsLost() throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        String[] options = {"--mqtt", mqtt.url(), "--subscribe", "g/+", "--map", Readings.MAPPING};
        Child broker = startKafka();
        Child bridge = startBridge(options);
        awaitReadiness(bridge, 200);

        // The bridge holds these, and must not have acknowledged them when it dies.
        broker.kill();
        mqtt.publish("g/dock", Readings.messages(0, 2000));
        awaitReadiness(bridge, 503);
        bridge.kill();
        mqtt.publish("g/dock", Readings.messages(2000, 4000));
        mqtt.awaitSaved(Readings.message(3999));
        mqtt.kill();

        bridge = startBridge(options);
        bridge.awaitOutput("cannot reach the MQTT broker");
        mqtt.start();
        broker = startKafka();
        Readings.awaitSensors(kafka, FEEDBACK, 4000);

        // This bridge lives through the death of both brokers.
        broker.kill();
        mqtt.publish("g/dock", Readings.messages(4000, 6000));
        mqtt.awaitSaved(Readings.message(5999));
        mqtt.kill();
        mqtt.start();
        mqtt.publish("g/dock", Readings.messages(6000, 8000));
        startKafka();

        assertThat(new HashSet<>(Readings.awaitSensors(kafka, FEEDBACK, 8000)))
                .isEqualTo(new HashSet<>(Readings.sensors(0, 8000)));
        awaitReadiness(bridge, 200);
        mqtt.publish("g/dock", List.of("not json"));
        kafka.awaitRecords("wpcs.dead-letters", 1);
        assertThat(Run.of("tail", "dead-letters", "--no-follow", "-b", kafka.bootstrapServers())
                        .result())
                .contains("\"reason\":\"NOT_JSON\"", "\"payload\":\"not json\"");
        String metrics = Http.get(server(bridge), "/metrics").body();
        assertThat(metrics).containsPattern("wpcs_bridge_reports_total [1-9]");
        for (String file : List.of("../../docker/alerts.yml", "../../docs/bridge.md")) {
            assertThat(Pattern.compile("wpcs_bridge_\\w+")
                            .matcher(Files.readString(Path.of(file)))
                            .results())
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^" + name.group() + "[ {]"));
        }
        processes
                .start("promtool", Map.of(), List.of("" + Programs.require("promtool"), "check", "metrics"))
                .input(metrics)
                .awaitSuccess();
        assertThat(bridge.stop()).as(bridge.toString()).isZero();
        assertThat(bridge.err()).doesNotContain("Exception", "\tat ");
    }

    @Test
    void fromKafkaEachReportIsWrittenOnce() throws IOException {
        int count = 12_000;
        // Slow enough for each kill to fall inside the backlog.
        Path map = Files.writeString(
                folder.resolve("slow.jq"),
                "(range(300) | select(. < 0)), (\"g/dock\" as $topic |\n" + Files.readString(Path.of(Readings.MAPPING))
                        + ")");
        String[] options = {"--from-topic", "raw", "--map", map.toString()};
        Child broker = startKafka();
        Child bridge = startBridge(options);
        bridge.awaitOutput("no topic raw");
        kafka.createTopic("raw", 3, Map.of());
        kafka.send(IntStream.range(0, count)
                .mapToObj(n ->
                        TestKafka.record("raw", "s" + n, Readings.message(n).getBytes(UTF_8)))
                .toList());

        int done = kafka.awaitRecords(FEEDBACK, 1).size();
        bridge.kill();
        bridge = startBridge(options);
        kafka.awaitRecords(FEEDBACK, Math.min(count, done + 3000));
        broker.kill();
        startKafka();
        Readings.awaitSensors(kafka, FEEDBACK, count);
        assertThat(bridge.stop()).as(bridge.toString()).isZero();

        assertThat(Readings.awaitSensors(kafka, FEEDBACK, count).stream()
                        .sorted()
                        .toList())
                .isEqualTo(Readings.sensors(0, count).stream().sorted().toList());
    }
}
