package io.wpcs.pipeline.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Remembers which records were rejected for as long as a restart would read them again.
 *
 * <p>Judging them anew would not do: a limit may have eased or a schema been supplied since, and the record would end
 * as both rejected and used. They are stored in runs, one for each step, named by their last offset.
 */
final class RejectedOffsets {
    private final long[] restored;
    private final NavigableSet<Long> storedRuns;
    private final List<Long> expiredRuns = new ArrayList<>();
    private final List<Long> unsaved = new ArrayList<>();

    /** Offsets from {@code handled} on are void: their topic was replaced or lost its tail, and will use them again. */
    RejectedOffsets(SortedMap<Long, List<Long>> runs, long handled) {
        this.restored = runs.values().stream()
                .flatMap(List::stream)
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        this.storedRuns = new TreeSet<>(runs.headMap(handled).keySet());
        runs.tailMap(handled).forEach((name, run) -> {
            expiredRuns.add(name);
            run.stream().filter(offset -> offset < handled).forEach(unsaved::add);
        });
    }

    boolean wasRejectedBeforeRestart(long offset) {
        return Arrays.binarySearch(restored, offset) >= 0;
    }

    void add(long offset) {
        unsaved.add(offset);
    }

    /** The run to store now, which is empty if reading would resume after every new rejection. */
    List<Long> takeRun(long resumeOffset) {
        List<Long> run = unsaved.stream()
                .filter(offset -> offset >= resumeOffset)
                .sorted()
                .toList();
        unsaved.clear();
        if (!run.isEmpty()) {
            storedRuns.add(run.get(run.size() - 1));
        }
        return run;
    }

    /** The names of the stored runs that no restart needs any more. */
    List<Long> takeExpired(long resumeOffset) {
        SortedSet<Long> passed = storedRuns.headSet(resumeOffset);
        expiredRuns.addAll(passed);
        passed.clear();
        List<Long> names = List.copyOf(expiredRuns);
        expiredRuns.clear();
        return names;
    }
}
