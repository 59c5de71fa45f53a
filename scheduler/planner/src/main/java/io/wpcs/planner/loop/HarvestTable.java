package io.wpcs.planner.loop;

import io.wpcs.optimizer.Harvester;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a harvester puts out on average when the channel is uncertain. The channel's amplitude is taken to be normal, with
 * a standard deviation that is some share of its mean: the <em>spread</em>. Inputs are logarithms of watts, at that mean.
 */
final class HarvestTable {
    private static final double SPREAD_STEP = 0.05;
    private static final int SPREADS = 20;
    private static final double STEP = Arithmetic.NATS_PER_DB / 2;

    /** How far past its first and last points a curve is tabled. */
    private static final double BEYOND = 12 * Arithmetic.NATS_PER_DB;

    private static final double AMPLE = 0.8;
    private static final double[] QUANTILES = quantiles(24);

    private final @Nullable Harvester curve;
    private final double efficiency;
    private final double first;
    private final int size;
    private final @Nullable Row[] rows = new Row[SPREADS];

    /** The table for one spread. */
    final class Row {
        private final float[] means = new float[size];
        private final float[] steadiness = new float[size];

        /** The input with the best efficiency. */
        final double thriftiest;

        /** The least input that gives most of what the harvester can. */
        final double ample;

        private Row(double spread) {
            double best = 0;
            int bestAt = 0;
            for (int i = 0; i < size; i++) {
                double watts = Arithmetic.exp(first + i * STEP);
                double sum = 0;
                double squares = 0;
                for (double quantile : QUANTILES) {
                    double amplitude = Math.max(0, 1 + spread * quantile);
                    double input = watts * amplitude * amplitude;
                    double output = curve == null ? efficiency * input : curve.output(input);
                    sum += output;
                    squares += output * output;
                }
                means[i] = (float) (sum / QUANTILES.length);
                steadiness[i] = sum == 0 ? 0 : (float) (sum * sum / (squares * QUANTILES.length));
                if (sum / watts > best * 1.001) {
                    best = sum / watts;
                    bestAt = i;
                }
            }
            thriftiest = first + bestAt * STEP;
            double most =
                    IntStream.range(0, size).mapToDouble(i -> means[i]).max().orElse(0);
            ample = first
                    + STEP
                            * IntStream.range(0, size)
                                    .filter(i -> means[i] >= AMPLE * most)
                                    .findFirst()
                                    .orElse(0);
        }

        /** In W. */
        double mean(double input) {
            return at(means, input);
        }

        /** The mean squared over the mean square: 1 for a sure output, and p for all or nothing with a chance of p. */
        double steadiness(double input) {
            return at(steadiness, input);
        }

        private double at(float[] column, double input) {
            double place = (input - first) * (1 / STEP);
            if (place >= size - 1) {
                return column[size - 1];
            }
            int below = (int) place;
            return place <= 0 ? 0 : column[below] + (place - below) * (column[below + 1] - column[below]);
        }
    }

    /** With no curve, {@code efficiency} holds from −90 to 60 dBm. */
    HarvestTable(@Nullable Harvester curve, double efficiency) {
        this.curve = curve;
        this.efficiency = efficiency;
        double from = curve == null ? -90 : curve.points().get(0).inputDbm();
        double to = curve == null
                ? 60
                : curve.points().get(curve.points().size() - 1).inputDbm();
        this.first = (from - 30) * Arithmetic.NATS_PER_DB - BEYOND;
        this.size = (int) (((to - from) * Arithmetic.NATS_PER_DB + 2 * BEYOND) / STEP) + 2;
    }

    Row row(double spread) {
        int index = (int) Math.min(SPREADS - 1, spread * (1 / SPREAD_STEP));
        Row row = rows[index];
        if (row == null) {
            row = new Row((index + 0.5) * SPREAD_STEP);
            rows[index] = row;
        }
        return row;
    }

    /** Of the normal distribution, by Tukey's approximation. */
    private static double[] quantiles(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> (i + 0.5) / count)
                .map(p -> 4.91 * (StrictMath.pow(p, 0.14) - StrictMath.pow(1 - p, 0.14)))
                .toArray();
    }
}
