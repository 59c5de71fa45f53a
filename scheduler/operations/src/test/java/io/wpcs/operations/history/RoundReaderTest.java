package io.wpcs.operations.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.TopicReader;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.operations.Deployment;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.records.Limits;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rounds read back must be the ones that a real scheduler solved. */
class RoundReaderTest {
    private static final long PAST = 1_700_000_000_000L;
    private static final int ROUNDS = 12;
    private static final List<String> ACCESS_POINTS = List.of("a", "b", "c", "d", "e");

    private final TestKafka kafka = TestKafka.shared();
    private final Topics topics = new Topics(TestKafka.uniquePrefix());
    private final Cluster cluster = Cluster.at(kafka.bootstrapServers());
    private final Deployment deployment =
            new Deployment(cluster, topics, topics.prefix() + "scheduler", Codecs.defaults());
    private final Map<String, Map<String, Double>> newestGains = new HashMap<>();

    private ProducerRecord<byte[], byte[]> report(String accessPoint, String sensor, long timestamp, double gain) {
        String json = """
                {"accessPointId":"%s","sensorId":"%s","timestamp":%d,"channelGain":%s,"utilityWeight":0.04,"sensingRate":5e4,
                 "sensingEnergyPerBit":3e-12,"rewardEnergyPerBit":4e-12,"cpuFrequency":5e8,"energyPerCycle":6e-14}""".formatted(accessPoint, sensor, timestamp, gain);
        return TestKafka.record(topics.feedback(), accessPoint, json.getBytes(UTF_8));
    }

    /** Each round has a newer, an older and a tied repeat, junk, and a valid fourth sensor that is over the limit. */
    private void record(int decisionPartitions) {
        kafka.createTopic(topics.decisions(), decisionPartitions, Map.of());
        PipelineConfig plain = PipelineConfig.of(cluster, topics);
        RoundRules usual = RoundRules.DEFAULT;
        RoundRules rules = new RoundRules(
                usual.defaults(),
                200,
                3000,
                5000,
                usual.stateRetentionMs(),
                new Limits(16_384, 256, 3, 256, 1000, 1000));
        plain.setup().ensure();
        Random random = new Random(1);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (long start = PAST; start < PAST + 2000L * ROUNDS; start += 2000) {
            String[] sensors = {"x", "y", "z", "surplus", "x", "y", "z"};
            int[] stamps = {10, 10, 10, 10, 20, 5, 10};
            for (int i = 0; i < sensors.length; i++) {
                for (String id : ACCESS_POINTS) {
                    double gain = 1e-3 * random.nextDouble();
                    records.add(report(id, sensors[i], start + stamps[i], gain));
                    if (i != 3 && i != 5) {
                        newestGains
                                .computeIfAbsent(id + start, key -> new HashMap<>())
                                .put(sensors[i], gain);
                    }
                }
                records.add(TestKafka.record(topics.feedback(), "a", "junk".getBytes(UTF_8)));
            }
        }
        kafka.send(records);
        try (Pipeline unused = Pipeline.start(
                new PipelineConfig(
                        plain.setup(),
                        plain.groupId(),
                        rules,
                        plain.codecs(),
                        plain.planner(),
                        plain.settings(),
                        plain.capacity()),
                new SimpleMeterRegistry())) {
            kafka.awaitRecords(topics.telemetry(), ROUNDS * ACCESS_POINTS.size());
            kafka.awaitRecords(topics.decisions(), ROUNDS * ACCESS_POINTS.size());
        }
    }

    private List<RecordedRound> read(int roundsAtOnce) {
        List<RecordedRound> rounds = new ArrayList<>();
        try (RoundReader reader = new RoundReader(deployment, roundsAtOnce)) {
            reader.read(new RoundReader.Selection(null, start -> true, 0, true), rounds::add);
        }
        return rounds;
    }

    private void deleteFirstRecord(String topic, int partitions) {
        try (Admin admin = kafka.admin()) {
            TopicPartition ofA = new TopicPartition(topic, KeyPartition.of("a", partitions));
            TestKafka.get(admin.deleteRecords(Map.of(ofA, RecordsToDelete.beforeOffset(1)))
                    .all());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {TopicSetup.DEFAULT_PARTITIONS, 1})
    void findsEachRoundsSensorsAndDecisionUntilRetentionTakesThem(int decisionPartitions) {
        record(decisionPartitions);

        List<RecordedRound> rounds = read(1000);
        assertThat(rounds).hasSize(newestGains.size()).allSatisfy(round -> {
            assertThat(round.round().sensors().stream()
                            .collect(Collectors.toMap(Sensor::sensorId, Sensor::channelGain)))
                    .isEqualTo(newestGains.get(
                            round.head().accessPointId() + round.head().start()));
            assertThat(round.allocations()).hasSize(3);
            assertThat(round.allocations().stream()
                            .mapToDouble(Allocation::beamPower)
                            .sum())
                    .isCloseTo(round.head().energySpent(), within(1e-12));
        });
        assertThat(read(7))
                .map(round -> List.of(round.round().sensors(), round.allocations()))
                .containsExactlyInAnyOrderElementsOf(rounds.stream()
                        .map(round -> List.of(round.round().sensors(), round.allocations()))
                        .toList());

        deleteFirstRecord(topics.decisions(), decisionPartitions);
        assertThat(read(1000))
                .filteredOn(round -> round.allocations() == null)
                .singleElement()
                .matches(round -> round.round().sensors().size() == 3);
        deleteFirstRecord(topics.feedback(), TopicSetup.DEFAULT_PARTITIONS);
        assertThat(read(1000))
                .filteredOn(round -> round.round() == null)
                .singleElement()
                .matches(round -> round.head().start() == PAST);
    }

    @Test
    void scansBackwardsOverBlocksAndPartitions() {
        kafka.createTopic(topics.rejected(), 3, Map.of());
        long now = System.currentTimeMillis();
        kafka.send(IntStream.range(0, 700)
                .mapToObj(i -> new ProducerRecord<>(
                        topics.rejected(), i % 5 == 0 ? 0 : 2, now - 700 + i, new byte[0], new byte[0]))
                .toList());
        List<Long> ages = new ArrayList<>();
        try (TopicReader reader = deployment.reader()) {
            BackwardScan scan = new BackwardScan(reader, deployment.partitions(reader, topics.rejected()), now - 600);
            scan.takeWhile(1, record -> ages.add(now - record.timestamp()));
            assertThat(scan.stoppedAtMs()).isEqualTo(now - 1);
            scan.takeWhile(Long.MAX_VALUE, record -> ages.add(now - record.timestamp()));
            assertThat(scan.stoppedAtMs()).isNull();
        }
        assertThat(ages)
                .isEqualTo(IntStream.rangeClosed(1, 600).mapToObj(Long::valueOf).toList());
    }
}
