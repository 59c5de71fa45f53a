package io.wpcs.pipeline.partition;

import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/**
 * Decides one partition's records from no state, and throws the output away. Now and then it hands over to a new owner,
 * or the first real hand-over would take branches that the compiled code lacks. For one thread.
 */
public final class DiscardedRun {
    private static final int REPORTS_IN_A_STEP = 500;
    private static final int STEPS_FOR_AN_OWNER = 30;

    private static final long END_OF_TIME = Long.MAX_VALUE / 2;

    private final SharedStages stages;
    private final FeedbackDecoder decoder;
    private final int partition;
    private final Origin origin;
    private final long heapBytes;
    private final StoredState state = new StoredState();

    /** Those that a new owner would read again. */
    private final Deque<RawRecord> uncommitted = new ArrayDeque<>();

    private final List<Event> step = new ArrayList<>();
    private PartitionOwner owner;
    private int reportsInStep;
    private long steps;
    private long decided;

    public DiscardedRun(SharedStages stages, FeedbackDecoder decoder, int partition, int partitions, long heapBytes) {
        this.stages = stages;
        this.decoder = decoder;
        this.partition = partition;
        this.origin = new Origin("", partitions, "");
        this.heapBytes = heapBytes;
        this.owner = newOwner();
    }

    /** Takes the next record, and returns whether that finished a step. */
    public boolean play(RawRecord record) {
        Event event = decoder.decode(record);
        step.add(event);
        reportsInStep += event.size();
        if (reportsInStep < REPORTS_IN_A_STEP) {
            return false;
        }
        acceptStep();
        commitAll();
        if (++steps % STEPS_FOR_AN_OWNER == 0) {
            owner = newOwner();
            accept(uncommitted);
        }
        return true;
    }

    /** Decides the rounds that are still open, as long ones may all be, and returns how many there have been. */
    public long finish() {
        acceptStep();
        owner.advanceTo(END_OF_TIME);
        commitAll();
        return decided;
    }

    private PartitionOwner newOwner() {
        return new PartitionOwner(stages, partition, origin, state, Long.MAX_VALUE, new HeapShare(heapBytes));
    }

    private void acceptStep() {
        owner.accept(step);
        step.forEach(event -> uncommitted.add(event.source()));
        step.clear();
        reportsInStep = 0;
    }

    /** In the kind of list that a poll makes, so that the compiled code fits both. */
    private void accept(Collection<RawRecord> records) {
        List<Event> events = new ArrayList<>(records.size());
        records.forEach(record -> events.add(decoder.decode(record)));
        owner.accept(events);
    }

    private void commitAll() {
        do {
            commit(owner.takeOutput(REPORTS_IN_A_STEP));
        } while (owner.hasMoreOutput());
    }

    private void commit(Output output) {
        for (Outgoing record : output.records()) {
            if (record.topic().equals(output.checkpoint().topic())) {
                state.add(record.key(), record.value());
            }
        }
        state.add(output.checkpoint().key(), output.checkpoint().value());
        while (!uncommitted.isEmpty()
                && uncommitted.element().offset() < output.position().offset()) {
            uncommitted.remove();
        }
        decided += output.decided().size();
    }
}
