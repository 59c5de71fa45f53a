package io.wpcs.dashboard;

import io.wpcs.dashboard.RoundTotals.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The city's totals at each whole second of its last five minutes. A round counts from its end for one round's length,
 * so each access point counts once in a second, however its rounds are staggered and in whatever order they are read.
 */
final class CityHistory {
    static final long WINDOW_MS = 300_000;
    private static final long STEP_MS = 1000;
    /** The rounds that count in a second this young may not all have been decided and read. */
    private static final long SETTLING_MS = 2000;

    private final NavigableMap<Long, RoundTotals> tallies = new TreeMap<>();
    private long newestRoundEnd;
    private long completeFrom;

    void add(RoundFigures round, long now) {
        newestRoundEnd = Math.max(newestRoundEnd, round.roundEnd());
        count(round.roundEnd(), round.lengthMs(), now, tally -> tally.add(round));
    }

    void add(Collected collected, long lengthMs, long now) {
        count(collected.roundEnd(), lengthMs, now, tally -> tally.add(collected));
    }

    private void count(long roundEnd, long lengthMs, long now, Consumer<RoundTotals> adder) {
        long present = Math.min(now, newestRoundEnd);
        long from = Math.max(roundEnd, present - WINDOW_MS);
        long until = Math.min(roundEnd + lengthMs, present + WINDOW_MS);
        for (long time = stepFrom(Math.min(from, until)); time < until; time += STEP_MS) {
            adder.accept(tallies.computeIfAbsent(time, key -> new RoundTotals()));
        }
        while (!tallies.isEmpty() && tallies.firstKey() < present - WINDOW_MS) {
            tallies.pollFirstEntry();
        }
    }

    /** Notes that rounds before this one were not read, so that the totals of their time are left out, not too low. */
    void cutBefore(RoundFigures round) {
        completeFrom = Math.max(completeFrom, round.roundEnd() + round.lengthMs());
    }

    /** Oldest first, with zeros where no access point had a round. */
    List<Totals> points(long now) {
        List<Totals> points = new ArrayList<>();
        if (!tallies.isEmpty()) {
            RoundTotals nothing = new RoundTotals();
            long last = Math.min(now - SETTLING_MS, newestRoundEnd);
            long first = Math.max(Math.max(completeFrom, tallies.firstKey()), last - WINDOW_MS);
            for (long time = stepFrom(Math.min(first, last + 1)); time <= last; time += STEP_MS) {
                points.add(tallies.getOrDefault(time, nothing).totals(time));
            }
        }
        return List.copyOf(points);
    }

    private static long stepFrom(long time) {
        return Math.floorDiv(time + STEP_MS - 1, STEP_MS) * STEP_MS;
    }
}
