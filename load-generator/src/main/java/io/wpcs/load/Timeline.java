package io.wpcs.load;

import io.wpcs.load.feed.Feed;
import java.time.Instant;

/**
 * Lays a feed's times on the wall clock. What is due when is fixed at the start, whatever happens later.
 *
 * @param originMs the timestamp of the feed's time 0
 * @param startMicros when the feed's time 0 is due
 */
record Timeline(Pace pace, long originMs, long startMicros) {
    private static final long EARLIEST_TIMESTAMP_MS =
            Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    /**
     * In real time a feed starts with the next round. A faster one would stamp events in the future, which the scheduler
     * refuses; so it lies in the past, and even its last deadline has gone by.
     */
    static Timeline of(Pace pace, long durationMs, RoundTiming timing, long nowMs) {
        if (pace.realTime()) {
            long originMs = timing.roundStart(nowMs, 0) + timing.roundLengthMs();
            return new Timeline(pace, originMs, originMs * 1000);
        }
        if (durationMs == Feed.ENDLESS) {
            throw new IllegalArgumentException("a load that is faster than real time needs a number of rounds");
        }
        long originMs = timing.roundStart(nowMs - timing.graceMs() - 1 - durationMs, 0);
        if (originMs < EARLIEST_TIMESTAMP_MS) {
            throw new IllegalArgumentException("a fast load is stamped in the past, and this one, of "
                    + durationMs / 86_400_000 + " days, would begin before the year 2000");
        }
        return new Timeline(pace, originMs, nowMs * 1000);
    }

    /** The feed's time at this instant. */
    long feedMs(long micros) {
        return (long) ((micros - startMicros) * pace.speed() / 1000);
    }

    /** When a report is due. As fast as possible there is no schedule to fall behind, so that is now. */
    long dueMicros(long dueMs, long nowMicros) {
        return Double.isInfinite(pace.speed()) ? nowMicros : startMicros + (long) (dueMs * 1000.0 / pace.speed());
    }
}
