package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.FastExpLog;

/**
 * Turns the fast solver's points into a plan, and adds up its utility and upper bound with one logarithm a sensor.
 *
 * <p>A sensor adds g·ν·T + a·(y − 1 − log y) to the bound. With u = b·ℓ/loss and ρ = y·(1 + u), which is 1 at the
 * optimum, −log y = log(1 + u) − log ρ ≤ log(1 + u) + 1/ρ − 1. So a·(log(1 + u) − y·u + (ρ − 1)²/ρ) is a safe stand-in for
 * the second term, and its logarithm is the sensor's utility.
 */
public final class Certificate {
    private final BitCosts at = new BitCosts();

    // a and b are copied so that adding up need not visit each sensor's record again.
    private final double[] a;
    private final double[] b;
    private final double[] y;
    private double rents;
    private double utility;
    private double upperBound;

    public Certificate(int capacity) {
        a = new double[capacity];
        b = new double[capacity];
        y = new double[capacity];
    }

    public void enter(int i, Sensor sensor) {
        a[i] = sensor.utilityWeight();
        b[i] = sensor.utilityScale();
    }

    public double weight(int i) {
        return a[i];
    }

    public void reset() {
        rents = 0;
    }

    /** Writes sensor i's allocation, and notes its y = g·min M/(a·b) and the worth of its time and its beam cap. */
    public void write(RoundConstants round, SensorState s, AllocationTable plan, int i, double price) {
        plan.priority[i] = s.threshold - round.energyPrice;
        plan.ratio[i] = s.ratio;
        plan.cyclesPerBit[i] = s.cycles;
        if (!round.serves(s.threshold, price)) {
            y[i] = Double.isNaN(s.threshold) ? Double.NaN : 1;
            return;
        }
        at.atRate(round, s);
        at.atRatio(round, s);
        plan.bits[i] = at.bits;
        plan.transmitTime[i] = at.bits * at.air;
        plan.transmitPower[i] = at.uplink;
        plan.beamPower[i] = at.beamPerEnergy * at.energy;

        double leastCost = round.ratios.loss(s.ratio) * at.cost - round.ratios.mostSaving(s.ratio, at.pull, at.m);
        double ownPrice = s.capLevel > 0 && s.capLevel * price < 1 ? 1 / s.capLevel : price;
        y[i] = leastCost > 0 ? ownPrice * leastCost * s.perWorth : Double.NaN;
        rents += ownPrice * s.perGain * round.perEfficiency * at.nu * round.taskTime + round.capWorth(ownPrice, price);
    }

    /** Notes sensor i's y, and what its time and its limits add to the bound, for a solver that writes its own plan. */
    public void note(int i, double sensorY, double rent) {
        y[i] = sensorY;
        rents += rent;
    }

    /** Adds up, once the plan fits its limits. The bound is NaN if some sensor is too far off to give one. */
    public void addUp(RoundConstants round, AllocationTable plan, double budgetWorth) {
        double earned = 0;
        double rest = 0;
        for (int i = 0; i < plan.size(); i++) {
            double u = b[i] * (round.ratios.lossy ? plan.bits[i] / Math.sqrt(plan.ratio[i]) : plan.bits[i]);
            double rho = y[i] + y[i] * u;
            earned += a[i] * FastExpLog.log1p(u);
            rest += a[i] * ((rho - 1) * (rho - 1) / rho - y[i] * u);
        }
        utility = earned;
        upperBound = budgetWorth + rents + earned + rest;
    }

    public double utility() {
        return utility;
    }

    public double upperBound() {
        return upperBound;
    }
}
