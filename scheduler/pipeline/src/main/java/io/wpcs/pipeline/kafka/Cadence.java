package io.wpcs.pipeline.kafka;

import java.time.Duration;

/**
 * Spaces the polls of a deployment in which rounds close all the time. Each poll, and the transaction that follows it,
 * costs the brokers and us about as much as a thousand reports, whatever it holds. So a poll then waits until enough of
 * them are likely to have come. Where transactions are few, or input is waiting, no poll waits.
 *
 * <p>{@link #transactionBegins} is for the sender, and the rest for the receiver's thread. Times are {@link System#nanoTime}.
 */
final class Cadence {
    static final Duration LONGEST_GAP = Duration.ofMillis(70);

    /** The gap is half the longest where this many records come in the longest. */
    static final int RECORDS_WORTH_A_POLL = 2000;

    /** Transactions are frequent while the mean time between the latest is under this. */
    private static final long FREQUENT_NANOS = Duration.ofMillis(80).toNanos();

    /** Each new time between two transactions counts for one part in this many of that mean. */
    private static final int SMOOTHING = 8;

    private volatile long meanBetweenTransactions = 2 * FREQUENT_NANOS;
    private volatile long lastTransaction;
    private long lastPoll;
    private long nextPoll;

    Cadence(long now) {
        lastTransaction = now;
        lastPoll = now;
        nextPoll = now;
    }

    void transactionBegins(long now) {
        long mean = meanBetweenTransactions;
        // Capped, so that an hour of silence is forgotten as soon as a moment of it.
        meanBetweenTransactions = mean + (Math.min(now - lastTransaction, 4 * FREQUENT_NANOS) - mean) / SMOOTHING;
        lastTransaction = now;
    }

    /** Takes a poll that brought records, and left this many known to be waiting. */
    void polled(long now, int records, long waiting) {
        double perNano = (double) records / Math.max(1, now - lastPoll);
        boolean frequent = meanBetweenTransactions < FREQUENT_NANOS && now - lastTransaction < 4 * FREQUENT_NANOS;
        double gap = 1 / (1.0 / LONGEST_GAP.toNanos() + perNano / RECORDS_WORTH_A_POLL);
        nextPoll = frequent && waiting < RECORDS_WORTH_A_POLL ? now + (long) gap : now;
        lastPoll = now;
    }

    /** How long the next poll should wait; not positive if it need not. */
    long restNanos(long now) {
        return nextPoll - now;
    }
}
