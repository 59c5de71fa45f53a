package io.wpcs.experiments.simulation;

import io.wpcs.load.world.Circuit;
import io.wpcs.load.world.Wearable;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;

/**
 * What a simple policy knows of one sensor. It runs a copy of the device on the reported gains and its own plans, and
 * corrects that by each report. So it has the world's own physics, which is more than a real policy would.
 */
final class Estimate {
    // With only a counter, a task that brings less than this share of what was expected shows an empty store.
    private static final double SHORT = 0.9;
    private static final double AFTER_SHORT = 0.85;
    private static final double AFTER_FULL = 1.05;
    private static final double LEAST_HARVEST = 0.1;
    private static final double MOST_HARVEST = 1.5;

    final String sensorId;
    final Circuit circuit;
    private final Wearable twin;
    private final double beta;
    private final float[] gain = new float[1];
    private double counter = Double.NaN;
    private long heardAt;
    private double meanBits;

    /** The joules in its store when the round's plan starts. */
    double stored;

    /** Its mean data by then, in bits a round. */
    double recentBits;

    /** The start of the last round that gave it a slot. */
    long chargedAt = Long.MIN_VALUE;

    Estimate(String sensorId, Circuit circuit, Round round, double beta) {
        this.sensorId = sensorId;
        this.circuit = circuit;
        this.beta = beta;
        twin = new Wearable(circuit, 1, 0, round.start() / 1000.0);
        heardAt = round.start();
    }

    double gain() {
        return gain[0];
    }

    /** The watts that a beam of this power would add to its store. */
    double harvest(double power) {
        return twin.harvestShare() * circuit.harvest(power * gain());
    }

    /** @param report its fields, by their index */
    void update(Round round, long timestamp, double[] report) {
        double before = twin.deliveredBits();
        twin.liveUntil(round.start() / 1000.0, gain, 0);
        gain[0] = (float) report[SensorField.GAIN.index()];
        twin.liveUntil(timestamp / 1000.0, gain, 0);
        double expected = twin.deliveredBits() - before;
        double count = report[SensorField.DELIVERED.index()];
        double arrived = Double.isNaN(count - counter) ? expected : count - counter;
        counter = count;
        correct(report, expected, arrived);

        double rounds = (double) (round.start() - heardAt) / (round.end() - round.start());
        heardAt = round.start();
        meanBits = meanBits * Math.pow(1 - beta, rounds) + beta * arrived;
        Wearable ahead = twin.copy();
        ahead.liveUntil(round.startAt() / 1000.0, gain, 0);
        stored = ahead.stored();
        recentBits = meanBits + beta * (ahead.deliveredBits() - twin.deliveredBits());
    }

    private void correct(double[] report, double expected, double arrived) {
        double volts = report[SensorField.VOLTAGE.index()];
        double joules = Double.isNaN(volts)
                ? report[SensorField.STORED.index()]
                : report[SensorField.CAPACITANCE.index()] * volts * volts / 2;
        double share = twin.harvestShare();
        if (!Double.isNaN(joules)) {
            twin.correct(joules, share);
        } else if (arrived < SHORT * expected) {
            double reserve = report[SensorField.RESERVE.index()];
            twin.correct(arrived > 0 ? reserve : SHORT * reserve, Math.max(LEAST_HARVEST, AFTER_SHORT * share));
        } else if (expected > 0 && !Double.isNaN(counter)) {
            twin.correct(twin.stored(), Math.min(MOST_HARVEST, AFTER_FULL * share));
        }
    }

    void expect(Round round, Allocation allocation) {
        double startAt = round.startAt() / 1000.0;
        for (Slot slot : allocation.charging()) {
            twin.charge(0, startAt, slot);
            chargedAt = round.start();
        }
        twin.task(0, startAt + round.accessPoint().chargingTime(), allocation);
    }
}
