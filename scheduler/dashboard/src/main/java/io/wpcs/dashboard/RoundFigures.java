package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.cluster.Decided;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one decided round. Times are in epoch ms.
 *
 * @param id the access point
 * @param latencyMs from when the round could close, in log time, to solved, on the scheduler's clock; it leaves out the commit
 * @param quietAt when the access point counts as gone quiet, unless another round is decided
 * @param onTime whether it was sent before its charging starts
 * @param stale whether it was solved too late to be of use
 * @param unsolved whether the optimizer failed on it, so that nobody is served
 * @param loop null outside the closed loop
 */
record RoundFigures(
        String id,
        long roundEnd,
        long lengthMs,
        double reward,
        double lambda,
        double gap,
        double energySpent,
        double energyBudget,
        int sensors,
        int selected,
        long latencyMs,
        long decidedAt,
        long quietAt,
        int outOfReach,
        boolean onTime,
        boolean stale,
        boolean unsolved,
        boolean beamsOff,
        @JsonUnwrapped @Nullable LoopFigures loop) {
    private static final int QUIET_AFTER_ROUNDS = 3;
    private static final long QUIET_AFTER_MS = 10_000;

    static RoundFigures of(RewardTelemetry telemetry) {
        return of(telemetry, telemetry.getDecidedAt().toEpochMilli());
    }

    static RoundFigures of(RewardTelemetry telemetry, long sentAt) {
        long roundEnd = telemetry.getRoundEnd().toEpochMilli();
        long lengthMs = roundEnd - telemetry.getRoundStart().toEpochMilli();
        long decidedAt = telemetry.getDecidedAt().toEpochMilli();
        return new RoundFigures(
                telemetry.getAccessPointId(),
                roundEnd,
                lengthMs,
                telemetry.getReward(),
                telemetry.getLambda(),
                telemetry.getGap(),
                telemetry.getEnergySpent(),
                telemetry.getSettings().getPowerBudget()
                        * telemetry.getSettings().getChargingTime(),
                telemetry.getSensors(),
                telemetry.getSelected(),
                Math.max(0, decidedAt - telemetry.getClosableAt().toEpochMilli()),
                decidedAt,
                decidedAt + Math.max(QUIET_AFTER_MS, QUIET_AFTER_ROUNDS * lengthMs),
                Objects.requireNonNullElse(telemetry.getOutOfReach(), 0),
                sentAt < Decided.startAt(telemetry),
                decidedAt > Decided.staleAfter(telemetry.getRoundStart(), telemetry.getRoundEnd()),
                Decided.isUnsolved(telemetry),
                Decided.hadBeamsOff(telemetry),
                LoopFigures.of(telemetry));
    }

    /** Why no sensor of the round is served, if that has nothing to do with the sensors. */
    SensorRow.@Nullable Verdict verdictForAll() {
        if (unsolved) {
            return SensorRow.Verdict.UNSOLVED;
        }
        return energyBudget == 0 ? SensorRow.Verdict.NO_BUDGET : null;
    }

    boolean lostItsMemory() {
        return loop != null && loop.memoriesLost() > 0;
    }

    /** For sorting: −1 if it is unknown. */
    double delivered() {
        return loop == null || loop.deliveredBits() == null ? -1 : loop.deliveredBits();
    }

    /** For sorting: −1 outside the closed loop. */
    double deadSensors() {
        return loop == null ? -1 : (double) loop.dead();
    }

    /** The delivered one in the closed loop, and else the planned one. */
    double shownReward() {
        return loop == null ? reward : loop.deliveredReward();
    }

    double shareServed() {
        return (double) selected / sensors;
    }
}
