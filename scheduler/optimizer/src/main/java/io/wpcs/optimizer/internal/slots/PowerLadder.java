package io.wpcs.optimizer.internal.slots;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.model.RoundConstants;

/**
 * The beam powers that are worth using on one sensor: the <em>rungs</em> of its harvester's hull, up to Pmax.
 *
 * <p>A rung's <em>yield</em> is Φ(h·P)/(η·h), the beam that would give the paper's ideal harvester as much. In those terms
 * the sensor's own choices are the paper's. Rungs are walked from {@link #TOP} down; the lower ones are points of the hull.
 */
final class PowerLadder {
    static final int TOP = Integer.MAX_VALUE;
    static final int NONE = HarvesterHull.ORIGIN;

    /** Aims a little above the first point, so that no reader's rounding lands below it. */
    private static final double TURN_ON_MARGIN = 1 + 1e-13;

    private static final HarvesterHull NO_CURVE = new HarvesterHull(new double[0], new double[0]);

    private HarvesterHull hull = NO_CURVE;
    private double perGain;
    private double yieldPerWatt;
    private double topPower;
    private double topYield;
    private double topSlope;
    private double topOffset;
    private int belowTop;

    /** Returns false if no beam makes the sensor harvest anything. Its one rung is then Pmax, with no yield. */
    boolean load(RoundConstants round, Beams beams, Sensor sensor, double sensorPerGain) {
        HarvesterHull harvester = sensor.harvester();
        double input = round.gain(sensor) * beams.maxPower();
        perGain = sensorPerGain;
        yieldPerWatt = perGain * round.perEfficiency;
        topPower = beams.maxPower();
        topYield = harvester == null && round.efficiency * input > 0 ? topPower : 0;
        topOffset = 0;
        belowTop = NONE;
        int last = harvester == null ? NONE : harvester.lastPointUpTo(input);
        if (harvester != null && last != NONE) {
            hull = harvester;
            cut(hull.peak[last], input, harvester.outputAfter(last, input));
        }
        return topYield > 0;
    }

    /** The top rung is Pmax itself if that gives more than every point below it, and else the best of those. */
    private void cut(int peak, double input, double output) {
        if (output > hull.outputAt(peak)) {
            belowTop = hull.touch(peak, input, output);
            topYield = output * yieldPerWatt;
            topSlope = hull.slopeFrom(belowTop, input, output);
            topOffset = hull.offsetOf(belowTop, topSlope);
        } else if (peak != NONE) {
            belowTop = hull.before[peak];
            topPower = power(peak);
            topYield = yieldOf(peak);
            topSlope = hull.slope[peak];
            topOffset = hull.offset[peak];
        }
    }

    int below(int rung) {
        return rung == TOP ? belowTop : hull.before[rung];
    }

    double power(int rung) {
        if (rung == TOP) {
            return topPower;
        }
        double power = hull.input[rung] * perGain * (rung == 0 ? TURN_ON_MARGIN : 1);
        return power < topPower ? power : topPower;
    }

    double yieldOf(int rung) {
        return rung == TOP ? topYield : hull.output[rung] * yieldPerWatt;
    }

    /** dΦ/dp between the rung below and this one. */
    double slope(int rung) {
        return rung == TOP ? topSlope : hull.slope[rung];
    }

    /** The λ·S/c from which this rung gives a cheaper joule than the one below; 0 for the lowest. */
    double offset(int rung) {
        return (rung == TOP ? topOffset : hull.offset[rung]) * perGain;
    }

    /** The most that a second of beam earns, before λ is paid, if a joule of yield is worth this much. */
    double bestEarning(double worth, double energyPrice) {
        double best = worth * topYield - energyPrice * topPower;
        for (int rung = belowTop; rung != NONE; rung = hull.before[rung]) {
            double earning = worth * yieldOf(rung) - energyPrice * power(rung);
            best = earning > best ? earning : best;
        }
        return best;
    }
}
