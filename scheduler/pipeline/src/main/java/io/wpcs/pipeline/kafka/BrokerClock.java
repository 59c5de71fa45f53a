package io.wpcs.pipeline.kafka;

/**
 * The wall clock, corrected where the broker's stamps on our own records prove it wrong. A scheduler whose clock ran
 * ahead would otherwise close every round early. Thread-safe.
 */
public final class BrokerClock {
    private volatile long offsetMs;
    private volatile boolean calibrated;

    public long millis() {
        return System.currentTimeMillis() + offsetMs;
    }

    /** A time that the broker's clock has reached. Until the first commit has shown that clock, none is known. */
    public long provenMillis() {
        return calibrated ? millis() : Long.MIN_VALUE;
    }

    /** The broker stamped a record between our two readings. The correction errs towards late. */
    public void calibrate(long sentAt, long appendedAt, long acknowledgedAt) {
        boolean agrees = sentAt <= appendedAt && appendedAt <= acknowledgedAt;
        offsetMs = agrees ? 0 : appendedAt - acknowledgedAt;
        calibrated = true;
    }
}
