package io.wpcs.bridge.publish;

import io.wpcs.cluster.Decided;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Joins the parts in which Kafka holds a decision, so that it can be cut anew. A schedule also needs the charging time,
 * which some decisions leave to their telemetry. An access point's decisions leave in their order. For one thread.
 */
public final class Assembler {
    private final PublishForm form;
    private final Sink sink;
    private final Map<String, Deque<Pending>> waiting = new HashMap<>();
    private final Map<RoundKey, ChargingTime> chargingTimes = new HashMap<>();

    /** Takes each decision once. */
    public interface Sink {
        void whole(Pending decision);

        /** A part of it, or its telemetry, did not come while it was fresh. */
        void incomplete(Pending decision);
    }

    /**
     * A decision, with the allocations of all its parts so far, and its last part's number.
     *
     * @param writtenAt its record's timestamp
     * @param done to run once it is delivered or given up
     */
    public record Pending(AllocationDecision decision, long writtenAt, Runnable done) {
        public long staleAfter() {
            return Decided.staleAfter(decision.getRoundStart(), decision.getRoundEnd());
        }

        private boolean hasAllParts() {
            return decision.getPart() + 1 >= decision.getParts();
        }

        private RoundKey key() {
            return new RoundKey(decision.getAccessPointId(), decision.getRoundStart());
        }
    }

    private record RoundKey(String accessPointId, Instant start) {}

    private record ChargingTime(double seconds, long staleAfter) {}

    /** It holds nothing yet. */
    public Assembler(PublishForm form, Sink sink) {
        this.form = form;
        this.sink = sink;
    }

    /** Takes the next record of the decisions. Returns whether its access point now waits for telemetry. */
    public boolean add(Pending part) {
        AllocationDecision record = part.decision();
        Deque<Pending> queue = waiting.computeIfAbsent(record.getAccessPointId(), id -> new ArrayDeque<>(2));
        Pending last = queue.peekLast();
        if (last != null
                && !last.hasAllParts()
                && last.key().equals(part.key())
                && record.getPart() == last.decision().getPart() + 1) {
            last.decision().getAllocations().addAll(record.getAllocations());
            last.decision().setPart(record.getPart());
            part.done().run();
        } else {
            if (last != null && !last.hasAllParts()) {
                sink.incomplete(queue.removeLast());
            }
            if (record.getPart() == 0) {
                record.setAllocations(new ArrayList<>(record.getAllocations()));
                queue.add(part);
            } else {
                // Its first part was dealt with by an earlier run, or has been counted.
                part.done().run();
            }
        }
        release(record.getAccessPointId());
        return !queue.isEmpty() && queue.element().hasAllParts();
    }

    /** Takes a round's telemetry, which may come before its decision. */
    public void add(RewardTelemetry round) {
        chargingTimes.put(
                new RoundKey(round.getAccessPointId(), round.getRoundStart()),
                new ChargingTime(
                        round.getSettings().getChargingTime(),
                        Decided.staleAfter(round.getRoundStart(), round.getRoundEnd())));
        release(round.getAccessPointId());
    }

    /** Gives up what is stale at this time, in epoch ms. */
    public void expire(long now) {
        chargingTimes.values().removeIf(time -> time.staleAfter() < now);
        for (Map.Entry<String, Deque<Pending>> entry : new HashMap<>(waiting).entrySet()) {
            Deque<Pending> queue = entry.getValue();
            while (!queue.isEmpty() && queue.element().staleAfter() < now) {
                sink.incomplete(queue.remove());
            }
            release(entry.getKey());
        }
    }

    private void release(String accessPointId) {
        Deque<Pending> queue = waiting.get(accessPointId);
        while (queue != null && !queue.isEmpty() && complete(queue.element())) {
            sink.whole(queue.remove());
        }
        if (queue != null && queue.isEmpty()) {
            waiting.remove(accessPointId);
        }
    }

    private boolean complete(Pending pending) {
        if (!pending.hasAllParts()) {
            return false;
        }
        if (form != PublishForm.SCHEDULE) {
            return true;
        }
        ChargingTime told = chargingTimes.remove(pending.key());
        if (told != null) {
            pending.decision().setChargingTime(told.seconds());
        }
        return Schedule.chargingTime(pending.decision()).isPresent();
    }
}
