package io.wpcs.pipeline.window;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * What a partition's rounds go on from after a hand-over.
 *
 * @param histories by access point
 * @param rejectedRuns and {@code rejectedIndexes}: see {@link RejectedOffsets}
 */
public record WindowState(
        Checkpoint checkpoint,
        Map<String, History> histories,
        SortedMap<Long, List<Long>> rejectedRuns,
        Map<Long, BitSet> rejectedIndexes) {}
