package io.wpcs.cluster;

import java.time.Instant;

/** A decision is of use until one round's length after its round's end. A later one is stale. */
public final class Freshness {
    private Freshness() {}

    /** The last time, in epoch ms, at which the decision of this round is of use. */
    public static long staleAfter(Instant roundStart, Instant roundEnd) {
        return 2 * roundEnd.toEpochMilli() - roundStart.toEpochMilli();
    }
}
