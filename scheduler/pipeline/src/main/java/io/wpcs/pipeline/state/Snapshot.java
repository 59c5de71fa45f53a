package io.wpcs.pipeline.state;

import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.History;
import io.wpcs.pipeline.window.WindowState;
import io.wpcs.planner.Memory;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;

/** All that a new owner of a partition starts from. */
public record Snapshot(
        Checkpoint checkpoint,
        Map<String, AccessPointState> accessPoints,
        SortedMap<Long, List<Long>> rejectedRuns,
        Map<Long, BitSet> rejectedIndexes,
        Map<String, String> profiles) {
    /** One access point's stored state, which takes {@code parts} records. */
    record AccessPointState(History history, Memory memory, int parts) {}

    public WindowState window() {
        return new WindowState(checkpoint, each(AccessPointState::history), rejectedRuns, rejectedIndexes);
    }

    public Map<String, Memory> memories() {
        return each(AccessPointState::memory);
    }

    private <T> Map<String, T> each(Function<AccessPointState, T> part) {
        Map<String, T> parts = new HashMap<>();
        accessPoints.forEach((id, state) -> parts.put(id, part.apply(state)));
        return parts;
    }
}
