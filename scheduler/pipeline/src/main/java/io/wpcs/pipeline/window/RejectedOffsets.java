package io.wpcs.pipeline.window;

import io.wpcs.records.Event;
import io.wpcs.records.Event.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Remembers which records were rejected for as long as a restart would read them again.
 *
 * <p>Judging them anew would not do: a limit may have eased or a schema been supplied since, and the record would end
 * as both rejected and used. They are stored in runs, one for each step, named by their last offset.
 * The rejected reports of a batch are stored as its indexes, named by its offset.
 */
final class RejectedOffsets {
    /** Never changed. */
    static final BitSet NO_INDEXES = new BitSet(0);

    private final long[] restored;
    private final NavigableSet<Long> storedRuns;
    private final List<Long> expiredRuns = new ArrayList<>();
    private final List<Long> unsaved = new ArrayList<>();
    private final NavigableMap<Long, BitSet> storedIndexes = new TreeMap<>();
    private final Map<Long, BitSet> unsavedIndexes = new HashMap<>();
    private final List<Long> voidBatches = new ArrayList<>();

    /** Offsets from {@code handled} on are void: their topic was replaced or lost its tail, and will use them again. */
    RejectedOffsets(SortedMap<Long, List<Long>> runs, Map<Long, BitSet> indexes, long handled) {
        indexes.forEach((offset, some) -> {
            if (offset < handled) {
                storedIndexes.put(offset, some);
            } else {
                voidBatches.add(offset);
            }
        });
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

    /** Those of a batch that is being read again. */
    BitSet indexesAt(long offset) {
        return storedIndexes.getOrDefault(offset, NO_INDEXES);
    }

    void add(Refusal refusal) {
        long offset = refusal.source().offset();
        Event.Part part = refusal.part();
        if (part == null) {
            unsaved.add(offset);
        } else {
            unsavedIndexes
                    .computeIfAbsent(offset, at -> (BitSet) indexesAt(at).clone())
                    .set(part.index());
        }
    }

    /** The indexes to store now, by offset, and none for each batch that no restart needs any more. */
    Map<Long, BitSet> takeIndexes(long resumeOffset) {
        Map<Long, BitSet> changed = new TreeMap<>();
        Set<Long> passed = storedIndexes.headMap(resumeOffset).keySet();
        voidBatches.addAll(passed);
        passed.clear();
        voidBatches.forEach(offset -> changed.put(offset, NO_INDEXES));
        voidBatches.clear();
        unsavedIndexes.forEach((offset, indexes) -> {
            if (offset >= resumeOffset) {
                storedIndexes.put(offset, indexes);
                changed.put(offset, indexes);
            }
        });
        unsavedIndexes.clear();
        return changed;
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
