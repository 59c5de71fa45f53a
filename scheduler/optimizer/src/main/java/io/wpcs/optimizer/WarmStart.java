package io.wpcs.optimizer;

import io.wpcs.optimizer.internal.model.Recall;
import java.util.List;

/**
 * What one round passes to the next. It changes the time taken, never the answer beyond the tolerance. Immutable, and 32
 * bytes for each sensor.
 */
public final class WarmStart {
    /** A cold start. */
    public static final WarmStart NONE = new WarmStart(Recall.NONE);

    final Recall recall;

    WarmStart(Recall recall) {
        this.recall = recall;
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
        return new WarmStart(Recall.of(lambda, sensorIds, ratios));
    }
}
