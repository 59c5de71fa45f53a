package io.wpcs.optimizer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The rules of charging slots, worked out from a curve's points with none of the solver's code. */
final class SlotRules {
    private static final int MAX_SLOTS = 3;

    private SlotRules() {}

    static double gain(AccessPoint accessPoint, Sensor sensor) {
        return sensor.channelGain() * Math.pow(10, -accessPoint.fadeMarginDb() / 10);
    }

    static double maxPower(AccessPoint accessPoint) {
        return Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
    }

    /** The watts that a sensor harvests from a beam. */
    static double output(AccessPoint accessPoint, Sensor sensor, double beam) {
        double received = gain(accessPoint, sensor) * beam;
        if (sensor.harvester() == null) {
            return accessPoint.conversionEfficiency() * received;
        }
        double lastIn = 0;
        double lastOut = 0;
        for (Harvester.Point point : sensor.harvester().points()) {
            double in = watts(point);
            double out = in * point.efficiency();
            // Rounding may put a beam that is aimed at a point a few digits to either side of it.
            if (Math.abs(received - in) <= 1e-12 * in) {
                return out;
            }
            if (received < in) {
                return lastIn == 0 ? 0 : lastOut + (out - lastOut) * ((received - lastIn) / (in - lastIn));
            }
            lastIn = in;
            lastOut = out;
        }
        return lastOut;
    }

    /** Pmax, and the power for every point of the curve below it. */
    static double[] levels(AccessPoint accessPoint, Sensor sensor) {
        double most = maxPower(accessPoint);
        List<Harvester.Point> points =
                sensor.harvester() == null ? List.of() : sensor.harvester().points();
        return DoubleStream.concat(
                        DoubleStream.of(most),
                        points.stream()
                                .mapToDouble(point -> watts(point) / gain(accessPoint, sensor))
                                .filter(power -> power < most))
                .toArray();
    }

    static double harvested(AccessPoint accessPoint, Sensor sensor, Allocation allocation) {
        return allocation.charging().stream()
                .mapToDouble(slot -> slot.duration() * output(accessPoint, sensor, slot.power()))
                .sum();
    }

    static List<String> faults(CheckedRound round, Solution solution) {
        AccessPoint accessPoint = round.accessPoint();
        List<String> faults = new ArrayList<>();
        List<Slot> all = new ArrayList<>();
        int outOfReach = 0;
        for (int i = 0; i < round.sensors().size(); i++) {
            Allocation allocation = solution.allocations().get(i);
            all.addAll(allocation.charging());
            outOfReach += allocation.outOfReach() ? 1 : 0;
            if (accessPoint.beams() > 0) {
                checkSensor(faults, accessPoint, round.sensors().get(i), allocation);
            } else {
                check(faults, allocation.charging().isEmpty() && !allocation.outOfReach(), "slots without beams");
            }
        }
        for (List<Slot> ofBeam :
                all.stream().collect(Collectors.groupingBy(Slot::beam)).values()) {
            ofBeam.sort(Comparator.comparingDouble(Slot::start).thenComparingDouble(Slot::duration));
            check(faults, followEachOther(ofBeam), "a beam in two places at once");
        }
        check(faults, solution.outOfReach() == outOfReach, "count of those out of reach");
        return faults;
    }

    private static void checkSensor(
            List<String> faults, AccessPoint accessPoint, Sensor sensor, Allocation allocation) {
        double beamed = 0;
        for (Slot slot : allocation.charging()) {
            check(faults, slot.beam() >= 0 && slot.beam() < accessPoint.beams(), "slot's beam");
            check(faults, slot.start() >= 0 && slot.duration() > 0, "slot's sign");
            check(faults, slot.start() + slot.duration() <= accessPoint.chargingTime(), "slot's end");
            check(faults, slot.power() > 0 && slot.power() <= maxPower(accessPoint), "slot's power");
            beamed += slot.duration() * slot.power();
        }
        double mean = allocation.beamPower() * accessPoint.chargingTime();
        check(faults, Math.abs(beamed - mean) <= 1e-10 * beamed + Double.MIN_NORMAL, "mean power");
        check(faults, followEachOther(allocation.charging()), "two slots at once");
        check(faults, allocation.charging().size() <= (allocation.sensedBits() > 0 ? MAX_SLOTS : 0), "number of slots");
        double best = DoubleStream.of(levels(accessPoint, sensor))
                .map(level -> output(accessPoint, sensor, level))
                .max()
                .orElseThrow();
        check(faults, allocation.outOfReach() == (best == 0) || (best > 0 && best < 1e-290), "out of reach");
        check(faults, !allocation.outOfReach() || allocation.priority() <= 0, "priority out of reach");
    }

    private static boolean followEachOther(List<Slot> slots) {
        for (int j = 1; j < slots.size(); j++) {
            if (slots.get(j - 1).start() + slots.get(j - 1).duration()
                    > slots.get(j).start()) {
                return false;
            }
        }
        return true;
    }

    private static double watts(Harvester.Point point) {
        return Math.pow(10, point.inputDbm() / 10) / 1000;
    }

    private static void check(List<String> faults, boolean holds, String what) {
        if (!holds) {
            faults.add(what);
        }
    }
}
