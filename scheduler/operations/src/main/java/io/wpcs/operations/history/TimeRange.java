package io.wpcs.operations.history;

/** From one time up to but not including another, in epoch ms. */
public record TimeRange(long sinceMs, long untilMs) {
    public static final TimeRange ALL = new TimeRange(0, Long.MAX_VALUE);

    /** How far a scheduler's clock may be from a broker's. */
    static final long CLOCK_SLACK_MS = 60_000;

    public boolean contains(long timeMs) {
        return timeMs >= sinceMs && timeMs < untilMs;
    }

    /** No round that starts in this range has output with an earlier stamp. */
    public long earliestOutputMs() {
        return sinceMs - CLOCK_SLACK_MS;
    }
}
