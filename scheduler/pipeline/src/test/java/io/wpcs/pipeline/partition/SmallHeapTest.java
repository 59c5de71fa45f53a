package io.wpcs.pipeline.partition;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import org.junit.jupiter.api.Test;

class SmallHeapTest {
    private static final int ACCESS_POINTS = 100;
    private static final int SENSORS = 50;
    private static final int REPORTS = ACCESS_POINTS * SENSORS;

    /** A fifth of it is for open rounds, which is less than the reports need. */
    private static final long SMALL = 2_000_000;

    private final OnePartition partition = new OnePartition();

    @Test
    void reportsPastTheHeapsShareAreRejectedWithTheCureAndRoomComesBack() {
        partition.heapBytes = SMALL;
        partition.restart();
        for (int round = 0; round < 3; round++) {
            partition.rejected.clear();
            partition.decided.clear();
            sendRound(round * 10_000);
            partition.tick(round * 10_000 + 3000);

            assertEachReportIsUsedOrOverTheLimit();
        }
    }

    @Test
    void aHandOverToASmallerHeapRejectsWhatDoesNotFitOnce() {
        sendRound(0);
        assertThat(partition.rejected).isEmpty();
        partition.heapBytes = SMALL;
        partition.restart();
        partition.heapBytes = 1L << 30;
        partition.restart();
        partition.tick(3000);

        assertEachReportIsUsedOrOverTheLimit();
    }

    @Test
    void roundsThatHaveOnlyBegunTakeLittleRoom() {
        partition.heapBytes = 3 * SMALL;
        partition.restart();
        sendRound(0);
        sendRound(10_000);
        for (int accessPoint = 0; accessPoint < ACCESS_POINTS; accessPoint++) {
            partition.report("ap" + accessPoint, "s0", 12_000, 12_000, null);
        }

        assertThat(partition.openRounds()).isEqualTo(2 * ACCESS_POINTS);
        assertThat(partition.rejected).isEmpty();
    }

    @Test
    void aRoundGrowsNoLargerThanTheHeapCanSolve() {
        partition.heapBytes = SMALL;
        partition.restart();
        for (int sensor = 0; sensor < 1000; sensor++) {
            partition.report("s" + sensor, 0);
        }

        assertThat(partition.rejected)
                .isNotEmpty()
                .allMatch(one -> one.getDetail().contains("this heap can solve"));
    }

    @Test
    void roundsThatCloseAtOneInstantLeaveInSmallSteps() {
        sendRound(0);
        partition.tick(3000);

        assertThat(partition.decided).hasSize(ACCESS_POINTS);
        assertThat(partition.largestOutput).isLessThan(OnePartition.STEP + SENSORS);
    }

    @Test
    void warmStartsThatDoNotFitAreDroppedAndTheirRoundsStayDecided() {
        sendRound(0);
        partition.tick(3000);
        partition.warmStartBytes = 0;
        partition.restart();
        partition.report("ap0", "s0", 0, 3001, null);

        assertThat(partition.rejected).extracting(RejectedFeedback::getReason).containsExactly(RejectionReason.LATE);
    }

    private void sendRound(long at) {
        for (int report = 0; report < REPORTS; report++) {
            partition.report("ap" + report % ACCESS_POINTS, "s" + report / ACCESS_POINTS, at, at, null);
        }
    }

    private void assertEachReportIsUsedOrOverTheLimit() {
        int used =
                partition.decided.stream().mapToInt(RewardTelemetry::getSensors).sum();
        assertThat(used).isGreaterThan(REPORTS / 10);
        assertThat(partition.rejected).isNotEmpty().hasSize(REPORTS - used).allSatisfy(rejection -> {
            assertThat(rejection.getReason()).isEqualTo(RejectionReason.OVER_LIMIT);
            assertThat(rejection.getDetail()).contains("-Xmx");
        });
    }
}
