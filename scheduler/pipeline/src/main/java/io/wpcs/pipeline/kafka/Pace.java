package io.wpcs.pipeline.kafka;

import java.time.Duration;

/**
 * Decides how much work goes into each cycle of a poll and a transaction. A cycle costs the brokers and us about as much
 * as a thousand reports, whatever it holds, so it should hold as much as can be had without making anybody wait long:
 *
 * <ul>
 *   <li>Where transactions are few, nothing waits.
 *   <li>Where rounds close all the time, a poll waits until enough records are likely to have come.
 *   <li>Where large transactions come well before their plans start, the next one waits for a part of that time.
 *   <li>In a backlog, output waits until it fills half of a transaction, or for a second.
 * </ul>
 *
 * <p>A transaction holds no more than the brokers take in {@link #AIM}, so that none times out under a quota or on a slow
 * link. Times are {@link System#nanoTime}, passed in. It outlives a session, and is thread-safe.
 */
public final class Pace {
    static final Duration LONGEST_GAP = Duration.ofMillis(70);
    static final Duration AIM = Duration.ofSeconds(2);
    static final long MOST_BYTES = 16 << 20;

    /** The gap is half the longest where this many records come in the longest. */
    static final int RECORDS_WORTH_A_POLL = 2000;

    static final long BACKLOG_REPORTS = 50_000;
    private static final long LONGEST_WAIT_NANOS = Duration.ofSeconds(1).toNanos();

    /** Transactions are frequent while the mean time between the latest is under this. */
    private static final long FREQUENT_NANOS = Duration.ofMillis(80).toNanos();

    /** Each new time between two transactions counts for one part in this many of that mean. */
    private static final int SMOOTHING = 8;

    private static final long LONGEST_REST_NANOS = Duration.ofMillis(200).toNanos();

    /** A rest takes at most one part in this many of the time that the last decisions had to spare. */
    private static final int SHARE_FOR_REST = 5;

    private static final long LEAST_BYTES = 128 << 10;
    private static final int MOST_PATIENCE = 16;

    private long meanBetweenTransactions = 2 * FREQUENT_NANOS;
    private long lastTransaction;
    private long lastPoll;
    private long nextPoll;
    private long commitRest;
    private boolean backlog;
    private long capacity = 1 << 20;
    private int patience = 1;
    private double reportsInARecord = 1;

    public Pace(long now) {
        lastTransaction = now;
        lastPoll = now;
        nextPoll = now;
    }

    /** Takes the mean number of reports in a poll's records, by which those that wait are judged. */
    public synchronized void recordsHold(double reports) {
        reportsInARecord = Math.max(1, reports);
    }

    /** Takes a poll that brought records, and left this many known to be waiting. */
    public synchronized void polled(long now, int records, long recordsWaiting) {
        backlog = recordsWaiting * reportsInARecord > BACKLOG_REPORTS;
        double perNano = (double) records / Math.max(1, now - lastPoll);
        boolean frequent =
                meanBetweenTransactions < FREQUENT_NANOS + commitRest && now - lastTransaction < 4 * FREQUENT_NANOS;
        double gap = 1 / (1.0 / LONGEST_GAP.toNanos() + perNano / RECORDS_WORTH_A_POLL);
        nextPoll = frequent && !backlog && recordsWaiting < RECORDS_WORTH_A_POLL ? now + (long) gap : now;
        lastPoll = now;
    }

    /** How long the next poll should wait; not positive if it need not. */
    public synchronized long restNanos(long now) {
        return nextPoll - now;
    }

    /** Whether this much output should be committed now. */
    public synchronized boolean isDue(long now, long bytes) {
        return bytes >= capacity / 2 || (bytes > 0 && (!backlog || now - lastTransaction >= LONGEST_WAIT_NANOS));
    }

    /** How long output that is due should still wait for more; not positive if it need not. */
    public synchronized long commitRestNanos(long now) {
        return commitRest == 0 ? 0 : lastTransaction + commitRest - now;
    }

    /** Takes a committed transaction's size, and how long it was then until the first of its plans would start. */
    public synchronized void spared(long bytes, Duration time) {
        commitRest = bytes < LEAST_BYTES || time.isNegative()
                ? 0
                : Math.min(LONGEST_REST_NANOS, time.dividedBy(SHARE_FOR_REST).toNanos());
    }

    /** The bytes at which a transaction is full. */
    public synchronized long capacity() {
        return capacity;
    }

    /** By how much a new producer's timeouts are stretched. */
    public synchronized int patience() {
        return patience;
    }

    public synchronized void transactionBegins(long now) {
        // Capped, so that an hour of silence is forgotten as soon as a moment of it.
        meanBetweenTransactions +=
                (Math.min(now - lastTransaction, 4 * FREQUENT_NANOS) - meanBetweenTransactions) / SMOOTHING;
        lastTransaction = now;
    }

    /** A quota lets a burst pass and makes the next writes wait, so speed proves nothing while one is in force. */
    public synchronized void committed(long now, long bytes, boolean throttled) {
        long took = now - lastTransaction;
        if (took > AIM.toNanos()) {
            capacity = Math.max(LEAST_BYTES, Math.min(capacity, bytes * AIM.toNanos() / took));
        } else if (!throttled && bytes >= capacity / 2 && took < AIM.toNanos() / 2) {
            capacity = Math.min(MOST_BYTES, 2 * capacity);
        }
    }

    /** The rounds that close together cannot be parted, so under a quota the next try also gets more time. */
    public synchronized void failed(long now, boolean throttled) {
        if (now - lastTransaction > AIM.toNanos()) {
            capacity = LEAST_BYTES;
            patience = throttled ? Math.min(MOST_PATIENCE, 2 * patience) : patience;
        }
    }
}
