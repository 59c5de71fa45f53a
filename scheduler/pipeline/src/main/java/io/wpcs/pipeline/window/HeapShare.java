package io.wpcs.pipeline.window;

import io.wpcs.planner.ReportTable;

/**
 * The heap that one worker's partitions may fill with open rounds and with what they remember of access points. The
 * rest is for buffers, for the round being solved, and for the collector. For one thread at a time.
 */
public final class HeapShare {
    private static final long MIB = 1 << 20;
    private static final long BUFFER_BYTES = 192 * MIB;

    /** While a round is solved and encoded. */
    private static final int BYTES_PER_SOLVED_SENSOR = 900;

    /** Spare tables may take one part in this many, on top of the share. */
    private static final int SHARE_FOR_SPARES = 16;

    private final long capacity;
    private final long largestRound;
    private final SpareTables spareTables;
    private long used;

    /** For a worker that has this much of the heap to itself. */
    public HeapShare(long heapBytes) {
        long beyondBuffers = (heapBytes - BUFFER_BYTES) / 5 * 4;
        this.capacity = Math.min(heapBytes / 5 * 3, Math.max(heapBytes / 5, beyondBuffers));
        this.largestRound = heapBytes / 4 / BYTES_PER_SOLVED_SENSOR;
        this.spareTables = new SpareTables(capacity / SHARE_FOR_SPARES);
    }

    /** Takes bytes, or gives them back if the number is negative. */
    public void take(long bytes) {
        used += bytes;
    }

    /** Takes back the table of a round that is decided, and that nobody reads any more. */
    public void recycle(ReportTable table) {
        spareTables.giveBack(table);
    }

    SpareTables spareTables() {
        return spareTables;
    }

    boolean isHalfFull() {
        return used >= capacity / 2;
    }

    boolean isFull() {
        return used >= capacity;
    }

    long capacityMib() {
        return capacity / MIB;
    }

    /** The most sensors that can be solved together. */
    long largestRound() {
        return largestRound;
    }
}
