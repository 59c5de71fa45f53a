package io.wpcs.cluster;

import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.util.Objects;

/** What the record of a decided round means, by one rule for all who read it. */
public final class Decided {
    private static final long DEFAULT_LEAD_MS = 500;
    private static final long LEAST_SILENCE_MS = 60_000;
    private static final int SILENT_ROUNDS = 5;

    private Decided() {}

    /** Whether the planner failed on the round, so that nobody was served. */
    public static boolean isUnsolved(RewardTelemetry round) {
        return round.getIterations() == 0 && round.getGap() == 1;
    }

    /** When the round's charging starts, in epoch ms. A decision is on time if it is committed before that. */
    public static long startAt(RewardTelemetry round) {
        return round.getRoundEnd().toEpochMilli()
                + Objects.requireNonNullElse(round.getSettings().getLeadMs(), DEFAULT_LEAD_MS);
    }

    /** An access point or a sensor is silent once it has had no round for this long: a minute, and five rounds. */
    public static long silenceMs(long roundLengthMs) {
        return Math.max(LEAST_SILENCE_MS, SILENT_ROUNDS * roundLengthMs);
    }

    /** Whether the round was planned with no power, because its access point's beams were switched off. */
    public static boolean hadBeamsOff(RewardTelemetry round) {
        return Boolean.TRUE.equals(round.getBeamsOff());
    }

    /** A decision is of use until one round's length after its round's end, in epoch ms. A later one is stale. */
    public static long staleAfter(Instant roundStart, Instant roundEnd) {
        return 2 * roundEnd.toEpochMilli() - roundStart.toEpochMilli();
    }
}
