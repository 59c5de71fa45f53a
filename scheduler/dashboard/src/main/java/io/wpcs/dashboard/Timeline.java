package io.wpcs.dashboard;

import io.wpcs.dashboard.SensorRow.Slot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A decision's slots by beam and time. A viewer gets a few beams over a span of time, with neighbours that are too
 * narrow to draw joined into one block, so what it gets does not grow with the round.
 */
final class Timeline {
    static final int BEAMS_PER_PAGE = 12;
    /** Slots are joined up to this share of the span shown, so a beam has at most twice as many blocks. */
    static final int STEPS = 120;

    /**
     * What a viewer asked for. Nonsense gives the defaults.
     *
     * @param from a share of the charging time, as is {@code to}
     */
    record Window(double from, double to, int firstBeam) {
        static Window of(Query query) {
            double from = query.number("from", 0);
            double to = query.number("to", 1);
            int firstBeam = (int) Math.max(0, query.number("beam", 0));
            return 0 <= from && from < to && to <= 1 ? new Window(from, to, firstBeam) : new Window(0, 1, firstBeam);
        }
    }

    /**
     * One slot, or several that follow each other. Times are in s.
     *
     * @param sensor of the first slot
     * @param power the mean over the slots' time, in W
     */
    record Block(String sensor, int slots, double start, double end, double power) {}

    /** A beam, and the seconds for which it is on in the whole round. */
    record Lane(int beam, double busy, List<Block> blocks) {}

    /**
     * One viewer's part.
     *
     * @param slots in the whole decision
     * @param beamsInUse up to the last that has a slot
     */
    record Page(Window window, int slots, int beamsInUse, int beamsPerPage, double strongest, List<Lane> lanes) {}

    private record Turn(String sensor, Slot slot) {
        double start() {
            return slot.start();
        }

        double end() {
            return slot.start() + slot.duration();
        }
    }

    private final NavigableMap<Integer, List<Turn>> byBeam = new TreeMap<>();
    private int slots;
    private double strongest;

    Timeline(List<SensorRow> sensors) {
        for (SensorRow sensor : sensors) {
            for (Slot slot : sensor.slots()) {
                byBeam.computeIfAbsent(slot.beam(), beam -> new ArrayList<>()).add(new Turn(sensor.id(), slot));
                slots++;
                strongest = Math.max(strongest, slot.power());
            }
        }
        byBeam.values().forEach(turns -> turns.sort(Comparator.comparingDouble(Turn::start)));
    }

    Page page(Window asked, int beams, double chargingTime) {
        int inUse = byBeam.isEmpty() ? 0 : byBeam.lastKey() + 1;
        int first = Math.min(asked.firstBeam(), Math.max(0, inUse - 1)) / BEAMS_PER_PAGE * BEAMS_PER_PAGE;
        List<Lane> lanes = new ArrayList<>();
        for (int beam = first; beam - first < BEAMS_PER_PAGE && beam < Math.max(beams, inUse); beam++) {
            List<Turn> turns = byBeam.getOrDefault(beam, List.of());
            double busy =
                    turns.stream().mapToDouble(turn -> turn.slot().duration()).sum();
            lanes.add(new Lane(beam, busy, blocks(turns, asked.from() * chargingTime, asked.to() * chargingTime)));
        }
        return new Page(new Window(asked.from(), asked.to(), first), slots, inUse, BEAMS_PER_PAGE, strongest, lanes);
    }

    private static List<Block> blocks(List<Turn> turns, double from, double to) {
        List<Turn> visible = turns.stream()
                .filter(turn -> turn.end() > from && turn.start() < to)
                .toList();
        // A beam with few slots shows each by itself, however short.
        double step = visible.size() <= STEPS ? Double.NEGATIVE_INFINITY : (to - from) / STEPS;
        List<Block> blocks = new ArrayList<>();
        for (int first = 0; first < visible.size(); ) {
            double limit = visible.get(first).start() + step;
            int next = first + 1;
            while (next < visible.size() && visible.get(next).end() <= limit) {
                next++;
            }
            blocks.add(join(visible.subList(first, next)));
            first = next;
        }
        return blocks;
    }

    private static Block join(List<Turn> turns) {
        double seconds = 0;
        double joules = 0;
        for (Turn turn : turns) {
            seconds += turn.slot().duration();
            joules += turn.slot().duration() * turn.slot().power();
        }
        Turn first = turns.get(0);
        double power = turns.size() > 1 && seconds > 0
                ? joules / seconds
                : first.slot().power();
        return new Block(
                first.sensor(),
                turns.size(),
                first.start(),
                turns.get(turns.size() - 1).end(),
                power);
    }
}
