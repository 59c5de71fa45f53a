package io.wpcs.dashboard;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the last five minutes' decisions, and those of them that were on time, stale, unsolved, or had lost their memory. */
final class StaleAndUnsolved {
    private static final long WINDOW_S = CityHistory.WINDOW_MS / 1000;

    /** Of the decisions from {@code since}, in epoch ms, with the latest round of each kind. */
    record Summary(
            long since,
            long decisions,
            long onTime,
            long stale,
            long unsolved,
            @Nullable RoundFigures lastStale,
            @Nullable RoundFigures lastUnsolved,
            long memoriesLost,
            @Nullable RoundFigures lastMemoryLost) {
        private static final Summary NONE = new Summary(Long.MAX_VALUE, 0, 0, 0, 0, null, null, 0, null);

        private Summary plus(Summary other) {
            return new Summary(
                    Math.min(since, other.since),
                    decisions + other.decisions,
                    onTime + other.onTime,
                    stale + other.stale,
                    unsolved + other.unsolved,
                    other.lastStale == null ? lastStale : other.lastStale,
                    other.lastUnsolved == null ? lastUnsolved : other.lastUnsolved,
                    memoriesLost + other.memoriesLost,
                    other.lastMemoryLost == null ? lastMemoryLost : other.lastMemoryLost);
        }
    }

    private final NavigableMap<Long, Summary> bySecond = new TreeMap<>();

    void add(RoundFigures round) {
        Summary one = new Summary(
                round.decidedAt(),
                1,
                round.onTime() ? 1 : 0,
                round.stale() ? 1 : 0,
                round.unsolved() ? 1 : 0,
                round.stale() ? round : null,
                round.unsolved() ? round : null,
                round.lostItsMemory() ? 1 : 0,
                round.lostItsMemory() ? round : null);
        bySecond.merge(round.decidedAt() / 1000, one, Summary::plus);
        while (bySecond.firstKey() < bySecond.lastKey() - WINDOW_S) {
            bySecond.pollFirstEntry();
        }
    }

    @Nullable
    Summary summary() {
        return bySecond.isEmpty() ? null : bySecond.values().stream().reduce(Summary.NONE, Summary::plus);
    }
}
