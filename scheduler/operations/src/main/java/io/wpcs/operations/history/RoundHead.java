package io.wpcs.operations.history;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.RoundTerms;

/**
 * What the telemetry says of a decided round, small enough to hold many. Times are in epoch ms.
 *
 * @param terms shared among the rounds that had the same
 * @param reports those that were used or superseded
 * @param unsolved whether the optimizer failed on it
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
        boolean unsolved,
        long telemetryOffset,
        long writtenAtMs) {
    public AppliedSettings settings() {
        return terms.settings();
    }
}
