package io.wpcs.audit;

import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Checks that the beams can carry out a decision's slots. It needs no feedback. NaN fails every comparison. */
final class Timetable {
    /** The rounding that a time may carry, as a share of the charging time, and a power, as a share of itself. */
    private static final double ROUNDING = 1e-9;

    private static final Comparator<ChargingSlot> IN_ORDER =
            Comparator.comparingDouble(ChargingSlot::getStart).thenComparingDouble(ChargingSlot::getDuration);

    private final int beams;
    private final double chargingTime;
    private final double peakPower;
    private final double minSlotTime;
    private final Consumer<String> fault;

    Timetable(RoundSettings settings, Consumer<String> fault) {
        this.beams = Objects.requireNonNullElse(settings.getBeams(), 0);
        this.chargingTime = settings.getChargingTime();
        this.peakPower = SensorModel.peakPower(settings);
        this.minSlotTime = Objects.requireNonNullElse(settings.getMinSlotTime(), 0.0);
        this.fault = fault;
    }

    static List<ChargingSlot> slotsOf(SensorAllocation allocation) {
        return Objects.requireNonNullElse(allocation.getCharging(), List.of());
    }

    void check(List<SensorAllocation> allocations) {
        Map<Integer, List<ChargingSlot>> byBeam = new TreeMap<>();
        for (SensorAllocation allocation : allocations) {
            List<ChargingSlot> slots = slotsOf(allocation);
            if (beams > 0 || !slots.isEmpty()) {
                checkSensor(allocation, slots);
                slots.forEach(slot -> byBeam.computeIfAbsent(slot.getBeam(), beam -> new ArrayList<>())
                        .add(slot));
            }
        }
        byBeam.forEach((beam, slots) -> {
            if (overlap(slots)) {
                fault.accept("beam " + beam + " is in two places at once");
            }
        });
    }

    private void checkSensor(SensorAllocation allocation, List<ChargingSlot> slots) {
        double beamed = 0;
        for (ChargingSlot slot : slots) {
            checkSlot(allocation, slot);
            beamed += slot.getDuration() * slot.getPower();
        }
        if (overlap(slots)) {
            fail(allocation, "has two slots at once");
        }
        double mean = beamed / chargingTime;
        if (!(Math.abs(allocation.getBeamPower() - mean) <= ROUNDING * mean)) {
            fail(allocation, "beamPower is " + allocation.getBeamPower() + ", but the mean of its slots is " + mean);
        }
    }

    private void checkSlot(SensorAllocation allocation, ChargingSlot slot) {
        double end = slot.getStart() + slot.getDuration();
        if (slot.getBeam() < 0 || slot.getBeam() >= beams) {
            fail(allocation, "a slot is on beam " + slot.getBeam() + ", but there are " + beams + " beams");
        }
        if (!(slot.getStart() >= 0 && slot.getDuration() >= 0 && end <= chargingTime * (1 + ROUNDING))) {
            fail(allocation, "a slot from " + slot.getStart() + " to " + end + " s is outside chargingTime");
        } else if (slot.getDuration() * (1 + ROUNDING) < minSlotTime) {
            fail(allocation, "a slot lasts " + slot.getDuration() + " s, but minSlotTime is " + minSlotTime);
        }
        if (!(slot.getPower() >= 0 && slot.getPower() <= peakPower * (1 + ROUNDING))) {
            fail(allocation, "a slot has " + slot.getPower() + " W, but a beam gives 0 to " + peakPower + " W");
        }
    }

    private boolean overlap(List<ChargingSlot> slots) {
        if (slots.size() < 2) {
            return false;
        }
        double busyUntil = Double.NEGATIVE_INFINITY;
        for (ChargingSlot slot : slots.stream().sorted(IN_ORDER).toList()) {
            if (busyUntil > slot.getStart() + ROUNDING * chargingTime) {
                return true;
            }
            busyUntil = Math.max(busyUntil, slot.getStart() + slot.getDuration());
        }
        return false;
    }

    private void fail(SensorAllocation allocation, String what) {
        fault.accept("sensor '" + allocation.getSensorId() + "': " + what);
    }
}
