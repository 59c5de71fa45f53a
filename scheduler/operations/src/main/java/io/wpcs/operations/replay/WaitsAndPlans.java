package io.wpcs.operations.replay;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.Round;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows one access point's sensors from round to round under one choice of settings: who waits, and whose plan holds. */
final class WaitsAndPlans {
    /** A wait goes on over a few lost reports, and ends when the sensor has left. */
    static final int MAX_MISSED_ROUNDS = 10;

    private final RunningTotals tally;
    private final Map<String, Waiting> waiting = new HashMap<>();
    private @Nullable SensorPlan[] lastPlans = new SensorPlan[0];
    private int round;

    private static final class Waiting {
        private int rounds;
        private long durationMs;
        private int lastRound;
    }

    WaitsAndPlans(RunningTotals tally) {
        this.tally = tally;
    }

    /**
     * Takes the next round.
     *
     * @param allocations in the sensors' order; empty if nobody is served
     * @param placesBefore each sensor's place in the round just before, or −1
     */
    void add(Round planned, List<Sensor> sensors, List<Allocation> allocations, int[] placesBefore) {
        round++;
        double margin = Math.pow(10, -planned.accessPoint().fadeMarginDb() / 10);
        @Nullable SensorPlan[] plans = new SensorPlan[placesBefore.length];
        for (int i = 0; i < plans.length; i++) {
            Sensor sensor = sensors.get(i);
            SensorPlan before = placesBefore[i] < 0 ? null : lastPlans[placesBefore[i]];
            if (before != null) {
                tally.addPlan(before.holdsOn(sensor.channelGain()));
            }
            Allocation allocation = allocations.isEmpty() ? null : allocations.get(i);
            if (allocation != null && allocation.sensedBits() > 0) {
                tally.addData(allocation.sensedBits());
                plans[i] = new SensorPlan(sensor.channelGain() * margin, sensor.harvester(), allocation.charging());
                waiting.remove(sensor.sensorId());
            } else {
                addWait(planned, sensor.sensorId());
            }
        }
        lastPlans = plans;
        waiting.values().removeIf(wait -> round - wait.lastRound > MAX_MISSED_ROUNDS);
    }

    private void addWait(Round planned, String sensorId) {
        Waiting wait = waiting.computeIfAbsent(sensorId, id -> new Waiting());
        wait.rounds++;
        wait.durationMs += planned.end() - planned.start();
        wait.lastRound = round;
        tally.addWait(planned.accessPointId(), sensorId, wait.rounds, wait.durationMs);
    }
}
