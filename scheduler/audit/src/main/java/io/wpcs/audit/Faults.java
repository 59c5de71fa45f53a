package io.wpcs.audit;

import io.wpcs.schemas.v3.SensorAllocation;

/** Notes what is wrong with one round. Every comparison is written so that NaN fails it. */
final class Faults {
    /** Quantities below this may have underflowed on the way. */
    private static final double NEGLIGIBLE = 1e-90;

    private final ClaimedRound round;
    private final Report report;
    private boolean any;

    Faults(ClaimedRound round, Report report) {
        this.round = round;
        this.report = report;
    }

    boolean any() {
        return any;
    }

    void fail(Violation kind, String what) {
        any = true;
        report.violation(kind, "%s: %s", round, what);
    }

    void fail(Violation kind, SensorAllocation allocation, String what) {
        fail(kind, "sensor '" + allocation.getSensorId() + "': " + what);
    }

    void atMost(SensorAllocation allocation, String lesser, double value, String greater, double limit) {
        if (!(value <= limit)) {
            fail(Violation.CONSTRAINT, allocation, lesser + " (" + value + ") exceeds " + greater + " (" + limit + ")");
        }
    }

    void agree(SensorAllocation allocation, String field, double reported, double actual, double tolerance) {
        if (differ(reported, actual, tolerance)) {
            fail(Violation.MISREPORTED, allocation, field + " is given as " + reported + " but is " + actual);
        }
    }

    void agree(String field, double reported, double actual, double tolerance) {
        if (differ(reported, actual, tolerance)) {
            fail(Violation.MISREPORTED, field + " is given as " + reported + " but is " + actual);
        }
    }

    /** For a quantity that the audit knows only so far. */
    void between(String field, double reported, double least, double most) {
        if (!(reported >= least && reported <= most)) {
            fail(Violation.MISREPORTED, field + " is given as " + reported + " but is from " + least + " to " + most);
        }
    }

    /** An infinite value would make its own relative tolerance infinite. */
    private static boolean differ(double reported, double actual, double tolerance) {
        double difference = Math.abs(reported - actual);
        return !(Double.isFinite(difference) && difference <= tolerance + NEGLIGIBLE);
    }
}
