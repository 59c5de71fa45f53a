package io.wpcs.app.solve;

import io.wpcs.app.command.Terminal;
import io.wpcs.files.PowerUnit;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.Delivery;
import io.wpcs.planner.Plan;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Prints rounds for people: a summary, the sensors that are served, their slots, and why the others are not. */
final class TableOutput implements RoundOutput {
    private static final List<String> SERVED = List.of(
            "sensor",
            "beam (W)",
            "data (bit)",
            "ratio",
            "sense (s)",
            "compress (s)",
            "transmit (s)",
            "uplink (W)",
            "priority");

    private final PrintWriter out;
    private boolean first = true;

    TableOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void print(SolvedRound solved) {
        if (!first) {
            out.println();
        }
        first = false;
        if (solved.plan().delivery() != null) {
            printLoop(solved, solved.plan().delivery());
            return;
        }
        printSummary(solved);
        List<List<String>> served = new ArrayList<>(List.of(SERVED));
        List<List<String>> leftOut = new ArrayList<>(List.of(List.of("left out", "priority", "why")));
        List<Allocation> allocations = solved.plan().allocations();
        List<Sensor> sensors = solved.round().sensors();
        for (int i = 0; i < allocations.size(); i++) {
            Allocation allocation = allocations.get(i);
            if (allocation.sensedBits() > 0) {
                served.add(cells(allocation));
            } else {
                leftOut.add(List.of(
                        allocation.sensorId(), number(allocation.priority()), why(solved, sensors.get(i), allocation)));
            }
        }
        if (served.size() > 1) {
            out.println();
            Terminal.printTable(out, served, column -> column > 0);
        }
        if (served.size() > 1 && solved.hasSlots()) {
            out.println();
            Terminal.printTable(out, schedule(allocations), column -> column < 4);
        }
        if (leftOut.size() > 1) {
            out.println();
            Terminal.printTable(out, leftOut, column -> column == 1);
        }
    }

    /** Only the sensors that have a slot or a task are listed. */
    private void printLoop(SolvedRound solved, Delivery delivery) {
        Plan plan = solved.plan();
        out.printf(
                Locale.ROOT,
                "%s at %d: of %d sensors, %d charging, %d waking, %d dead, %d out of reach (closed loop)%n",
                Terminal.printable(solved.round().accessPointId()),
                solved.round().start(),
                solved.round().reports().size(),
                delivery.charging(),
                delivery.waking(),
                delivery.dead(),
                plan.outOfReach());
        out.printf(
                Locale.ROOT,
                "%s, %s bit planned, delivered reward %.4g%n",
                Double.isNaN(delivery.deliveredBits())
                        ? "no counters"
                        : number(delivery.deliveredBits()) + " bit delivered",
                number(delivery.plannedBits()),
                delivery.deliveredReward());
        printBeams(solved);
        if (plan.selected() > 0) {
            List<List<String>> rows = new ArrayList<>(List.of(SERVED));
            plan.allocations().forEach(allocation -> rows.add(cells(allocation)));
            out.println();
            Terminal.printTable(out, rows, column -> column > 0);
        }
        if (delivery.charging() > 0) {
            out.println();
            Terminal.printTable(out, schedule(plan.allocations()), column -> column < 4);
        }
    }

    private void printSummary(SolvedRound solved) {
        Plan plan = solved.plan();
        AccessPoint settings = solved.accessPoint();
        out.printf(
                Locale.ROOT,
                "%s: %d of %d sensors served%s (policy %s, %s)%n",
                Terminal.printable(solved.round().accessPointId()),
                plan.selected(),
                plan.allocations().size(),
                solved.hasSlots() ? ", " + plan.outOfReach() + " out of reach" : "",
                settings.policy().label(),
                settings.compression().label());
        out.printf(
                Locale.ROOT, "reward %.7g, upper bound %.7g, gap %.1e%n", plan.reward(), plan.upperBound(), plan.gap());
        printBeams(solved);
    }

    private void printBeams(SolvedRound solved) {
        Plan plan = solved.plan();
        AccessPoint settings = solved.accessPoint();
        out.printf(
                Locale.ROOT,
                "beams %s W of %s W, threshold λ* %s%n",
                number(plan.energySpent() / settings.chargingTime()),
                number(settings.powerBudget()),
                number(plan.lambda()));
    }

    private static List<String> cells(Allocation allocation) {
        List<String> cells = new ArrayList<>(List.of(allocation.sensorId()));
        DoubleStream.of(
                        allocation.beamPower(),
                        allocation.sensedBits(),
                        allocation.compressionRatio(),
                        allocation.sensingTime(),
                        allocation.compressionTime(),
                        allocation.transmitTime(),
                        allocation.transmitPower(),
                        allocation.priority())
                .forEach(value -> cells.add(number(value)));
        return cells;
    }

    /** The slots as each beam carries them out. */
    private static List<List<String>> schedule(List<Allocation> allocations) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("beam", "start (s)", "duration (s)", "power (W)", "sensor")));
        allocations.stream()
                .flatMap(allocation ->
                        allocation.charging().stream().map(slot -> Map.entry(slot, allocation.sensorId())))
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparingInt(Slot::beam).thenComparingDouble(Slot::start)))
                .forEach(entry -> rows.add(List.of(
                        String.valueOf(entry.getKey().beam()),
                        number(entry.getKey().start()),
                        number(entry.getKey().duration()),
                        number(entry.getKey().power()),
                        entry.getValue())));
        return rows;
    }

    private static String whyOutOfReach(AccessPoint accessPoint, Sensor sensor) {
        double strongest = Math.min(accessPoint.powerBudget() / accessPoint.beams(), accessPoint.maxBeamPower());
        double dbm = PowerUnit.W.toDbm(strongest * sensor.channelGain()) - accessPoint.fadeMarginDb();
        if (Double.isInfinite(dbm)) {
            return strongest == 0 ? "the beams have no power" : "channelGain is 0";
        }
        return String.format(Locale.ROOT, "a full beam gives it %.1f dBm, which does not turn its harvester on", dbm);
    }

    private static String why(SolvedRound solved, Sensor sensor, Allocation allocation) {
        if (allocation.outOfReach()) {
            return "out of reach: " + whyOutOfReach(solved.accessPoint(), sensor);
        }
        if (sensor.channelGain() == 0) {
            return "no beam reaches it: channelGain is 0";
        }
        if (sensor.maxTransmitPower() == 0) {
            return "it cannot transmit: maxTransmitPower is 0";
        }
        if (allocation.priority() <= 0) {
            return "its data is worth less than the energy that it needs, at any budget";
        }
        if (solved.accessPoint().powerBudget() == 0) {
            return "powerBudget is 0";
        }
        return allocation.priority() <= solved.plan().lambda()
                ? "its priority is not above λ*: the budget earns more elsewhere"
                : "the optimizer stopped first; see the gap";
    }

    /** Four digits, and whole numbers up to a million in full. */
    private static String number(double value) {
        double size = Math.abs(value);
        boolean whole = size == 0 || (size >= 1e3 && size < 1e6);
        return String.format(Locale.ROOT, whole ? "%.0f" : "%.4g", value);
    }
}
