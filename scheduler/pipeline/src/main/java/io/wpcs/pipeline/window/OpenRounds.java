package io.wpcs.pipeline.window;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A partition's open rounds, by deadline and by first offset. O(log n) for each round, O(1) for each event. */
final class OpenRounds {
    private final Set<OpenRound> byFirstOffset = new LinkedHashSet<>();
    private final NavigableSet<OpenRound> byDeadline =
            new TreeSet<>(Comparator.<OpenRound>comparingLong(round -> round.filedDeadline)
                    .thenComparingLong(round -> round.firstOffset));
    private long nextDeadline = Long.MAX_VALUE;

    void add(OpenRound round) {
        byFirstOffset.add(round);
        file(round);
    }

    void remove(OpenRound round) {
        byFirstOffset.remove(round);
        byDeadline.remove(round);
        refreshNextDeadline();
    }

    /** For a deadline that has moved back. */
    void refile(OpenRound round) {
        byDeadline.remove(round);
        file(round);
    }

    int size() {
        return byFirstOffset.size();
    }

    /** No round is due until log time is past this. */
    long nextDeadline() {
        return nextDeadline;
    }

    /** The round with the earliest deadline before this time. Deadlines that have moved on are refiled on the way. */
    @Nullable
    OpenRound firstDue(long logTime) {
        while (nextDeadline < logTime) {
            OpenRound round = byDeadline.first();
            if (round.deadline() == round.filedDeadline) {
                return round;
            }
            refile(round);
        }
        return null;
    }

    long oldestOffset(long ifNone) {
        return byFirstOffset.isEmpty() ? ifNone : byFirstOffset.iterator().next().firstOffset;
    }

    private void file(OpenRound round) {
        round.filedDeadline = round.deadline();
        byDeadline.add(round);
        refreshNextDeadline();
    }

    private void refreshNextDeadline() {
        nextDeadline = byDeadline.isEmpty() ? Long.MAX_VALUE : byDeadline.first().filedDeadline;
    }
}
