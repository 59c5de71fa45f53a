package io.wpcs.optimizer.internal;

import java.math.BigDecimal;

/** The values that a quantity may take. NaN is in no range. */
public record Range(double min, double max, boolean zeroToo, boolean whole) {
    public static Range from(double min, double max) {
        return new Range(min, max, false, false);
    }

    public static Range atLeast(double min) {
        return from(min, Double.POSITIVE_INFINITY);
    }

    public Range orZero() {
        return new Range(min, max, true, whole);
    }

    public Range wholeNumbers() {
        return new Range(min, max, zeroToo, true);
    }

    public boolean contains(double value) {
        if (value >= min && value <= max) {
            return !whole || value == (int) value;
        }
        return zeroToo && value == 0;
    }

    public String inWords() {
        return (whole ? "a whole number, " : "") + limits();
    }

    /** What is wrong with a value that is outside: "is 1.5, but must be from 0 to 1". */
    public String complaint(double value) {
        return "is " + format(value) + ", but must be " + (value == (int) value ? limits() : inWords());
    }

    private String limits() {
        String span = Double.isFinite(max) ? "from " + format(min) + " to " + format(max) : "at least " + format(min);
        return zeroToo ? "0, or " + span : span;
    }

    public static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)) {
            return digits.toPlainString();
        }
        int exponent = digits.precision() - digits.scale() - 1;
        return digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
