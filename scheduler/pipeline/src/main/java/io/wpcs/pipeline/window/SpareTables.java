package io.wpcs.pipeline.window;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Hands the tables of solved rounds to rounds that open. A new table lives long enough for the collector to copy it, and
 * at a city's size that copying is most of each pause. For one thread at a time.
 */
final class SpareTables {
    private final long mostBytes;
    private final Map<Integer, Deque<SensorTable>> byCapacity = new HashMap<>();
    private long bytes;

    SpareTables(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** An empty table with room for this many sensors. */
    SensorTable take(int sensors) {
        Deque<SensorTable> fitting = byCapacity.get(SensorTable.capacityFor(sensors));
        SensorTable spare = fitting == null ? null : fitting.pollLast();
        if (spare == null) {
            return new SensorTable(sensors);
        }
        bytes -= OpenRound.heapBytes(spare);
        return spare;
    }

    /** Empties a table that nobody reads any more, and may keep it. */
    void giveBack(SensorTable table) {
        if (!table.isWorthKeeping()) {
            return;
        }
        table.clear();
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
