package io.wpcs.optimizer;

import io.wpcs.optimizer.internal.Range;
import io.wpcs.optimizer.internal.slots.HarvesterHull;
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
public final class Harvester extends HarvesterHull {
    /** The most points that a curve may have. */
    public static final int MAX_POINTS = 256;

    private static final String KEY = "harvester";
    private static final Range INPUT_DBM = Range.from(-150, 90);
    private static final Range EFFICIENCY = Range.from(0, 1);

    private final List<Point> points;
    private final int hash;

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
        super(
                rising.stream().mapToDouble(Point::watts).toArray(),
                rising.stream()
                        .mapToDouble(point -> point.watts() * point.efficiency())
                        .toArray());
        points = rising;
        hash = rising.hashCode();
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
        for (int j = 1; j < count; j++) {
            if (checked[j].watts() <= checked[j - 1].watts()) {
                throw new InvalidQuantityException(
                        KEY, "has two points at " + Range.format(checked[j].inputDbm()) + " dBm, but may have one");
            }
        }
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
        return outputFor(watts);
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
