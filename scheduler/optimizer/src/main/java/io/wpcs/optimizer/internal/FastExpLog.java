package io.wpcs.optimizer.internal;

/**
 * Exponentials and logarithms for the hot loop: a table and a short series each, accurate to 1e-13.
 *
 * <p>The model needs e^x − 1 and log(1 + x), which JDK 17 computes in native calls that cost more than the rest of a pass.
 */
public final class FastExpLog {
    public static final double LN2 = Math.log(2);

    private static final int MANTISSA_BITS = 52;
    private static final int TABLE_BITS = 8;
    private static final int TABLE_SIZE = 1 << TABLE_BITS;
    private static final int BITS_BELOW_TABLE = MANTISSA_BITS - TABLE_BITS;
    private static final double[] POWERS = new double[TABLE_SIZE];
    private static final double[] LOGS = new double[TABLE_SIZE];

    /** Adding this rounds a double to an integer, and leaves that integer in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    static {
        for (int i = 0; i < TABLE_SIZE; i++) {
            POWERS[i] = StrictMath.pow(2, (double) i / TABLE_SIZE);
            LOGS[i] = StrictMath.log1p((double) i / TABLE_SIZE);
        }
    }

    private FastExpLog() {}

    /** e^x − 1, for x from 0 to 700. */
    public static double expm1(double x) {
        double rounded = x * (TABLE_SIZE / LN2) + ROUNDER;
        long steps = (int) Double.doubleToRawLongBits(rounded);
        double r = x - (rounded - ROUNDER) * (LN2 / TABLE_SIZE);
        double base = POWERS[(int) steps & (TABLE_SIZE - 1)]
                * Double.longBitsToDouble(((steps >> TABLE_BITS) + Double.MAX_EXPONENT) << MANTISSA_BITS);
        double r2 = r * r;
        return (base - 1) + base * (r + r2 * (1. / 2 + r * (1. / 6) + r2 * (1. / 24)));
    }

    /** log(1 + x), for x ≥ 0. */
    public static double log1p(double x) {
        long leading = Double.doubleToRawLongBits(1 + x) >>> BITS_BELOW_TABLE;
        double base = Double.longBitsToDouble(leading << BITS_BELOW_TABLE);
        double r = (x - (base - 1)) / base;
        double r2 = r * r;
        double series = r + r2 * ((r * (1. / 3) - 1. / 2) + r2 * (r * (1. / 5) - 1. / 4 - r2 * (1. / 6)));
        return (((int) leading >> TABLE_BITS) - Double.MAX_EXPONENT) * LN2
                + LOGS[(int) leading & (TABLE_SIZE - 1)]
                + series;
    }

    /** Roughly log(a/b), with an error of third order near a = b: good for a Newton step, and nothing else. */
    public static double roughLogRatio(double a, double b) {
        double near = 2 * (a - b) / (a + b);
        return Math.abs(near) < 0.7 ? near : Math.log(a / b);
    }
}
