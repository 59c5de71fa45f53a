package io.wpcs.pipeline.kafka;

import static io.wpcs.testing.TestKafka.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.audit.Audit;
import io.wpcs.audit.Report;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.ReferenceRound;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The hardware reference rounds, sent to a real scheduler as profiles, settings and short reports. */
@Execution(ExecutionMode.CONCURRENT)
class HardwareStreamTest {
    private final TestKafka kafka = TestKafka.shared();
    private final Topics topics = new Topics(TestKafka.uniquePrefix());
    private final PipelineConfig config = PipelineConfig.of(Cluster.at(kafka.bootstrapServers()), topics);

    @Test
    void reachesEveryOptimumThroughAHandOverAndIsVerifiedAfterTheProfilesChange() throws IOException {
        config.setup().ensure();
        List<ReferenceRound> rounds = ReferenceRound.all("hardware");
        long now = System.currentTimeMillis();
        List<ProducerRecord<byte[], byte[]>> before = new ArrayList<>();
        List<ProducerRecord<byte[], byte[]>> after = new ArrayList<>();
        List<ProducerRecord<byte[], byte[]>> changes = new ArrayList<>();
        kafka.send(rounds.stream()
                .flatMap(round -> setUp(round, now, changes).stream())
                .toList());
        // Each of the later rounds is open at the hand-over, with half of its sensors.
        for (ReferenceRound round : rounds.subList(24, 48)) {
            var reports = reports(round, now);
            before.addAll(reports.subList(0, reports.size() / 2));
            after.addAll(reports.subList(reports.size() / 2, reports.size()));
        }
        rounds.subList(0, 24).forEach(round -> before.addAll(reports(round, now)));

        kafka.send(before);
        try (Pipeline first = Pipeline.start(config, new SimpleMeterRegistry())) {
            assertThat(telemetry(24)).hasSize(24);
        }
        Map<String, RewardTelemetry> decided;
        try (Pipeline second = Pipeline.start(config, new SimpleMeterRegistry())) {
            kafka.send(after);
            decided = telemetry(48);
        }
        kafka.send(changes);

        for (ReferenceRound round : rounds) {
            double best = round.optima().get("reward").asDouble();
            RewardTelemetry told = decided.get(round.accessPointId());
            assertThat(List.of(told.getReward(), told.getUpperBound()))
                    .as(round.accessPointId())
                    .allSatisfy(value -> assertThat(value).isCloseTo(best, within(1e-6 * best + 1e-12)));
        }
        Report report = Audit.run(config.cluster(), topics, config.groupId(), config.codecs());
        assertThat(report.isClean()).as("%s", report.findings()).isTrue();
        assertThat(report.tally()).contains(List.of("Rounds", "48"), List.of("  certified", "48"));
    }

    private Map<String, RewardTelemetry> telemetry(int atLeast) {
        RecordReader<RewardTelemetry> reader = config.codecs().reader(RewardTelemetry.class);
        kafka.awaitRecords(topics.telemetry(), atLeast);
        return kafka.read(topics.telemetry()).stream()
                .map(record -> reader.read(record.value()))
                .collect(Collectors.toMap(RewardTelemetry::getAccessPointId, told -> told));
    }

    /** Its settings, with a round of an hour from now, and its profiles. Adds a change or a removal of each. */
    private List<ProducerRecord<byte[], byte[]>> setUp(
            ReferenceRound round, long now, List<ProducerRecord<byte[], byte[]>> changes) {
        String profiles = topics.profiles();
        ObjectNode settings = round.round().get("accessPoint").deepCopy();
        settings.put("roundLengthMs", 3_600_000).put("roundOffsetMs", now % 3_600_000);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        records.add(json(topics.accessPoints(), round.accessPointId(), settings));
        round.round().path("profiles").forEachEntry((name, profile) -> {
            String key = round.accessPointId() + "/" + name;
            records.add(json(profiles, key, profile));
            changes.add(
                    changes.size() % 2 == 0
                            ? json(profiles, key, profile.<ObjectNode>deepCopy().put("radioPower", 1))
                            : TestKafka.record(profiles, key, null));
        });
        return records;
    }

    private List<ProducerRecord<byte[], byte[]>> reports(ReferenceRound round, long now) {
        String id = round.accessPointId();
        JsonNode sensors = round.round().get("sensors");
        return sensors.valueStream()
                .map(sensor -> {
                    ObjectNode report = sensor.deepCopy();
                    report.put("accessPointId", id).put("timestamp", now).put("expectedSensors", sensors.size());
                    if (sensor.has("profile")) {
                        report.put("profile", id + "/" + sensor.get("profile").asText());
                    }
                    return json(topics.feedback(), id, report);
                })
                .toList();
    }
}
