package io.wpcs.operations.history;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import java.util.Map;

/**
 * What the telemetry says of a decided round, small enough to hold many. Times are in epoch ms.
 *
 * @param settings shared among the rounds that had the same, as are the profiles
 * @param reports those that were used or superseded
 * @param unsolved whether the optimizer failed on it
 * @param telemetryOffset where its telemetry is
 * @param writtenAtMs the stamp on its telemetry
 */
public record RoundHead(
        String accessPointId,
        long start,
        long end,
        AppliedSettings settings,
        Map<String, Profile> profiles,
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
        long writtenAtMs) {}
