package io.wpcs.records;

import io.wpcs.schemas.ClosedBy;

/** How a round came to be decided: all that its telemetry says besides the round and the plan. */
public record Provenance(
        long superseded, ClosedBy closedBy, long closableAt, int partition, long firstOffset, long lastOffset) {
    private static final int NOT_FROM_KAFKA = -1;

    /** A file has no clock, so a time of the round's own stands in, and the same file gives the same output. */
    public static Provenance ofFile(long superseded, ClosedBy closedBy, long closableAt) {
        return new Provenance(superseded, closedBy, closableAt, NOT_FROM_KAFKA, NOT_FROM_KAFKA, NOT_FROM_KAFKA);
    }
}
