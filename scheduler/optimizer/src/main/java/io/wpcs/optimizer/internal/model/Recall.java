package io.wpcs.optimizer.internal.model;

import java.util.List;

/** What a solver recalls of the round before: its λ, and each sensor's ratio by the hash of its id. Immutable. */
public final class Recall {
    /** A cold start. */
    public static final Recall NONE = new Recall(Double.NaN, new int[0], new double[0], new float[0]);

    private static final int HINTS = 5;

    private final double lambda;
    private final int[] idHashes;
    private final double[] ratios;

    /** Each sensor's 1/h, S, best ratio for a first bit, and the slopes of log S and R in log h; or empty. */
    private final float[] hints;

    public Recall(double lambda, int[] idHashes, double[] ratios, float[] hints) {
        this.lambda = lambda;
        this.idHashes = idHashes;
        this.ratios = ratios;
        this.hints = hints;
    }

    /** From what was stored, which has no hints. */
    public static Recall of(double lambda, List<String> sensorIds, double[] ratios) {
        return new Recall(lambda, sensorIds.stream().mapToInt(String::hashCode).toArray(), ratios.clone(), newHints(0));
    }

    public static Recall after(double lambda, AllocationTable plan) {
        int[] hashes = plan.sensors.stream()
                .mapToInt(sensor -> sensor.sensorId().hashCode())
                .toArray();
        return new Recall(lambda, hashes, plan.ratio, newHints(0));
    }

    public static float[] newHints(int sensors) {
        return new float[HINTS * sensors];
    }

    public static void putHints(float[] hints, int i, SensorState state) {
        hints[HINTS * i] = (float) state.perGain;
        hints[HINTS * i + 1] = (float) state.snr;
        hints[HINTS * i + 2] = (float) state.entryRatio;
        hints[HINTS * i + 3] = (float) state.snrPerGain;
        hints[HINTS * i + 4] = (float) state.ratioPerGain;
    }

    public double lambda() {
        return lambda;
    }

    int[] idHashes() {
        return idHashes;
    }

    public double ratio(int i) {
        return ratios[i];
    }

    public boolean hasHints() {
        return hints.length > 0;
    }

    public double perGain(int i) {
        return hints[HINTS * i];
    }

    public double snr(int i) {
        return hints[HINTS * i + 1];
    }

    public double entryRatio(int i) {
        return hints[HINTS * i + 2];
    }

    double snrPerGain(int i) {
        return hints[HINTS * i + 3];
    }

    double ratioPerGain(int i) {
        return hints[HINTS * i + 4];
    }
}
