package io.wpcs.optimizer;

/**
 * The rising concave hull, from the origin, of every prefix of a harvester's curve.
 *
 * <p>A beam's most power cuts the curve at a different place for each sensor. But the hull that ends at a given point is
 * the same for all, so each point needs only a link to the one before it.
 */
final class HarvesterHull {
    static final int ORIGIN = -1;

    // Each point's input and output, in W.
    final double[] input;
    final double[] output;

    /** The first point with the most output among those up to this one; the origin if none has any. */
    final int[] peak;

    // For a point that is its own peak: the one before it on the hull, and the edge between them.
    final int[] before;
    final double[] slope;
    final double[] offset;

    HarvesterHull(double[] input, double[] output) {
        this.input = input;
        this.output = output;
        peak = new int[input.length];
        before = new int[input.length];
        slope = new double[input.length];
        offset = new double[input.length];
        int last = ORIGIN;
        for (int j = 0; j < input.length; j++) {
            if (output[j] > outputAt(last)) {
                before[j] = touch(last, input[j], output[j]);
                slope[j] = slopeFrom(before[j], input[j], output[j]);
                offset[j] = offsetOf(before[j], slope[j]);
                last = j;
            }
            peak[j] = last;
        }
    }

    double outputAt(int j) {
        return j == ORIGIN ? 0 : output[j];
    }

    /** Where the hull that ends at point {@code last} is touched by a line from a further, higher point. */
    int touch(int last, double in, double out) {
        int j = last;
        while (j != ORIGIN && out - output[j] >= slope[j] * (in - input[j])) {
            j = before[j];
        }
        return j;
    }

    double slopeFrom(int j, double in, double out) {
        return j == ORIGIN ? out / in : (out - output[j]) / (in - input[j]);
    }

    /** How far left of the origin a line through point j with this slope reaches an output of 0, in W of input. */
    double offsetOf(int j, double edgeSlope) {
        return j == ORIGIN ? 0 : output[j] / edgeSlope - input[j];
    }
}
