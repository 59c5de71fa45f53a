package io.wpcs.load.world;

import java.util.SplittableRandom;

/**
 * Rayleigh fading with memory: a complex Gaussian amplitude g that moves each round as g' = ρ·g + √(1 − ρ²)·w. So |g|²
 * is exponential with mean 1, and its correlation from one round to the next is ρ².
 */
public final class Fading {
    private static final double PART_DEVIATION = Math.sqrt(0.5);
    private static final double DEEPEST_FADE = 1e-12;

    private final double correlation;
    private final double innovation;

    public Fading(double correlation) {
        this.correlation = correlation;
        this.innovation = PART_DEVIATION * Math.sqrt(1 - correlation * correlation);
    }

    /** Draws an amplitude into {@code state[at]} and {@code state[at + 1]}. */
    public static void start(float[] state, int at, SplittableRandom random) {
        state[at] = (float) (PART_DEVIATION * random.nextGaussian());
        state[at + 1] = (float) (PART_DEVIATION * random.nextGaussian());
    }

    /** Moves that amplitude on by a round and returns |g|², which is never 0. */
    public double next(float[] state, int at, SplittableRandom random) {
        double real = correlation * state[at] + innovation * random.nextGaussian();
        double imaginary = correlation * state[at + 1] + innovation * random.nextGaussian();
        state[at] = (float) real;
        state[at + 1] = (float) imaginary;
        return Math.max(DEEPEST_FADE, real * real + imaginary * imaginary);
    }

    /** Rician fading: the same beside a steady path, which has {@code steady} times the power of the scattered ones. */
    double next(float[] state, int at, SplittableRandom random, double steady) {
        double scattered = next(state, at, random);
        return Math.max(DEEPEST_FADE, (steady + 2 * Math.sqrt(steady) * state[at] + scattered) / (1 + steady));
    }
}
