package io.wpcs.pipeline.window;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.schemas.ClosedBy;

/** All that the telemetry says of a round apart from its solution. The telemetry's schema describes each part. */
public record RoundSummary(
        String accessPointId,
        long start,
        long end,
        AccessPoint accessPoint,
        long roundLengthMs,
        long roundOffsetMs,
        long superseded,
        ClosedBy closedBy,
        long closableAt,
        int partition,
        long firstOffset,
        long lastOffset) {
    private static final int NOT_FROM_KAFKA = -1;

    /** A complete round that did not come from Kafka. Its partition and offsets are -1. */
    public static RoundSummary standalone(String accessPointId, AccessPoint accessPoint, long start, long lengthMs) {
        return new RoundSummary(
                accessPointId,
                start,
                start + lengthMs,
                accessPoint,
                lengthMs,
                Math.floorMod(start, lengthMs),
                0,
                ClosedBy.COMPLETE,
                start,
                NOT_FROM_KAFKA,
                NOT_FROM_KAFKA,
                NOT_FROM_KAFKA);
    }
}
