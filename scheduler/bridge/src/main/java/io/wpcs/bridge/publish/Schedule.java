package io.wpcs.bridge.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A decision in whole numbers of small units, as docs/gateway.md defines it.
 *
 * <p>Every start, length, power and ratio is rounded down, so slots stay apart, and within the budget, the caps and the
 * time. A task then shrinks by all that rounding took: its airtime by the lost harvest, and its bits also by the lost
 * ratio and transmit power. That suffices, since halving the power never takes more than half of a channel's capacity.
 */
public final class Schedule implements PublishForm.PartWriter {
    private static final long DEFAULT_LEAD_MS = 500;
    private static final double MICRO = 1e6;

    /** Keeps 0.29 W from becoming 289,999 microwatts, as floating point would have it. */
    private static final double NOISE = 1e-14;

    /** A harvester's output can fall much faster than its input. */
    private static final double STEEPEST_CURVE = 16;

    private final AllocationDecision decision;
    private final double chargingTime;
    private final List<Entry> entries = new ArrayList<>();

    /** The rows of one sensor, less its index. */
    private record Entry(String sensorId, List<List<Long>> slots, List<Long> task) {}

    Schedule(AllocationDecision decision) {
        this.decision = decision;
        this.chargingTime = chargingTime(decision).orElseThrow();
        for (SensorAllocation allocation : decision.getAllocations()) {
            Entry entry = entry(allocation);
            if (!entry.slots().isEmpty() || !entry.task().isEmpty()) {
                entries.add(entry);
            }
        }
    }

    /** When charging starts, in epoch ms. */
    public static long startAt(AllocationDecision decision) {
        return decision.getStartAt() == null
                ? decision.getRoundEnd().toEpochMilli() + DEFAULT_LEAD_MS
                : decision.getStartAt().toEpochMilli();
    }

    /** In s, if the decision tells it: outright, or by a sensor's slots and their mean power. 0 if nobody is served. */
    public static OptionalDouble chargingTime(AllocationDecision decision) {
        if (decision.getChargingTime() != null) {
            return OptionalDouble.of(decision.getChargingTime());
        }
        for (SensorAllocation allocation : decision.getAllocations()) {
            if (allocation.getBeamPower() > 0 && allocation.getCharging() != null) {
                return OptionalDouble.of(energy(allocation.getCharging()) / allocation.getBeamPower());
            } else if (allocation.getBeamPower() > 0) {
                return OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(0);
    }

    int sensors() {
        return entries.size();
    }

    @Override
    public byte[] write(int from, int to, int part, int parts) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("accessPointId", decision.getAccessPointId())
                .put("startAt", startAt(decision))
                .put("part", part)
                .put("parts", parts)
                .put("chargingUs", nanos(chargingTime) / 1000);
        ArrayNode sensors = json.putArray("sensors");
        ArrayNode slots = json.putArray("slots");
        ArrayNode tasks = json.putArray("tasks");
        for (Entry entry : entries.subList(from, to)) {
            int index = sensors.size();
            sensors.add(entry.sensorId());
            entry.slots().forEach(slot -> slot.forEach(slots.addArray().add(index)::add));
            if (!entry.task().isEmpty()) {
                entry.task().forEach(tasks.addArray().add(index)::add);
            }
        }
        return json.toString().getBytes(UTF_8);
    }

    /** Where the access point has no {@code beams}, each sensor has one of its own, for the whole charging time. */
    private Entry entry(SensorAllocation allocation) {
        boolean ownBeam = allocation.getCharging() == null;
        List<ChargingSlot> planned = ownBeam
                ? List.of(new ChargingSlot(0, 0.0, chargingTime, allocation.getBeamPower()))
                : allocation.getCharging();
        List<List<Long>> slots = new ArrayList<>(planned.size());
        double keptEnergy = 0;
        for (ChargingSlot slot : planned) {
            // From both edges, so that a slot that ends where the next starts still does.
            long start = nanos(slot.getStart());
            long duration = (nanos(slot.getStart() + slot.getDuration()) - start) / 1000;
            long power = down(slot.getPower() * MICRO);
            if (duration > 0 && power > 0) {
                slots.add(ownBeam ? List.of(power) : List.of(power, (long) slot.getBeam(), start / 1000, duration));
                double harvest = Math.pow(power / MICRO / slot.getPower(), ownBeam ? 1 : STEEPEST_CURVE);
                keptEnergy += duration / MICRO * slot.getPower() * harvest;
            }
        }
        double energy = energy(planned);
        return new Entry(
                allocation.getSensorId(), slots, task(allocation, energy > 0 ? Math.min(1, keptEnergy / energy) : 1));
    }

    /** Empty if no whole bit is left. */
    private static List<Long> task(SensorAllocation planned, double keptShare) {
        if (!(planned.getSensedBits() > 0 && planned.getTransmitTime() > 0 && planned.getTransmitPower() > 0)) {
            return List.of();
        }
        long ratio = down(planned.getCompressionRatio() * 1000);
        long airtime = down(planned.getTransmitTime() * keptShare * MICRO);
        long level = down(1000 * Math.log10(planned.getTransmitPower() * 1000));
        long bits = down(planned.getSensedBits()
                * (ratio / 1000.0 / planned.getCompressionRatio())
                * (airtime / MICRO / planned.getTransmitTime())
                * (Math.pow(10, level / 1000.0) / 1000 / planned.getTransmitPower()));
        return bits > 0 ? List.of(bits, ratio, airtime, level) : List.of();
    }

    private static double energy(List<ChargingSlot> slots) {
        return slots.stream()
                .mapToDouble(slot -> slot.getDuration() * slot.getPower())
                .sum();
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }

    private static long down(double value) {
        return (long) Math.floor(value + Math.abs(value) * NOISE);
    }
}
