package io.wpcs.dashboard;

import static java.util.Objects.requireNonNullElse;

import io.wpcs.schemas.v3.RewardTelemetry;
import org.jspecify.annotations.Nullable;

/**
 * What the telemetry says of a closed-loop round, or of several added up.
 *
 * @param deliveredBits null if no report had a counter
 * @param memoriesLost how many of the rounds began with a memory that had to be dropped
 */
record LoopFigures(
        int loopRounds,
        double plannedBits,
        @Nullable Double deliveredBits,
        double deliveredReward,
        long dead,
        long charging,
        long waking,
        long remembered,
        int memoriesLost) {
    /** Null unless the round was planned in the closed loop. */
    static @Nullable LoopFigures of(RewardTelemetry round) {
        if (round.getSettings().getHorizonMs() == null) {
            return null;
        }
        return new LoopFigures(
                1,
                requireNonNullElse(round.getPlannedBits(), 0.0),
                round.getDeliveredBits(),
                requireNonNullElse(round.getDeliveredReward(), 0.0),
                requireNonNullElse(round.getDead(), 0),
                requireNonNullElse(round.getCharging(), 0),
                requireNonNullElse(round.getWaking(), 0),
                requireNonNullElse(round.getRemembered(), 0),
                Boolean.TRUE.equals(round.getMemoryLost()) ? 1 : 0);
    }

    LoopFigures plus(LoopFigures other) {
        return new LoopFigures(
                loopRounds + other.loopRounds,
                plannedBits + other.plannedBits,
                deliveredBits == null
                        ? other.deliveredBits
                        : (Double) (deliveredBits + requireNonNullElse(other.deliveredBits, 0.0)),
                deliveredReward + other.deliveredReward,
                dead + other.dead,
                charging + other.charging,
                waking + other.waking,
                remembered + other.remembered,
                memoriesLost + other.memoriesLost);
    }
}
