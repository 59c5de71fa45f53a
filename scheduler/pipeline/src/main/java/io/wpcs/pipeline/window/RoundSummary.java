package io.wpcs.pipeline.window;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Profile;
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
    public AccessPoint accessPoint() {
        return settings.accessPoint();
    }
}
