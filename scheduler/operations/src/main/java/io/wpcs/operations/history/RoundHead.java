package io.wpcs.operations.history;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.RoundTerms;
import org.jspecify.annotations.Nullable;

/**
 * What the telemetry says of a decided round, small enough to hold many. Times are in epoch ms.
 *
 * @param terms shared among the rounds that had the same
 * @param reports those that were used or superseded
 * @param unsolved whether the optimizer failed on it
 * @param beamsOff whether its budget was 0 because its beams were switched off
 * @param warmStart whether it was planned from what the round before it left
 * @param delivered null outside the closed loop, and if it is unsolved
 * @param telemetryOffset where its telemetry is
 * @param writtenAtMs the stamp on its telemetry
 */
public record RoundHead(
        String accessPointId,
        long start,
        long end,
        RoundTerms terms,
        int partition,
        long firstOffset,
        long lastOffset,
        int sensors,
        long reports,
        int served,
        double reward,
        double energySpent,
        double lambda,
        boolean unsolved,
        boolean beamsOff,
        boolean warmStart,
        @Nullable Delivered delivered,
        long telemetryOffset,
        long writtenAtMs) {
    /**
     * The telemetry's figures of that name.
     *
     * @param bits null if no report had a counter
     */
    public record Delivered(@Nullable Double bits, double reward, boolean memoryLost) {}

    public boolean isInLoop() {
        return settings().loop() != null;
    }

    public AppliedSettings settings() {
        return terms.settings();
    }
}
