package io.wpcs.app.operator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.app.command.Json;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.Instances;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** Topics of a test's own, a scheduler on them, and an operator who runs commands against them. */
final class OperatedSite implements AutoCloseable {
    static final long PAST = 1_700_000_000_000L;

    private static final String CONSTANTS = """
            "utilityWeight":0.04,"sensingRate":5e4,"sensingEnergyPerBit":3e-12,"rewardEnergyPerBit":4e-12,\
            "cpuFrequency":5e8,"energyPerCycle":6e-14""";

    final TestKafka kafka = TestKafka.shared();
    final Topics topics = new Topics(TestKafka.uniquePrefix());

    private final Settings settings = Settings.defaults()
            .with("bootstrapServers", kafka.bootstrapServers())
            .with("topicPrefix", topics.prefix())
            .with("partitions", 2);
    private Pipeline scheduler;

    /** With the profiles {@code plain} and {@code band}, whose harvester turns on at −12 dBm. */
    OperatedSite() {
        settings.topicSetup().ensure();
        send(topics.profiles(), "plain", "{" + CONSTANTS + "}");
        send(topics.profiles(), "band", "{" + CONSTANTS + """
                ,"harvester":[{"inputDbm":-12,"efficiency":0.08},{"inputDbm":-6,"efficiency":0.55}]}""");
    }

    void start(double powerBudget) {
        start(settings.with("powerBudget", powerBudget));
    }

    void start(String key, Object value) {
        start(settings.with(key, value));
    }

    /** No round closes for want of reports. */
    void startPatient() {
        start(settings.with("idleTimeoutMs", 600_000));
    }

    private void start(Settings chosen) {
        scheduler = Pipeline.start(chosen.pipelineConfig(), new SimpleMeterRegistry());
    }

    /** Stops the scheduler once it has committed that many reports, and waits until it has left its group. */
    void stopAfter(int reports) {
        try (Admin admin = kafka.admin()) {
            Instances instances = new Instances(settings.cluster(), admin, settings.groupId(), topics.feedback());
            TestKafka.until(() -> instances.progress().stream()
                            .mapToLong(one -> one.endOffset() - one.lag())
                            .sum()
                    == reports);
            close();
            TestKafka.until(() -> instances.group().instances().isEmpty());
        }
    }

    /** Deletes a compacted topic, and creates it again. */
    void empty(String topic) {
        try (Admin admin = kafka.admin()) {
            TestKafka.get(admin.deleteTopics(List.of(topic)).all());
        }
        await().atMost(TestKafka.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> kafka.createTopic(topic, 1, Map.of("cleanup.policy", "compact")));
    }

    void send(String topic, String key, String value) {
        kafka.send(topic, key, value == null ? null : value.getBytes(UTF_8));
    }

    /** Sends a whole round of short reports, given each sensor's gain in dB. */
    void sendRound(String accessPointId, int round, String profile, Map<String, Double> gains) {
        sendReports(accessPointId, round, profile, gains, gains.size());
    }

    void sendReports(String accessPointId, int round, String profile, Map<String, Double> gains, int expected) {
        kafka.send(new TreeMap<>(gains)
                .entrySet().stream()
                        .map(gain -> Json.object()
                                .put("accessPointId", accessPointId)
                                .put("sensorId", gain.getKey())
                                .put("timestamp", PAST + 2000L * round)
                                .put("profile", profile)
                                .put("channelGainDb", gain.getValue())
                                .put("expectedSensors", expected))
                        .map(report -> TestKafka.record(
                                topics.feedback(),
                                accessPointId,
                                report.toString().getBytes(UTF_8)))
                        .toList());
    }

    List<RewardTelemetry> awaitRounds(int count) {
        kafka.awaitRecords(topics.decisions(), count);
        RecordReader<RewardTelemetry> reader = Codecs.defaults().reader(RewardTelemetry.class);
        return kafka.awaitRecords(topics.telemetry(), count).stream()
                .map(record -> reader.read(record.value()))
                .toList();
    }

    Run run(Object... arguments) {
        return Run.of(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("-b", kafka.bootstrapServers(), "--set", "topicPrefix=" + topics.prefix()))
                .toArray());
    }

    /** The last line of a command's JSON. */
    JsonNode json(Object... arguments) {
        Run run = run(Stream.concat(Stream.of(arguments), Stream.of("--format", "json"))
                .toArray());
        assertThat(run.out()).as(run.err()).isNotEmpty();
        try {
            return new ObjectMapper().readTree(run.out().lines().reduce("", (before, line) -> line));
        } catch (JsonProcessingException e) {
            throw new AssertionError(run.out(), e);
        }
    }

    @Override
    public void close() {
        if (scheduler != null) {
            scheduler.close();
        }
    }
}
