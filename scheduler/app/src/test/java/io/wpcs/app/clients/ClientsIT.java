package io.wpcs.app.clients;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.Manual;
import io.wpcs.app.testing.Run;
import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.ReferenceRound;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Clients that share no code with wpcs, against a broker and a scheduler in processes of their own. */
class ClientsIT {
    private static final Processes SERVERS = new Processes();
    private static final long FIRST_ROUND = 1_700_000_000_000L;
    private static final long SECOND_ROUND = FIRST_ROUND + 2000;
    private static String broker;

    @TempDir
    static Path folder;

    @RegisterExtension
    final Processes processes = new Processes();

    @BeforeAll
    static void startBroker() {
        int port = Processes.freePort();
        broker = "127.0.0.1:" + port;
        SERVERS.wpcs("broker", "--port=" + port, "--data-dir=" + folder.resolve("kafka"))
                .awaitOutput(":" + port);
    }

    @AfterAll
    static void stopBroker() {
        SERVERS.close();
    }

    private void startScheduler(String prefix, String format) {
        // The long idle timeout keeps a stall of this machine from closing a round that is half sent.
        processes.wpcs(
                "run",
                "--bootstrap-servers=" + broker,
                "--set=topicPrefix=" + prefix,
                "--set=outputFormat=" + format,
                "--set=idleTimeoutMs=3000");
        Stream.of("feedback", "access-points", "decisions")
                .forEach(topic -> TestKafka.at(broker).read(prefix + topic));
    }

    private Child kcat(String... arguments) {
        Stream<String> start = Stream.of(Programs.require("kcat").toString(), "-q", "-b", broker);
        return processes.start(
                "kcat", Map.of(), Stream.concat(start, Stream.of(arguments)).toList());
    }

    private void produce(String topic, Stream<String> lines) {
        kcat("-P", "-t", topic, "-K", "|", "-X", "partitioner=murmur2_random")
                .input(lines.collect(joining("\n", "", "\n")))
                .awaitSuccess();
    }

    private List<JsonNode> consume(String topic, int count) {
        return ReferenceRound.parseLines(
                kcat("-C", "-t", topic, "-c", String.valueOf(count), "-X", "isolation.level=read_committed")
                        .awaitSuccess()
                        .out());
    }

    private static Stream<String> feedback(ReferenceRound round, long timestamp) {
        return round.round()
                .get("sensors")
                .valueStream()
                .map(sensor -> sensor.<ObjectNode>deepCopy()
                        .put("accessPointId", round.accessPointId())
                        .put("timestamp", timestamp))
                .map(event -> round.accessPointId() + "|" + event);
    }

    private static JsonNode find(List<JsonNode> records, ReferenceRound round, long start) {
        return records.stream()
                .filter(record -> record.get("accessPointId").asText().equals(round.accessPointId())
                        && record.get("roundStart").asLong() == start)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void thePapersRoundsSentByKcatComeBackOptimalAndThenWarm() throws IOException {
        List<ReferenceRound> rounds = ReferenceRound.all("paper");
        startScheduler("paper.", "json");

        produce(
                "paper.access-points",
                rounds.stream()
                        .map(round ->
                                round.accessPointId() + "|" + round.round().get("accessPoint")));
        produce(
                "paper.feedback",
                rounds.stream()
                        .flatMap(round -> Stream.concat(feedback(round, FIRST_ROUND), feedback(round, SECOND_ROUND))));

        List<JsonNode> decisions = consume("paper.decisions", 2 * rounds.size());
        List<JsonNode> telemetry = consume("paper.telemetry", 2 * rounds.size());
        for (ReferenceRound round : rounds) {
            for (long start : List.of(FIRST_ROUND, SECOND_ROUND)) {
                JsonNode report = find(telemetry, round, start);
                round.assertOptimal(
                        "reward", report, find(decisions, round, start).get("allocations"));
                assertThat(report.get("warmStart").asBoolean())
                        .as(round.accessPointId())
                        .isEqualTo(start == SECOND_ROUND);
            }
            assertThat(find(telemetry, round, SECOND_ROUND).get("closedBy").asText())
                    .isEqualTo("DEADLINE");
        }
        assertThat(TestKafka.at(broker).read("paper.rejected")).isEmpty();
    }

    @Test
    void theManualsKcatLinesWorkAsPrinted() throws IOException {
        Programs.require("kcat");
        String script = "cd ../..\n" + String.join("", Manual.commands(Manual.section("gateway.md", "Over Kafka")));
        startScheduler("wpcs.", "json");

        String printed = processes
                .start("manual", Map.of("BROKER", broker), List.of("sh", "-ec", script))
                .awaitSuccess()
                .out();

        List<JsonNode> records = ReferenceRound.parseLines(printed);
        assertThat(records).hasSize(2);
        assertThat(records.get(1).at("/settings/powerBudget").asDouble()).isEqualTo(3);
        assertThat(records.get(0).at("/allocations/0/sensorId").asText()).isEqualTo("w7");
        assertThat(records.get(0).at("/allocations/0/charging/0/duration").asDouble())
                .isPositive();
    }

    @Test
    void thePythonGatewaySendsAvroAndReadsItsDecision() throws IOException {
        startScheduler("py.", "avro");

        assertThat(runGateway("py.", "feedback"))
                .hasLineCount(3)
                .containsPattern("watch: beam 0\\.0\\d+ W, sense [1-9]\\d+ bit")
                .contains("tag: beam 0 W, sense 0 bit");
    }

    @Test
    void thePythonGatewayReadsSlots() throws IOException {
        startScheduler("slots.", "avro");
        produce("slots.access-points", Stream.of("gateway-1|{\"beams\":1}"));

        assertThat(runGateway("slots.", "FeedbackBatch"))
                .containsPattern(
                        "watch: beam 0\\.0\\d+ W, sense [1-9]\\d+ bit\n  beam 0 at 0.1 W, from [\\d.]+ s for 0\\.\\d+ s")
                .contains("tag: beam 0 W, sense 0 bit");
    }

    private String runGateway(String prefix, String record) throws IOException {
        return Python.start(
                        processes,
                        "../../examples/gateway.py",
                        broker,
                        schemaFile("schema", record),
                        schemaFile("schema", "decisions"),
                        schemaFile("schema", "--v2", "decisions"),
                        "--topic-prefix=" + prefix)
                .awaitSuccess()
                .out();
    }

    private static String schemaFile(String... command) throws IOException {
        Path file = folder.resolve(String.join("", command) + ".avsc");
        return Files.writeString(file, Run.of((Object[]) command).result()).toString();
    }
}
