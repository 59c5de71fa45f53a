package io.wpcs.pipeline.partition;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One device, key or round that goes wrong harms no other unnoticed. */
class OneFaultyPartTest {
    private final OnePartition partition = new OnePartition();

    @Test
    void aLateReportIsToldWhoCompletedItsRound() {
        partition.report("ap", "odd", 100, 100, 1);
        partition.report("ap", "a", 100, 101, 4);

        assertThat(onlyRejection().getSensorId()).isEqualTo("a");
        assertThat(onlyRejection().getDetail())
                .contains("COMPLETE", "sensor 'odd' gave expectedSensors 1", "ignoreExpectedSensors");
    }

    @Test
    void aLateReportIsToldWhoOvertookItsRound() {
        partition.report("ap", "a", 100, 60_000, null);
        partition.report("ap", "fast", 9000, 60_001, null);
        partition.report("ap", "b", 100, 60_002, null);

        assertThat(onlyRejection().getDetail()).contains("OVERTAKEN", "sensor 'fast'");
    }

    @Test
    void aLateReportIsToldOfAPauseInItsReplay() {
        partition.report("ap", "a", 100, 60_000, null);
        partition.report("ap", "b", 100, 90_000, null);

        assertThat(onlyRejection().getDetail()).contains("DEADLINE", "paused", "idleTimeoutMs");
    }

    @Test
    void anAccessPointCanIgnoreExpectedSensors() {
        partition.settings("ap", "{\"ignoreExpectedSensors\": true}");
        partition.report("ap", "odd", 100, 100, 1);
        partition.report("ap", "a", 100, 101, 2);
        partition.tick(2201);

        assertThat(partition.rejected).isEmpty();
        assertThat(partition.decided)
                .extracting(RewardTelemetry::getSensors, RewardTelemetry::getClosedBy)
                .containsExactly(tuple(2, ClosedBy.DEADLINE));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noRoundIsCompleteBeforeItsStart(boolean restart) {
        partition.report("ap", "s1", 4600, 100, 1);
        partition.report("ap", "s1", 200, 200, 1);
        partition.report("ap", "s1", 2200, 2200, 1);
        if (restart) {
            partition.restart();
        }
        partition.tick(3999);
        assertThat(partition.decided).hasSize(2);

        partition.tick(4000);
        assertThat(partition.rejected).isEmpty();
        assertThat(partition.decided)
                .extracting(one -> one.getClosableAt().toEpochMilli() - Fixtures.T0, RewardTelemetry::getClosedBy)
                .containsExactly(
                        tuple(200L, ClosedBy.COMPLETE),
                        tuple(2200L, ClosedBy.COMPLETE),
                        tuple(4000L, ClosedBy.COMPLETE));
    }

    @Test
    void aRoundThatWaitsForItsStartCanStillBeToldOfMoreSensors() {
        partition.report("ap", "a", 2100, 100, 1);
        partition.report("ap", "b", 2100, 200, 3);
        partition.tick(2000);
        partition.report("ap", "c", 2100, 2100, 3);

        assertThat(partition.decided).extracting(RewardTelemetry::getSensors).containsExactly(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"k4\"",
                "'k4'",
                "k4 ",
                " k4",
                "k4\r",
                "\uFEFFk4",
                "{\"id\":\"k4\"}",
                "Struct{id=k4}",
                "\0\0\0\0\1\4k4",
                ""
            })
    void aKeyThatASerializerHasDressedIsReported(String key) {
        assertThat(partition.settings(key, "{\"powerBudget\":0.001}"))
                .hasValueSatisfying(fault -> assertThat(fault).contains("the key", "bare accessPointId"));
        assertThat(partition.profile(key, "{}")).isPresent();
        assertThat(partition.settings(key, null)).isEmpty();
    }

    @Test
    void anUnreadableRecordNamesItsSender() {
        partition.send("{\"channelGain\": [], \"accessPointId\": \"ap\", \"sensorId\": \"w7\"}".getBytes(UTF_8), 0);
        partition.send(
                "{\"sensorId\": \"w8\", \"accessPointId\": \"ap\", \"x\": \"%s\"}"
                        .formatted("x".repeat(20_000))
                        .getBytes(UTF_8),
                0);

        assertThat(partition.rejected)
                .extracting(RejectedFeedback::getAccessPointId, RejectedFeedback::getSensorId)
                .containsExactly(tuple("ap", "w7"), tuple("ap", "w8"));
    }

    @Test
    void aRoundOnWhichTheOptimizerThrowsGetsAnEmptyDecisionAndTheRestGoOn() {
        // The paper's solver throws on lossy compression.
        partition.useOptimizer(Optimizer.bisection());
        partition.settings("bad", "{\"compression\": \"lossy\"}");
        partition.report("bad", "a", 0, 0, 1);
        partition.report("good", "a", 0, 0, 1);
        partition.restart();

        assertThat(partition.decided)
                .extracting(
                        RewardTelemetry::getAccessPointId, RewardTelemetry::getSelected, one -> one.getIterations() > 0)
                .containsExactly(tuple("bad", 0, false), tuple("good", 1, true));
        assertThat(partition.decided.get(0).getGap()).isOne();
        assertThat(partition.decided.get(0).getUpperBound())
                .isGreaterThan(partition.last().getReward());
        assertThat(partition.decisions().get(0).getAllocations())
                .extracting(one -> one.getBeamPower())
                .containsExactly(0.0);
        assertThat(partition.unsolved).singleElement().asString().contains("'bad'", "compression");
    }

    private RejectedFeedback onlyRejection() {
        assertThat(partition.rejected).hasSize(1);
        return partition.rejected.get(0);
    }
}
