package io.wpcs.optimizer.internal.slots;

/**
 * A harvester's curve in watts, with the rising concave hull, from the origin, of each of its prefixes.
 *
 * <p>A beam's most power cuts the curve at a different place for each sensor. But the hull that ends at a given point is
 * the same for all, so each point needs only a link to the one before it.
 */
public class HarvesterHull {
    static final int ORIGIN = -1;

    /** An input this close below the first point is at it: decibels do not convert exactly. */
    private static final double ROUNDING = 1e-13;

    // Each point's input and output, in W.
    final double[] input;
    final double[] output;

    /** The first point with the most output among those up to this one; the origin if none has any. */
    final int[] peak;

    // For a point that is its own peak: the one before it on the hull, and the edge between them.
    final int[] before;
    final double[] slope;
    final double[] offset;

    protected HarvesterHull(double[] input, double[] output) {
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

    protected final double outputFor(double watts) {
        return outputAfter(lastPointUpTo(watts), watts);
    }

    /** The last point whose input is at most this, or −1. */
    int lastPointUpTo(double watts) {
        int low = -1;
        int high = input.length;
        while (high - low > 1) {
            int middle = (low + high) >> 1;
            if (input[middle] <= watts) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low < 0 && watts >= input[0] * (1 - ROUNDING) ? 0 : low;
    }

    /** Φ for an input from point j up to the next. */
    double outputAfter(int j, double watts) {
        if (j < 0 || j == input.length - 1 || watts <= input[j]) {
            return outputAt(j);
        }
        return output[j] + (output[j + 1] - output[j]) * ((watts - input[j]) / (input[j + 1] - input[j]));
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
