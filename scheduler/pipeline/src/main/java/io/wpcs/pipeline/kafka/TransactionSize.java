package io.wpcs.pipeline.kafka;

import java.time.Duration;

/**
 * Sizes transactions to what the brokers take, so that none times out under a quota or on a slow link. The size starts
 * small, doubles while full transactions are quick, and falls to what a slow one shows to fit in {@link #AIM}. It
 * outlives a session. One thread writes it at a time; any may read.
 */
final class TransactionSize {
    static final long MOST_BYTES = 16 << 20;
    static final Duration AIM = Duration.ofSeconds(2);

    private static final long FIRST_BYTES = 1 << 20;
    private static final long LEAST_BYTES = 128 << 10;
    private static final int MOST_PATIENCE = 16;

    private volatile long bytes = FIRST_BYTES;
    private volatile int patience = 1;

    long bytes() {
        return bytes;
    }

    /** By how much a new producer's timeouts are stretched. */
    int patience() {
        return patience;
    }

    /** A quota lets a burst pass and makes the next writes wait, so speed proves nothing while one is in force. */
    void committed(long weight, Duration took, boolean throttled) {
        long now = bytes;
        if (took.compareTo(AIM) > 0) {
            bytes = Math.max(LEAST_BYTES, Math.min(now, weight * AIM.toMillis() / took.toMillis()));
        } else if (!throttled && weight >= now / 2 && took.compareTo(AIM.dividedBy(2)) < 0) {
            bytes = Math.min(MOST_BYTES, 2 * now);
        }
    }

    /** The rounds that close together cannot be parted, so under a quota the next try also gets more time. */
    void failed(Duration took, boolean throttled) {
        if (took.compareTo(AIM) > 0) {
            bytes = LEAST_BYTES;
            patience = throttled ? Math.min(MOST_PATIENCE, 2 * patience) : patience;
        }
    }
}
