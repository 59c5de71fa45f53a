package io.wpcs.audit;

import io.wpcs.schemas.v3.HarvesterPoint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A harvester's output Φ, in watts: 0 below the first point, straight between points, and flat above the last. */
final class Curve {
    /** The rounding that a received power may carry. */
    private static final double ROUNDING = 1e-13;

    private final double[] inputs;
    private final double[] outputs;

    Curve(List<HarvesterPoint> points) {
        List<HarvesterPoint> rising = points.stream()
                .sorted(Comparator.comparingDouble(HarvesterPoint::getInputDbm))
                .toList();
        this.inputs = new double[rising.size()];
        this.outputs = new double[rising.size()];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = Math.pow(10, rising.get(i).getInputDbm() / 10) / 1000;
            outputs[i] = inputs[i] * rising.get(i).getEfficiency();
        }
    }

    int points() {
        return inputs.length;
    }

    double inputAt(int point) {
        return inputs[point];
    }

    double outputAt(int point) {
        return outputs[point];
    }

    double output(double input) {
        int found = Arrays.binarySearch(inputs, input);
        int below = found >= 0 ? found : -found - 2;
        if (below < 0) {
            return inputs.length > 0 && input * (1 + ROUNDING) >= inputs[0] ? outputs[0] : 0;
        }
        if (below == inputs.length - 1) {
            return outputs[below];
        }
        double share = (input - inputs[below]) / (inputs[below + 1] - inputs[below]);
        return outputs[below] * (1 - share) + outputs[below + 1] * share;
    }

    /** The most within rounding of this input. A steep stretch would otherwise magnify the rounding. */
    double outputNear(double input) {
        return Math.max(output(input), Math.max(output(input * (1 - ROUNDING)), output(input * (1 + ROUNDING))));
    }

    /** The input at which it turns on; infinite if it never does. */
    double onset() {
        for (int i = 0; i < inputs.length; i++) {
            if (outputs[i] > 0) {
                return inputs[Math.max(0, i - 1)];
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
