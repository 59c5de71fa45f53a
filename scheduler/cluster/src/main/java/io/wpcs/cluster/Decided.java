package io.wpcs.cluster;

import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;

/** What the record of a decided round means, by one rule for all who read it. */
public final class Decided {
    private Decided() {}

    /** Whether the planner failed on the round, so that nobody was served. */
    public static boolean isUnsolved(RewardTelemetry round) {
        return round.getIterations() == 0 && round.getGap() == 1;
    }

    /** A decision is of use until one round's length after its round's end, in epoch ms. A later one is stale. */
    public static long staleAfter(Instant roundStart, Instant roundEnd) {
        return 2 * roundEnd.toEpochMilli() - roundStart.toEpochMilli();
    }
}
