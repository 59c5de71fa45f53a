package io.wpcs.planner.loop;

import io.wpcs.optimizer.internal.FastExpLog;

/**
 * Functions that give the same bits on every machine, since two planners that differ by a rounding error soon differ
 * everywhere.
 */
final class Arithmetic {
    static final double NATS_PER_DB = StrictMath.log(10) / 10;

    private static final double LIFT = 0x1p200;
    private static final double LOG_LIFT = StrictMath.log(LIFT);
    private static final int DROPPED_BITS = 15;

    private Arithmetic() {}

    /** From 1e-50 up. Zero gives −139. */
    static double log(double x) {
        return FastExpLog.log1p(x * LIFT) - LOG_LIFT;
    }

    static double exp(double x) {
        double grown = 1 + FastExpLog.expm1(Math.min(Math.abs(x), 700));
        return x < 0 ? 1 / grown : grown;
    }

    /** NaN gives the least. */
    static double clamp(double x, double least, double most) {
        return x > least ? (x < most ? x : most) : least;
    }

    /** About the chance that a standard normal number is below z, with heavier tails. */
    static double below(double z) {
        return 1 / (1 + exp(-1.7 * z));
    }

    /** About the mean of a standard normal number that is known to be above z. */
    static double meanAbove(double z) {
        return z < 0 ? 0.8 * exp(z * (0.64 - 0.36 * z)) : (z + Math.sqrt(z * z + 2.56)) / 2;
    }

    /** A number from 0 up in 16 bits: a float's exponent and the first 8 bits of its fraction, so to 0.2%. */
    static char brief(double x) {
        int bits = Float.floatToRawIntBits((float) clamp(x, 0, 1e38));
        return (char) ((bits + (1 << (DROPPED_BITS - 1))) >>> DROPPED_BITS);
    }

    static double full(char brief) {
        return Float.intBitsToFloat(brief << DROPPED_BITS);
    }
}
