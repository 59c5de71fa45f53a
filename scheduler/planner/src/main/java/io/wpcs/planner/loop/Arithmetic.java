package io.wpcs.planner.loop;

/**
 * Functions for estimates: quick, good to about 0.01%, and with the same bits on every machine, since two planners that
 * differ by a rounding error soon differ everywhere.
 */
final class Arithmetic {
    static final double NATS_PER_DB = StrictMath.log(10) / 10;

    static final double LN2 = StrictMath.log(2);

    private static final int FRACTION_BITS = 52;
    private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** Adding this rounds a double to an integer, and leaves that integer in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int DROPPED_BITS = 15;

    private Arithmetic() {}

    /** With a polynomial fitted from √½ to √2. Zero gives −709. */
    static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - ROOT_HALF) >> FRACTION_BITS;
        double r = Double.longBitsToDouble(bits - (exponent << FRACTION_BITS)) - 1;
        double square = r * r;
        return exponent * LN2 + r + square * ((0.33523 * r - 0.49957) + square * (0.18047 * r - 0.26868));
    }

    static double log1p(double x) {
        return x < 1e-6 ? x : log(1 + x);
    }

    static double exp(double x) {
        double within = clamp(x, -700, 700);
        double rounded = within * (1 / LN2) + ROUNDER;
        double r = within - (rounded - ROUNDER) * LN2;
        double square = r * r;
        double power =
                Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + Double.MAX_EXPONENT) << FRACTION_BITS);
        return power * ((1 + r) + square * (1. / 2 + r * (1. / 6) + square * (1. / 24)));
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
