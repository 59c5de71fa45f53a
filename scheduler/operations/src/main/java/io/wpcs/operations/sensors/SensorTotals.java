package io.wpcs.operations.sensors;

import io.wpcs.cluster.Decided;
import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up one sensor's rounds. Those of one access point come in order, but access points come one after another. */
final class SensorTotals {
    private final String sensorId;
    private final Map<String, Counter> counters = new HashMap<>(2);
    private String accessPointId = "";
    private long lastHeard = Long.MIN_VALUE;
    private long silentAfter;
    private double gain;
    private long rounds;
    private long served;
    private double energy;
    private double plannedBits;

    private record Reading(long time, double bits) {}

    /** The sensor's counter as one access point saw it. {@code lost} is what it had reached before each restart. */
    private record Counter(Reading first, Reading last, double lost) {
        Counter then(Counter next) {
            return new Counter(first, next.last, lost + (next.last.bits < last.bits ? last.bits : 0));
        }
    }

    SensorTotals(String sensorId) {
        this.sensorId = sensorId;
    }

    /** {@code values} are the report's, by {@link SensorField#index}. */
    void heard(Round round, long timestamp, double[] values) {
        rounds++;
        if (timestamp >= lastHeard) {
            lastHeard = timestamp;
            silentAfter = timestamp + Decided.silenceMs(round.settings().grid().lengthMs());
            accessPointId = round.accessPointId();
            gain = values[SensorField.GAIN.index()];
        }
        double bits = values[SensorField.DELIVERED.index()];
        if (round.settings().loop() != null && !Double.isNaN(bits)) {
            Reading reading = new Reading(timestamp, bits);
            counters.merge(round.accessPointId(), new Counter(reading, reading, 0), Counter::then);
        }
    }

    void got(Round round, Allocation allocation) {
        served += allocation.beamPower() > 0 || allocation.sensedBits() >= 1 ? 1 : 0;
        energy += allocation.beamPower() * round.accessPoint().chargingTime();
        plannedBits += allocation.sensedBits();
    }

    SensorSummary summary(long nowMs) {
        return new SensorSummary(
                sensorId,
                accessPointId,
                lastHeard,
                gain > 0 ? 10 * Math.log10(gain) : null,
                rounds,
                served,
                energy,
                plannedBits,
                delivered(),
                served == 0,
                nowMs > silentAfter);
    }

    /** Access points that hear it at the same time read the same counter, so their rises must not be added. */
    private @Nullable Double delivered() {
        if (counters.isEmpty()) {
            return null;
        }
        Comparator<Reading> byTime = Comparator.comparingLong(Reading::time);
        Reading first =
                counters.values().stream().map(Counter::first).min(byTime).orElseThrow();
        Reading last = counters.values().stream().map(Counter::last).max(byTime).orElseThrow();
        double lost =
                counters.values().stream().mapToDouble(Counter::lost).max().orElseThrow();
        double rise = last.bits - first.bits + lost;
        return rise < 0 ? last.bits : rise;
    }
}
