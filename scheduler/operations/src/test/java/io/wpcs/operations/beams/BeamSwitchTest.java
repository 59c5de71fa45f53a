package io.wpcs.operations.beams;

import static io.wpcs.testing.TestKafka.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.CommitNote;
import io.wpcs.cluster.Position;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.TestDeployment;
import io.wpcs.operations.repartition.Repartition;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BeamSwitchTest {
    private static final long PAST = 1_700_000_000_000L;
    private static final int ACCESS_POINTS = 40;
    private static final List<String> ALL = List.of();
    private static final String REPORT = """
            {"accessPointId": "%s", "sensorId": "%s", "timestamp": %d, "expectedSensors": 2, "channelGain": 1e-3,
             "utilityWeight": 0.04, "sensingRate": 5e4, "sensingEnergyPerBit": 3e-12, "rewardEnergyPerBit": 4e-12,
             "cpuFrequency": 5e8, "energyPerCycle": 6e-14}""";

    @AutoClose
    private final TestDeployment site = new TestDeployment(2);

    private final Deployment deployment = site.ofGroup(site.groupId);
    private final BeamSwitch beams = new BeamSwitch(deployment, TestKafka.PATIENCE);
    private int rounds;

    @Test
    void underLoadNoPoweredDecisionAppearsOnceOffHasReturned() {
        site.start();
        AtomicBoolean sending = new AtomicBoolean(true);
        CompletableFuture<Void> load = CompletableFuture.runAsync(() -> sendWhile(sending));
        try (TopicReader reader = deployment.reader()) {
            List<TopicPartition> partitions = deployment.partitions(reader, site.topics.decisions());
            for (int turn = 0; turn < 4; turn++) {
                reader.followFrom(reader.committedEnds(partitions));
                until(() -> next(reader, 1).stream().anyMatch(BeamSwitchTest::isPowered));
                if (turn == 2) {
                    // The order then meets a hand-over.
                    site.start();
                }

                assertThat(beams.turn(turn == 1 ? ids(10_000) : ALL, true).failures())
                        .isEmpty();

                reader.followFrom(reader.committedEnds(partitions));
                assertThat(next(reader, 5 * ACCESS_POINTS)).noneMatch(BeamSwitchTest::isPowered);
                assertThat(beams.turn(ALL, false).failures()).isEmpty();
            }
        } finally {
            sending.set(false);
            load.join();
        }
        site.close();
        site.awaitEmptyGroup();
        site.verified();
    }

    @Test
    void anOpenRoundLosesItsPowerAndTheSettingsStay() {
        site.kafka.send(List.of(TestKafka.json(site.topics.accessPoints(), "dock", "{\"powerBudget\": 0.025}")));
        site.start();
        site.kafka.send(List.of(report("dock", "a", 0)));
        until(() -> handled() == 1);

        assertThat(beams.turn(List.of("dock"), true)).isEqualTo(new BeamSwitch.Outcome(1, List.of()));
        site.kafka.send(List.of(report("dock", "b", 0)));
        RewardTelemetry dark = round(++rounds);
        assertThat(dark.getSensors()).isEqualTo(2);
        assertThat(dark.getBeamsOff()).isTrue();
        assertThat(dark.getEnergySpent()).isZero();
        assertThat(decide("gate").getEnergySpent()).isPositive();

        beams.turn(List.of("dock"), false);
        RewardTelemetry lit = decide("dock");
        assertThat(lit.getBeamsOff()).isNull();
        assertThat(lit.getSettings().getPowerBudget()).isEqualTo(0.025);
    }

    @Test
    void anOrderOutlastsARestartAndARepartitionAndCoversNewcomers() {
        assertThat(beams.turn(ALL, true)).isEqualTo(new BeamSwitch.Outcome(0, List.of()));
        beams.turn(List.of("gate"), false);
        site.start();
        assertThat(decide("dock").getEnergySpent()).isZero();
        site.close();
        site.awaitEmptyGroup();

        Repartition.run(deployment, 3, step -> {});
        site.start();

        assertThat(decide("never seen").getEnergySpent()).isZero();
        assertThat(decide("gate").getEnergySpent()).isPositive();
    }

    @Test
    void aSchedulerRefusesToRunOnceTheOrdersAreLost() {
        site.start();
        decide("dock");
        beams.turn(List.of("dock"), true);
        site.close();
        site.awaitEmptyGroup();
        try (Admin admin = site.kafka.admin()) {
            String topic = BeamsTopic.nameIn(site.topics);
            TestKafka.get(admin.deleteTopics(List.of(topic)).all());
            until(() -> !TestKafka.get(admin.listTopics().names()).contains(topic));
        }

        assertThatThrownBy(site.start().ended().toCompletableFuture()::join)
                .hasMessageContaining("give the orders again");

        beams.turn(List.of("dock"), true);
        site.start();
        assertThat(decide("dock").getEnergySpent()).isZero();
    }

    @Test
    void aWrongGroupDoesNotPassForOneThatHasStopped() {
        site.start();
        decide("dock");

        assertThat(new BeamSwitch(site.ofGroup("mistyped"), TestKafka.PATIENCE)
                        .turn(ALL, true)
                        .instances())
                .isOne();
    }

    @Test
    void itFailsAndNamesAMemberThatHangsOrIsOfAnOlderRelease() {
        try (var member = site.kafka.consumer(Map.of("group.id", site.groupId, "client.id", "stuck"))) {
            member.subscribe(List.of(site.topics.feedback()));
            while (member.assignment().isEmpty()) {
                member.poll(Duration.ofMillis(50));
            }
            assertThat(new BeamSwitch(deployment, Duration.ofSeconds(1))
                            .turn(ALL, true)
                            .failures())
                    .singleElement()
                    .asString()
                    .contains("Instance stuck", "has not answered in 1 s");

            String asReleased = "wpcs/1 handled=0 read=0 epoch=0 by="
                    + CommitNote.authorOf(member.groupMetadata().memberId());
            member.commitSync(
                    Map.of(new TopicPartition(site.topics.feedback(), 0), new OffsetAndMetadata(0, asReleased)));
            assertThat(beams.turn(ALL, true).failures())
                    .singleElement()
                    .asString()
                    .contains("stuck", "older release");
            assertThat(beams.turn(ALL, false).failures()).isEmpty();
        }
    }

    @Test
    void itFailsOnceIfTheLastMemberDropsOutWithoutAnswering() {
        try (var member = site.kafka.consumer(Map.of("group.id", site.groupId, "max.poll.interval.ms", 5000))) {
            member.subscribe(List.of(site.topics.feedback()));
            while (member.assignment().isEmpty()) {
                member.poll(Duration.ofMillis(50));
            }
            // It polls until the command has had time to see it, and then hangs.
            var outcome = CompletableFuture.supplyAsync(() -> beams.turn(ALL, true));
            while (site.kafka.read(BeamsTopic.nameIn(site.topics)).isEmpty()) {
                member.poll(Duration.ofMillis(50));
            }
            member.poll(Duration.ZERO);

            assertThat(outcome.join().failures()).singleElement().asString().contains("dropped out");
            assertThat(beams.turn(ALL, true).failures()).isEmpty();
        }
    }

    @Test
    void itWaitsForATransactionThatAFormerMemberLeftOpen() {
        try (var former = site.kafka.producer(Map.of("transactional.id", site.groupId + "-former"))) {
            former.initTransactions();
            former.beginTransaction();
            TestKafka.get(former.send(TestKafka.json(site.topics.decisions(), "dock", "{}")));

            var outcome = CompletableFuture.supplyAsync(() -> beams.turn(ALL, true));
            site.kafka.awaitRecords(BeamsTopic.nameIn(site.topics), 1);
            assertThat(outcome).failsWithin(Duration.ofSeconds(1)).withThrowableOfType(TimeoutException.class);

            former.commitTransaction();
            assertThat(outcome.join().failures()).isEmpty();
        }
    }

    /** Every round stays open until the next batch, and transactions follow one another with no pause. */
    private void sendWhile(AtomicBoolean sending) {
        try (var producer = site.kafka.producer(Map.of())) {
            for (int batch = 0; sending.get(); batch++) {
                for (String id : ids(ACCESS_POINTS)) {
                    producer.send(report(id, "s" + batch % 2, batch / 2));
                }
                producer.flush();
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
    }

    private static List<String> ids(int count) {
        return IntStream.range(0, count).mapToObj(number -> "ap-" + number).toList();
    }

    private List<AllocationDecision> next(TopicReader reader, int atLeast) {
        RecordReader<AllocationDecision> decisions = deployment.codecs().reader(AllocationDecision.class);
        List<AllocationDecision> read = new ArrayList<>();
        until(() -> {
            reader.poll().forEach(record -> read.add(decisions.read(record.value())));
            return read.size() >= atLeast;
        });
        return read;
    }

    private static boolean isPowered(AllocationDecision decision) {
        return decision.getAllocations().stream().anyMatch(one -> one.getBeamPower() > 0);
    }

    private ProducerRecord<byte[], byte[]> report(String id, String sensorId, int round) {
        return TestKafka.json(site.topics.feedback(), id, REPORT.formatted(id, sensorId, PAST + 2000L * round));
    }

    private RewardTelemetry decide(String id) {
        site.kafka.send(List.of(report(id, "a", rounds), report(id, "b", rounds)));
        return round(++rounds);
    }

    private RewardTelemetry round(int count) {
        site.kafka.awaitRecords(site.topics.telemetry(), count);
        return Collections.max(
                site.read(site.topics.telemetry(), RewardTelemetry.class),
                Comparator.comparing(RewardTelemetry::getRoundStart));
    }

    private long handled() {
        try (Admin admin = site.kafka.admin()) {
            return deployment.instances(admin).progress().stream()
                    .flatMap(progress -> progress.position().stream())
                    .mapToLong(Position::handled)
                    .sum();
        }
    }
}
