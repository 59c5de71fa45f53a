package io.wpcs.pipeline.kafka;

import static io.wpcs.pipeline.kafka.Site.PAST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class SchedulingTest {
    @RegisterExtension
    final Site site = new Site();

    @Test
    void theLastRoundClosesWhenInputStops() {
        site.createTopics();
        site.kafka.send(List.of(site.report("ap", "a", PAST, null), site.report("ap", "a", PAST + 2500, null)));

        site.start();

        assertThat(site.telemetry(2)).extracting(RewardTelemetry::getWarmStart).containsExactly(false, true);
        assertThat(site.telemetry(2).get(1).getClosedBy()).isEqualTo(ClosedBy.DEADLINE);
        site.assertVerifyAccepts();
    }

    @Test
    void aGatewaysOpenTransactionShowsAsUnreadyAndItsMarkersHoldNothingUp() {
        Pipeline pipeline = site.start();
        TestKafka.until(pipeline::ready);
        try (KafkaProducer<byte[], byte[]> gateway =
                site.kafka.producer(Map.of("transactional.id", site.groupId() + "-gateway"))) {
            gateway.initTransactions();
            gateway.beginTransaction();
            gateway.send(site.report("ap", "kept", PAST, null));
            gateway.commitTransaction();
            gateway.beginTransaction();
            gateway.send(site.report("ap", "withdrawn", PAST, null));
            gateway.flush();
            TestKafka.until(() -> !pipeline.ready());
            gateway.abortTransaction();
            gateway.beginTransaction();
            gateway.send(site.report("ap", "last", PAST + 2000, null));
            gateway.commitTransaction();
        }

        assertThat(site.telemetry(2)).extracting(RewardTelemetry::getSensors).containsExactly(1, 1);
        TestKafka.until(pipeline::ready);
    }

    @Test
    void settingsWrittenBeforeARoundApplyToItAndABadRecordChangesNothing() {
        TestKafka.until(site.start()::ready);

        site.sendRound("ap", 0);
        site.telemetry(1);
        site.sendSettings("ap", "{\"powerBudget\":0.002,\"policy\":\"fixed-ratio\"}");
        site.sendRound("ap", 1);
        site.sendSettings("ap", "{\"powerBudget\":-5}");
        site.sendRound("ap", 2);

        assertThat(site.telemetry(3))
                .extracting(
                        round -> round.getSettings().getPowerBudget(),
                        round -> round.getSettings().getPolicy())
                .containsExactly(tuple(0.1, "optimal"), tuple(0.002, "fixed-ratio"), tuple(0.002, "fixed-ratio"));
        assertThat(site.decisions(3).get(2).getAllocations().get(0).getCompressionRatio())
                .isEqualTo(1.5);
        assertThat(site.count("wpcs.bad.settings")).isEqualTo(1);
    }

    @Test
    void lateFeedbackIsRejectedOnceAndOpenRoundsSurviveARestart() {
        Pipeline first = site.idleTimeoutMs(600_000).start();
        site.kafka.send(List.of(
                site.report("ap", "a", PAST, 1),
                site.report("ap", "a", PAST + 2000, 2),
                site.report("ap", "late", PAST, 1)));
        TestKafka.until(() -> site.handled() == 3);
        first.close();

        site.start();
        site.kafka.send(List.of(site.report("ap", "later", PAST, 1), site.report("ap", "b", PAST + 2000, 2)));

        assertThat(site.telemetry(2))
                .extracting(RewardTelemetry::getSensors, RewardTelemetry::getWarmStart)
                .containsExactly(tuple(1, false), tuple(2, true));
        assertThat(site.rejections(2))
                .extracting(RejectedFeedback::getReason, RejectedFeedback::getOffset)
                .containsExactly(tuple(RejectionReason.LATE, 2L), tuple(RejectionReason.LATE, 3L));
        site.assertVerifyAccepts();
    }

    @Test
    void feedbackOnTwoPartitionsGetsOneDecisionAndOneBudget() {
        site.idleTimeoutMs(600_000).start();
        site.start();
        List<ProducerRecord<byte[], byte[]>> keyless = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            byte[] value = site.report("ap", "s" + i, PAST, 20).value();
            keyless.add(new ProducerRecord<>(site.topics.feedback(), i % Site.PARTITIONS, null, value));
        }

        site.kafka.send(keyless);

        assertThat(site.telemetry(1)).singleElement().satisfies(round -> {
            assertThat(round.getSensors()).isEqualTo(20);
            assertThat(round.getEnergySpent()).isBetween(0.099, 0.1);
        });
        site.assertVerifyAccepts();
    }

    @Test
    void tenThousandAccessPointsShareOnePartition() {
        site.partitions(1).createTopics();
        site.kafka.send(IntStream.range(0, 10_000)
                .mapToObj(i -> site.report("ap-" + i, "s", PAST, null))
                .toList());

        site.start();

        assertThat(site.telemetry(10_000).stream()
                        .map(RewardTelemetry::getAccessPointId)
                        .distinct())
                .hasSize(10_000);
        site.assertVerifyAccepts();
    }

    @Test
    void fiftyThousandSensorsAreDecidedInPartsAndRestoredWarm() {
        int sensors = 50_000;
        Pipeline first = site.idleTimeoutMs(600_000).start();
        site.kafka.send(IntStream.range(0, sensors)
                .mapToObj(i -> site.report("ap", "a-wearable-named-" + i, PAST, sensors))
                .toList());
        site.telemetry(1);
        first.close();
        List<AllocationDecision> parts = site.decisions(2);

        site.start();
        site.kafka.send(List.of(site.report("ap", "a-wearable-named-49999", PAST + 2000, 1)));

        assertThat(parts).allMatch(part -> part.getParts() == parts.size());
        assertThat(parts.stream().mapToInt(part -> part.getAllocations().size()).sum())
                .isEqualTo(sensors);
        assertThat(site.telemetry(2).get(1).getWarmStart()).isTrue();
        site.assertVerifyAccepts();
    }
}
