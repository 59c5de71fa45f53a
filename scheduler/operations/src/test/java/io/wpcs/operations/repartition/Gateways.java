package io.wpcs.operations.repartition;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.operations.TestDeployment;
import io.wpcs.operations.history.MemoryTrail;
import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.planner.Planner;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Access points whose rounds take two short reports each, and stay open until they have both. Half plan in the closed loop,
 * and half send each report in a batch, beside a bad one. */
final class Gateways {
    static final int COUNT = 16;

    private static final long PAST = 1_700_000_000_000L;
    private static final double BUDGET = 0.025;
    private static final String PROFILE = """
            {"utilityWeight": 0.04, "sensingRate": 5e4, "sensingEnergyPerBit": 3e-12, "rewardEnergyPerBit": 4e-12,
             "cpuFrequency": 5e8, "energyPerCycle": 6e-14, "storage": 1e-5, "wakeEnergy": 1e-6}""";
    private static final String REPORT = """
            {"accessPointId": "%s", "sensorId": "s%d", "timestamp": %d, "profile": "band", "channelGainDb": -30,
             "deliveredBits": %3$d, "expectedSensors": 2}""";

    private static final String BATCH = """
            {"accessPointId": "%s", "timestamp": %d, "reports": [{"sensorId": "bad", "channelGainDb": 3}, %s]}""";

    private final TestDeployment deployment;
    private final int[] partitionsKnown = new int[COUNT];
    private int sent;

    Gateways(TestDeployment deployment, int partitions) {
        this.deployment = deployment;
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        records.add(TestKafka.json(deployment.topics.profiles(), "band", PROFILE));
        for (int i = 0; i < COUNT; i++) {
            partitionsKnown[i] = partitions;
            String loop = i < COUNT / 2 ? "" : ", \"beams\": 1, \"horizonMs\": 20000";
            records.add(TestKafka.json(
                    deployment.topics.accessPoints(), id(i), "{\"powerBudget\": " + BUDGET + loop + "}"));
        }
        deployment.kafka.send(records);
    }

    /** Every second gateway notices that there are this many partitions. The others never do. */
    void halfNotice(int partitions) {
        for (int i = 0; i < COUNT; i += 2) {
            partitionsKnown[i] = partitions;
        }
    }

    /** Each sends its next reports. */
    void send(int reports) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int end = sent + reports; sent < end; sent++) {
            for (int i = 0; i < COUNT; i++) {
                long time = PAST + 1000L * sent;
                String report = REPORT.formatted(id(i), sent % 2, time);
                byte[] value = (i % 4 < 2 ? report : BATCH.formatted(id(i), time, report)).getBytes(UTF_8);
                int partition = KeyPartition.of(id(i), partitionsKnown[i]);
                records.add(TestKafka.record(deployment.topics.feedback(), partition, id(i), value));
            }
        }
        deployment.kafka.send(records);
    }

    /** Runs a scheduler until it has decided every whole round, and holds the last one open if it is not whole. */
    void schedule() {
        try (Pipeline scheduler = deployment.start()) {
            deployment.kafka.awaitRecords(deployment.topics.telemetry(), sent / 2 * COUNT);
            assertThat(scheduler.live()).isTrue();
        }
        deployment.awaitEmptyGroup();
    }

    /** Every round is decided once, whole, in order, under its settings, and warm after the first. */
    void assertAllDecided() {
        send(sent % 2);
        schedule();
        List<RewardTelemetry> rounds = deployment.read(deployment.topics.telemetry(), RewardTelemetry.class);
        assertThat(rounds).hasSize(sent / 2 * COUNT).allSatisfy(round -> {
            assertThat(round.getSensors()).isEqualTo(2);
            assertThat(round.getSettings().getPowerBudget()).isEqualTo(BUDGET);
            assertThat(round.getWarmStart()).isEqualTo(round.getRoundStart().toEpochMilli() > PAST);
        });
        assertAsOneUninterruptedPlannerDecides();
        Map<String, Long> verify = deployment.verified();
        assertThat(verify.get("used")).isEqualTo((long) sent * COUNT);
        assertThat(verify.get("Input records"))
                .isEqualTo(verify.get("used") + verify.get("rejected") + verify.get("forwarded"));
        assertThat(verify.get("rejected")).isEqualTo((long) sent * COUNT / 2);
    }

    /** A trail keeps its memory in this heap from the first round to the last. */
    private void assertAsOneUninterruptedPlannerDecides() {
        List<Boolean> same = new ArrayList<>();
        for (List<RecordedRound> rounds : readBack()) {
            MemoryTrail trail = new MemoryTrail(new Planner(Optimizer.alternating()));
            rounds.stream()
                    .filter(round -> round.head().isInLoop())
                    .sorted(Comparator.comparingLong(round -> round.head().start()))
                    .forEachOrdered(round -> same.add(
                            round.allocations() != null && trail.next(round).own()));
        }
        assertThat(same).hasSize(sent / 2 * COUNT / 2).containsOnly(true);
    }

    /** Each access point's rounds. */
    private Collection<List<RecordedRound>> readBack() {
        List<RecordedRound> rounds = new ArrayList<>();
        try (RoundReader reader = new RoundReader(deployment.ofGroup(deployment.groupId))) {
            reader.read(new RoundReader.Selection(null, start -> true, 0, true), rounds::add);
        }
        return rounds.stream()
                .collect(Collectors.groupingBy(round -> round.head().accessPointId()))
                .values();
    }

    /** A consumer sees them in order only if they share a partition. */
    void assertDecisionsInOrder() {
        String topic = deployment.topics.decisions();
        assertThat(deployment.kafka.read(topic).stream()
                        .collect(Collectors.groupingBy(
                                record -> new String(record.key(), UTF_8),
                                Collectors.mapping(ConsumerRecord::partition, Collectors.toSet())))
                        .values())
                .hasSize(COUNT)
                .allMatch(partitions -> partitions.size() == 1);
        readBack()
                .forEach(rounds ->
                        assertThat(rounds).map(round -> round.head().start()).isSorted());
        List<AllocationDecision> decisions = deployment.read(topic, AllocationDecision.class);
        IntStream.range(0, COUNT)
                .forEach(i -> assertThat(decisions.stream()
                                .filter(decision -> decision.getAccessPointId().equals(id(i)))
                                .map(AllocationDecision::getRoundStart))
                        .isSorted());
    }

    static String id(int index) {
        return "ap-" + index;
    }
}
