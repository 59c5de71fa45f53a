package io.wpcs.pipeline.window;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.pipeline.settings.ReportRules;
import io.wpcs.pipeline.settings.RoundGrid;
import io.wpcs.schemas.ClosedBy;
import java.util.List;

/** All that the telemetry says of a round apart from its solution. The telemetry's schema describes each part. */
public record RoundSummary(
        String accessPointId,
        long start,
        long end,
        AppliedSettings settings,
        List<Profile> profiles,
        long superseded,
        ClosedBy closedBy,
        long closableAt,
        int partition,
        long firstOffset,
        long lastOffset) {
    private static final int NOT_FROM_KAFKA = -1;

    public AccessPoint accessPoint() {
        return settings.accessPoint();
    }

    /** A complete round that did not come from Kafka. Its partition and offsets are -1. */
    public static RoundSummary standalone(String accessPointId, AccessPoint accessPoint, long start, long lengthMs) {
        return new RoundSummary(
                accessPointId,
                start,
                start + lengthMs,
                new AppliedSettings(
                        accessPoint, new RoundGrid(lengthMs, Math.floorMod(start, lengthMs)), ReportRules.DEFAULT, ""),
                List.of(),
                0,
                ClosedBy.COMPLETE,
                start,
                NOT_FROM_KAFKA,
                NOT_FROM_KAFKA,
                NOT_FROM_KAFKA);
    }
}
