package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static io.wpcs.schemas.ClosedBy.COMPLETE;
import static io.wpcs.schemas.ClosedBy.DEADLINE;
import static io.wpcs.schemas.ClosedBy.OVERTAKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import org.junit.jupiter.api.Test;

class ClosingRulesTest {
    private static final long AN_HOUR_LATER = 3_600_000;

    private final OnePartition partition = new OnePartition();

    @Test
    void aRoundIsCompleteWithItsExpectedDistinctSensors() {
        partition.report("ap", "a", 100, 100, 2);
        partition.report("ap", "a", 150, 150, 2);
        assertThat(partition.decided).isEmpty();

        partition.report("ap", "b", 200, 210, 2);

        assertThat(partition.last())
                .returns(COMPLETE, RewardTelemetry::getClosedBy)
                .returns(2, RewardTelemetry::getSensors)
                .returns(1L, RewardTelemetry::getSuperseded);
        assertThat(partition.last().getClosableAt().toEpochMilli()).isEqualTo(T0 + 210);
    }

    @Test
    void theLargestExpectedCountHolds() {
        partition.report("ap", "a", 100, 100, 3);
        partition.report("ap", "b", 100, 100, 2);

        assertThat(partition.decided).isEmpty();
    }

    @Test
    void theDeadlineIsPassedOnlyAfterTheGrace() {
        partition.report("a", 1999);
        partition.tick(2200);
        assertThat(partition.decided).isEmpty();

        partition.tick(2201);

        assertThat(partition.last().getClosedBy()).isEqualTo(DEADLINE);
        assertThat(partition.last().getRoundStart().toEpochMilli()).isEqualTo(T0);
        assertThat(partition.last().getClosableAt().toEpochMilli()).isEqualTo(T0 + 2200);
    }

    @Test
    void anyRecordOfThePartitionMovesLogTime() {
        partition.report("a", 100);

        partition.send(new byte[0], 2201);

        assertThat(partition.last().getClosedBy()).isEqualTo(DEADLINE);
    }

    @Test
    void aReplayedRoundWaitsForSilence() {
        partition.report("ap", "a", 100, AN_HOUR_LATER, null);
        partition.report("ap", "b", 100, AN_HOUR_LATER + 900, null);
        partition.tick(AN_HOUR_LATER + 1900);
        assertThat(partition.decided).isEmpty();

        partition.tick(AN_HOUR_LATER + 1901);

        assertThat(partition.last())
                .returns(DEADLINE, RewardTelemetry::getClosedBy)
                .returns(2, RewardTelemetry::getSensors);
    }

    @Test
    void aReplayedRoundIsOvertakenByItsOwnAccessPointAlone() {
        partition.report("ap", "a", 100, AN_HOUR_LATER, null);
        partition.report("other", "a", 9000, AN_HOUR_LATER, null);
        partition.report("ap", "a", 2200, AN_HOUR_LATER, null);
        assertThat(partition.decided).isEmpty();

        partition.report("ap", "b", 2201, AN_HOUR_LATER, null);

        assertThat(partition.decided).extracting(RewardTelemetry::getClosedBy).containsExactly(OVERTAKEN);
    }

    @Test
    void aDeviceThreeSecondsAheadClosesNothingEarly() {
        partition.report("a", 100);
        partition.report("ap", "fast", 3200, 200, null);
        partition.report("b", 1900);
        partition.tick(2201);

        assertThat(partition.decided).extracting(RewardTelemetry::getSensors).containsExactly(2);
        assertThat(partition.rejected).isEmpty();
    }

    @Test
    void closingARoundClosesThoseBeforeIt() {
        partition.report("a", 1900);

        partition.report("ap", "a", 2050, 2050, 1);

        assertThat(partition.decided)
                .extracting(
                        round -> round.getRoundStart().toEpochMilli() - T0,
                        RewardTelemetry::getClosedBy,
                        RewardTelemetry::getWarmStart)
                .containsExactly(tuple(0L, OVERTAKEN, false), tuple(2000L, COMPLETE, true));
    }

    @Test
    void theNewestEventOfASensorCountsWhateverTheOrder() {
        SensorFeedback dead = Fixtures.feedback("ap", "a", T0 + 100, null);
        dead.setChannelGain(1e-12);
        partition.report("a", 500);
        partition.send(dead, 600);
        partition.tick(2201);

        assertThat(partition.last())
                .returns(1, RewardTelemetry::getSelected)
                .returns(1L, RewardTelemetry::getSuperseded);
    }

    @Test
    void feedbackForADecidedOrSkippedRoundIsLate() {
        partition.report("ap", "a", 4100, 4100, 1);

        partition.report("ap", "b", 4200, 4200, 1);
        partition.report("ap", "b", 100, 4300, 1);

        assertThat(partition.decided).hasSize(1);
        assertThat(partition.rejected)
                .extracting(RejectedFeedback::getReason, RejectedFeedback::getOffset)
                .containsExactly(tuple(RejectionReason.LATE, 1L), tuple(RejectionReason.LATE, 2L));
    }
}
