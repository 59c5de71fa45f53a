package io.wpcs.optimizer;

import java.util.List;

/** What one round passes to the next. It changes the time taken, never the answer beyond the tolerance. Immutable. */
public final class WarmStart {
    /** A cold start. */
    public static final WarmStart NONE = new WarmStart(Double.NaN, new int[0], new float[0]);

    final double lambda;
    final int[] idHashes;
    final float[] ratios;

    WarmStart(double lambda, int[] idHashes, float[] ratios) {
        this.lambda = lambda;
        this.idHashes = idHashes;
        this.ratios = ratios;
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
        float[] compact = new float[ratios.length];
        for (int i = 0; i < compact.length; i++) {
            compact[i] = (float) ratios[i];
        }
        return new WarmStart(
                lambda, sensorIds.stream().mapToInt(String::hashCode).toArray(), compact);
    }
}
