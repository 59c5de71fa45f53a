package io.wpcs.optimizer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A harvester's curve: how much of the power that reaches it comes out. Immutable; share one among a fleet's sensors.
 *
 * <pre>{@code
 * Harvester harvester = Harvester.of(List.of(new Harvester.Point(-12, 0.08), new Harvester.Point(-6, 0.55)));
 * }</pre>
 *
 * <p>The output is 0 below the first point, straight between points in watts, and flat above the last.
 */
public final class Harvester {
    /** The most points that a curve may have. */
    public static final int MAX_POINTS = 256;

    private static final String KEY = "harvester";
    private static final Range INPUT_DBM = Range.from(-150, 90);
    private static final Range EFFICIENCY = Range.from(0, 1);

    /** An input this close below the first point is at it: decibels do not convert exactly. */
    private static final double ROUNDING = 1e-13;

    private final List<Point> points;
    private final int hash;

    // Each point's input and output, in W.
    private final double[] inputs;
    private final double[] outputs;

    /** The points that are worth aiming for. */
    final HarvesterHull hull;

    /**
     * One measurement.
     *
     * @param inputDbm the power that reaches the harvester, from −150 to 90 dBm
     * @param efficiency the share of it that comes out, from 0 to 1
     */
    public record Point(double inputDbm, double efficiency) {
        private double watts() {
            return StrictMath.pow(10, inputDbm / 10 - 3);
        }
    }

    private Harvester(List<Point> rising) {
        points = rising;
        hash = rising.hashCode();
        inputs = rising.stream().mapToDouble(Point::watts).toArray();
        outputs = new double[inputs.length];
        for (int j = 0; j < inputs.length; j++) {
            if (j > 0 && inputs[j] <= inputs[j - 1]) {
                throw new InvalidQuantityException(
                        KEY, "has two points at " + Range.format(rising.get(j).inputDbm()) + " dBm, but may have one");
            }
            outputs[j] = inputs[j] * rising.get(j).efficiency();
        }
        hull = new HarvesterHull(inputs, outputs);
    }

    /**
     * Returns the curve through these points, which may be in any order.
     *
     * @throws InvalidQuantityException if there are none or too many, two have one input, or one is out of range
     */
    public static Harvester of(List<Point> points) {
        int count = Require.present(KEY, points).size();
        if (count == 0 || count > MAX_POINTS) {
            throw new InvalidQuantityException(KEY, "has " + count + " points, but must have from 1 to " + MAX_POINTS);
        }
        Point[] checked = points.toArray(new Point[0]);
        for (int j = 0; j < count; j++) {
            checked[j] = check(checked[j], "point " + (j + 1));
        }
        Arrays.sort(checked, Comparator.comparingDouble(Point::inputDbm));
        return new Harvester(List.of(checked));
    }

    private static Point check(@Nullable Point point, String name) {
        if (point == null) {
            throw new InvalidQuantityException(KEY, name + " is missing");
        }
        if (!INPUT_DBM.contains(point.inputDbm())) {
            throw new InvalidQuantityException(KEY, name + ": inputDbm " + INPUT_DBM.complaint(point.inputDbm()));
        }
        if (!EFFICIENCY.contains(point.efficiency())) {
            String where = name + " (" + Range.format(point.inputDbm()) + " dBm)";
            throw new InvalidQuantityException(KEY, where + ": efficiency " + EFFICIENCY.complaint(point.efficiency()));
        }
        // Adding 0 turns −0 into 0, so that equal curves are equal objects.
        return new Point(point.inputDbm() + 0.0, point.efficiency() + 0.0);
    }

    /** Returns the points, by rising input. */
    public List<Point> points() {
        return points;
    }

    /** Returns Φ, the watts that come out when this many reach the harvester. */
    public double output(double watts) {
        return outputAfter(lastPointUpTo(watts), watts);
    }

    /** The last point whose input is at most this, or −1. */
    int lastPointUpTo(double watts) {
        int low = -1;
        int high = inputs.length;
        while (high - low > 1) {
            int middle = (low + high) >> 1;
            if (inputs[middle] <= watts) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low < 0 && watts >= inputs[0] * (1 - ROUNDING) ? 0 : low;
    }

    /** Φ for an input from point j up to the next. */
    double outputAfter(int j, double watts) {
        if (j < 0) {
            return 0;
        }
        if (j == inputs.length - 1 || watts <= inputs[j]) {
            return outputs[j];
        }
        return outputs[j] + (outputs[j + 1] - outputs[j]) * ((watts - inputs[j]) / (inputs[j + 1] - inputs[j]));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Harvester that && hash == that.hash && points.equals(that.points));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "Harvester" + points;
    }
}
