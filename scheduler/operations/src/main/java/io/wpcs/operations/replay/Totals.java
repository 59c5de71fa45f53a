package io.wpcs.operations.replay;

import org.jspecify.annotations.Nullable;

/**
 * What some rounds came to.
 *
 * @param energySpent in J
 * @param sensedBits the data, before compression
 * @param sensors counted once in each round, as is {@code served}
 * @param longestUnserved null if every sensor was always served
 * @param plansChecked of served sensors that reported again in the very next round
 * @param plansHeld those that would have worked on the gain reported then
 * @param heldShare the second over the first; null if none was checked
 * @param closedLoop null if no round was planned in it. Such rounds have no waits and no checked plans
 */
public record Totals(
        long rounds,
        double reward,
        double energySpent,
        double sensedBits,
        long sensors,
        long served,
        @Nullable Wait longestUnserved,
        long plansChecked,
        long plansHeld,
        @Nullable Double heldShare,
        @Nullable ClosedLoop closedLoop) {
    /**
     * What was delivered is known only where every one of these rounds was decided as it was recorded.
     *
     * @param asRecorded how many were
     * @param deliveredBits also null if no report had a counter
     */
    public record ClosedLoop(
            long rounds,
            long asRecorded,
            @Nullable Double deliveredBits,
            @Nullable Double deliveredReward) {}

    /** Rounds in a row in which a sensor reported and was not served, and their lengths together. */
    public record Wait(String accessPointId, String sensorId, int rounds, long durationMs) {}
}
