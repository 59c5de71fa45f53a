package io.wpcs.pipeline.window;

import io.wpcs.cluster.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * What has happened in a partition and is not yet in a {@link Step}. Thousands of rounds can close at one instant, and
 * their output would not fit the heap, so a step takes only the first changes. Its position then stands where the next
 * change happened: to a new owner, the rounds that were left behind are still open.
 */
final class PendingChanges {
    private final Origin origin;
    private final RejectedOffsets rejected;
    private final HeapShare heap;
    private final long rebuildUntil;
    private final Deque<Pending> waiting = new ArrayDeque<>();
    private long forgottenUntil;

    /**
     * @param at the offset of the record during which it happened, or of the next one if time alone brought it about
     * @param resumeFrom the oldest record that was in an open round just before, or {@code at}
     */
    private record Pending(Step.Change change, long at, long resumeFrom) {}

    PendingChanges(WindowState state, HeapShare heap) {
        this.origin = state.checkpoint().origin();
        this.rebuildUntil = state.checkpoint().position().handled();
        this.rejected = new RejectedOffsets(state.rejectedRuns(), state.rejectedIndexes(), rebuildUntil);
        this.forgottenUntil = state.checkpoint().forgottenUntil();
        this.heap = heap;
    }

    boolean wasRejectedBeforeRestart(long offset) {
        return rejected.wasRejectedBeforeRestart(offset);
    }

    BitSet rejectedBeforeRestart(long offset) {
        return rejected.indexesAt(offset);
    }

    void add(Step.Change change, long at, long resumeFrom) {
        waiting.add(new Pending(change, at, resumeFrom));
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /**
     * The first changes, until they hold this many sensors or records. A batch's rejections are never parted from the
     * rounds that it goes on to close, since a new owner would then handle it again, and reject them twice.
     *
     * @param at and {@code resumeFrom} are as they stand now
     */
    Step take(int most, long at, long resumeFrom) {
        List<Step.Change> changes = new ArrayList<>();
        long rejectedAt = -1;
        for (long size = 0;
                !waiting.isEmpty() && (size < most || waiting.element().at() == rejectedAt); ) {
            Pending pending = waiting.remove();
            changes.add(pending.change());
            size += settle(pending.change());
            rejectedAt = pending.change() instanceof Step.Rejected ? pending.at() : rejectedAt;
        }
        Pending next = waiting.peek();
        Position position = next == null
                ? new Position(resumeFrom, Math.max(at, rebuildUntil))
                : new Position(next.resumeFrom(), Math.max(next.at(), rebuildUntil));
        return new Step(
                changes,
                rejected.takeRun(position.offset()),
                rejected.takeExpired(position.offset()),
                rejected.takeIndexes(position.offset()),
                new Checkpoint(origin, position, forgottenUntil));
    }

    /** Returns the change's size. */
    private int settle(Step.Change change) {
        if (change instanceof Step.Closed closed) {
            heap.take(-OpenRound.heapBytes(closed.round().reports()));
            return closed.round().reports().size();
        }
        if (change instanceof Step.Rejected refused) {
            refused.refusals().forEach(rejected::add);
            return refused.refusals().size();
        }
        if (change instanceof Step.Forgotten gone) {
            forgottenUntil = Math.max(forgottenUntil, gone.decidedUntil());
        }
        return 1;
    }
}
