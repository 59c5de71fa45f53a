package io.wpcs.optimizer;

import java.util.List;

/**
 * What one round passes to the next. It changes the time taken, never the answer beyond the tolerance. Immutable, and 24
 * bytes for each sensor.
 */
public final class WarmStart {
    /** A cold start. */
    public static final WarmStart NONE = new WarmStart(Double.NaN, new int[0], new double[0], new float[0]);

    private static final int HINTS = 3;

    private final double lambda;
    private final int[] idHashes;
    private final double[] ratios;

    /** Each sensor's 1/h, signal-to-noise ratio, and best ratio for a first bit; or empty. */
    private final float[] hints;

    WarmStart(double lambda, int[] idHashes, double[] ratios, float[] hints) {
        this.lambda = lambda;
        this.idHashes = idHashes;
        this.ratios = ratios;
        this.hints = hints;
    }

    /**
     * Rebuilds a start from a stored λ and each sensor's compression ratio. Any values are safe.
     *
     * @throws IllegalArgumentException if there is not one ratio for each id
     */
    public static WarmStart of(double lambda, List<String> sensorIds, double[] ratios) {
        if (sensorIds.size() != ratios.length) {
            throw new IllegalArgumentException(sensorIds.size() + " sensor ids, but " + ratios.length + " ratios");
        }
        return new WarmStart(
                lambda, sensorIds.stream().mapToInt(String::hashCode).toArray(), ratios.clone(), newHints(0));
    }

    static WarmStart after(double lambda, AllocationTable plan) {
        int[] hashes = plan.sensors.stream()
                .mapToInt(sensor -> sensor.sensorId().hashCode())
                .toArray();
        return new WarmStart(lambda, hashes, plan.ratio, newHints(0));
    }

    static float[] newHints(int sensors) {
        return new float[HINTS * sensors];
    }

    static void putHints(float[] hints, int i, SensorState state) {
        hints[HINTS * i] = (float) state.perGain;
        hints[HINTS * i + 1] = (float) state.snr;
        hints[HINTS * i + 2] = (float) state.entryRatio;
    }

    double lambda() {
        return lambda;
    }

    int[] idHashes() {
        return idHashes;
    }

    double ratio(int i) {
        return ratios[i];
    }

    boolean hasHints() {
        return hints.length > 0;
    }

    double perGain(int i) {
        return hints[HINTS * i];
    }

    double snr(int i) {
        return hints[HINTS * i + 1];
    }

    double entryRatio(int i) {
        return hints[HINTS * i + 2];
    }
}
