package io.wpcs.pipeline.window;

import io.wpcs.planner.ReportTable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Hands the tables of solved rounds to rounds that open. A new table lives long enough for the collector to copy it, and
 * at a city's size that copying is most of each pause. For one thread at a time.
 */
final class SpareTables {
    /** The most room that a round starts with. It caps what one record can make us allocate. */
    static final int MOST_ROWS_AHEAD = 1024;

    private final long mostBytes;
    private final Map<Integer, Deque<ReportTable>> byCapacity = new HashMap<>();
    private long bytes;

    SpareTables(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** An empty table with room for this many sensors. */
    ReportTable take(int sensors) {
        Deque<ReportTable> fitting = byCapacity.get(ReportTable.capacityFor(sensors));
        ReportTable spare = fitting == null ? null : fitting.pollLast();
        if (spare == null) {
            return new ReportTable(sensors);
        }
        bytes -= OpenRound.heapBytes(spare);
        return spare;
    }

    /** Empties a table that nobody reads any more, and may keep it. */
    void giveBack(ReportTable table) {
        if (table.capacity() > MOST_ROWS_AHEAD || !table.clear()) {
            return;
        }
        long size = OpenRound.heapBytes(table);
        if (bytes + size > mostBytes) {
            // Or sizes that no round asks for any more would hold the room for good.
            byCapacity.clear();
            bytes = 0;
        }
        byCapacity.computeIfAbsent(table.capacity(), any -> new ArrayDeque<>()).addLast(table);
        bytes += size;
    }
}
