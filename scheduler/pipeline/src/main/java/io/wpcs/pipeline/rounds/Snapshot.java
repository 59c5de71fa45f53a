package io.wpcs.pipeline.rounds;

import io.wpcs.optimizer.WarmStart;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** All that a new owner of a partition starts from. */
record Snapshot(
        Checkpoint checkpoint, Map<String, AccessPointState> accessPoints, SortedMap<Long, List<Long>> rejectedRuns) {
    /** One access point's stored state, which takes {@code parts} records. */
    record AccessPointState(History history, WarmStart warmStart, int parts) {}
}
