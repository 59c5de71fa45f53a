package io.wpcs.pipeline.kafka;

/**
 * The wall clock, corrected where the broker's stamps on our own records prove it wrong. A scheduler whose clock ran
 * ahead would otherwise close every round early. Thread-safe.
 */
final class BrokerClock {
    private volatile long offsetMs;

    long millis() {
        return System.currentTimeMillis() + offsetMs;
    }

    /** The broker stamped a record between our two readings. The correction errs towards late. */
    void calibrate(long sentAt, long appendedAt, long acknowledgedAt) {
        boolean agrees = sentAt <= appendedAt && appendedAt <= acknowledgedAt;
        offsetMs = agrees ? 0 : appendedAt - acknowledgedAt;
    }
}
