package io.wpcs.pipeline.window;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.records.Event;
import java.util.Set;

/**
 * Keeps the rounds of access points that a repartition has moved here from closing, until their old partitions have
 * forwarded their backlog. A gateway that already writes here would otherwise make all of that late. For one thread.
 *
 * <p>It lasts until this partition is read up to the present, and then no report from before has come for {@link
 * #QUIET_MS}. It only puts closing off, so no promise depends on it.
 */
public final class RepartitionHold {
    private static final long QUIET_MS = 5000;

    /** Ends it even if some clock is so far behind that its reports always seem to be from before. */
    private static final long LONGEST_MS = 60_000;

    private static final long NOT_YET = Long.MAX_VALUE;

    private final int partition;
    private final Set<Integer> earlierCounts;
    private final long takenOverAt;
    private long caughtUpAt = NOT_YET;
    private long until = Long.MIN_VALUE;
    private boolean on;

    /**
     * One that begins now.
     *
     * @param earlierCounts the numbers of partitions that the backlog was written for; none if nothing is to be held
     * @param takenOverAt the wall clock, in epoch ms
     */
    public RepartitionHold(int partition, Set<Integer> earlierCounts, long takenOverAt) {
        this.partition = partition;
        this.earlierCounts = Set.copyOf(earlierCounts);
        this.takenOverAt = takenOverAt;
        this.on = !earlierCounts.isEmpty();
    }

    /** One that holds nothing. */
    public static RepartitionHold none() {
        return new RepartitionHold(0, Set.of(), 0);
    }

    public boolean isOn() {
        return on;
    }

    boolean covers(String accessPointId) {
        return on && earlierCounts.stream().anyMatch(count -> KeyPartition.of(accessPointId, count) != partition);
    }

    /** No round that it covers closes until log time is past this. It never moves back. */
    long until() {
        return until;
    }

    /** Takes each record before its log time closes anything. */
    void see(Event event) {
        if (!on) {
            return;
        }
        long logTime = event.source().logTime();
        if (caughtUpAt == NOT_YET) {
            until = Math.max(until, logTime + QUIET_MS);
            caughtUpAt = logTime >= takenOverAt ? logTime : NOT_YET;
        } else if (logTime > until) {
            on = false;
        } else if (event instanceof Event.Feedback feedback
                && feedback.timestamp() < caughtUpAt
                && covers(feedback.accessPointId())) {
            until = Math.max(until, Math.min(logTime + QUIET_MS, caughtUpAt + LONGEST_MS));
        }
    }

    /** Takes word that the partition has been read up to this time. */
    void caughtUpWith(long logTime) {
        if (on && caughtUpAt == NOT_YET) {
            caughtUpAt = logTime;
            until = Math.max(until, logTime + QUIET_MS);
        }
        on = on && logTime <= until;
    }
}
