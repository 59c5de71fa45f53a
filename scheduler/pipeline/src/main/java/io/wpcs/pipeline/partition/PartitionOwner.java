package io.wpcs.pipeline.partition;

import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.BeamsGuard;
import io.wpcs.pipeline.state.GrowthMark;
import io.wpcs.pipeline.state.Snapshot;
import io.wpcs.pipeline.state.StateWriter;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.pipeline.window.PartitionRounds;
import io.wpcs.pipeline.window.RepartitionHold;
import io.wpcs.pipeline.window.Step;
import io.wpcs.planner.Ids;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Round;
import io.wpcs.records.Event;
import io.wpcs.records.OutputRecords;
import io.wpcs.schemas.RegistryUnavailableException;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of a feedback partition: events and log time in, records to write out. Once a transaction with its
 * output fails, it is ahead of the log and must be replaced. It runs on the thread of its {@link SharedStages}, but may be built on any.
 */
public final class PartitionOwner {
    private final int partition;
    private final SharedStages stages;
    private final PartitionRounds rounds;
    private final Map<String, Memory> memories = new HashMap<>();
    private final StateWriter state;
    private final BeamsGuard beamsGuard;
    private final HeapShare heap;
    private final RepartitionHold hold;
    private int leaderEpoch = -1;
    private boolean holdIsStored;
    private Map<String, String> profilesToRecover;

    /**
     * Takes over from the stored state. Feed it from {@link #nextOffset}.
     *
     * @param endOffset the feedback partition's, read after the state; or where it has lost records that were handled
     * @param heap shared with the other partitions that are taken over with it
     * @throws StateException if the state cannot be read
     */
    public PartitionOwner(
            SharedStages stages, int partition, Origin origin, StoredState stored, long endOffset, HeapShare heap) {
        Snapshot snapshot = stored.snapshot(origin, endOffset);
        this.partition = partition;
        this.hold = new RepartitionHold(partition, GrowthMark.countsToHoldFor(stored), stages.clock.millis());
        this.holdIsStored = hold.isOn();
        this.beamsGuard = new BeamsGuard(stages.topics, partition, stored);
        this.stages = stages;
        this.heap = heap;
        this.rounds = new PartitionRounds(
                partition, snapshot.window(), stages.settings, stages.profiles, stages.lenientDecoder, heap, hold);
        snapshot.memories().forEach(this::remember);
        this.profilesToRecover = snapshot.profiles();
        this.state = new StateWriter(stages.topics.state(), partition, snapshot);
    }

    /** Puts the partition's next records into their rounds. */
    public void accept(List<Event> events) {
        recoverProfiles();
        rounds.accept(events);
    }

    /** Names a leader whose log held all the records that have been accepted. It is stored with their position. */
    public void readUnder(int epoch) {
        leaderEpoch = epoch;
    }

    /** Moves log time on. Every record that was appended before this time must have been accepted. */
    public void advanceTo(long logTime) {
        rounds.advanceTo(logTime);
    }

    /**
     * Solves the rounds that have closed, and encodes what has happened since the last call.
     *
     * @param most it stops once it has this many sensors and records; see {@link #hasMoreOutput}
     */
    public Output takeOutput(int most) {
        Step step = rounds.takeStep(most);
        List<Outgoing> records = new ArrayList<>();
        beamsGuard.update(stages.beams(), records);
        List<RewardTelemetry> decided = new ArrayList<>();
        List<RejectedFeedback> rejected = new ArrayList<>();
        List<String> unsolved = new ArrayList<>(0);
        int forwarded = 0;
        for (Step.Change change : step.changes()) {
            if (change instanceof Step.Closed closed) {
                decided.add(decide(closed, records, unsolved));
            } else if (change instanceof Step.Rejected refused) {
                refused.refusals().forEach(refusal -> rejected.add(reject(refusal, records)));
            } else if (change instanceof Step.Forwarded stray) {
                Outgoing copy = stages.encoder.forward(stray.feedback(), partition, stray.partition());
                if (copy.bytes() <= stages.forwardedBytes) {
                    records.add(copy);
                    forwarded++;
                } else {
                    rejected.add(reject(tooLargeToForward(stray.feedback()), records));
                }
            } else if (change instanceof Step.SettingsRemoved removed) {
                String id = removed.accessPointId();
                state.saveHistory(
                        id, removed.history(), memories.getOrDefault(id, Memory.NONE), stages.partBytes, records);
            } else if (change instanceof Step.Forgotten gone) {
                heap.take(-heapBytes(memories.remove(gone.accessPointId())));
                state.forget(gone.accessPointId(), records);
            }
        }
        if (holdIsStored && !hold.isOn() && !rounds.hasMoreSteps()) {
            holdIsStored = false;
            records.add(GrowthMark.endOfHold(stages.topics.state(), partition));
        }
        state.saveRejectedOffsets(step, records);
        recoverProfiles();
        state.saveProfiles(stages.profiles.snapshot(), records);
        Checkpoint checkpoint = step.checkpoint();
        return new Output(
                partition,
                records,
                state.checkpoint(checkpoint, leaderEpoch),
                checkpoint.position(),
                stages.beams().mark(),
                decided,
                rejected,
                forwarded,
                unsolved);
    }

    /** Whether the last output left anything behind. */
    public boolean hasMoreOutput() {
        return rounds.hasMoreSteps();
    }

    /** The offset after the last record accepted. */
    public long nextOffset() {
        return rounds.nextOffset();
    }

    /** No round closes by its deadline until log time is past this. */
    public long nextDeadline() {
        return rounds.nextDeadline();
    }

    /** The number of access points that have fallen silent by this time, other than those whose beams are off. */
    public long silentAccessPoints(long logTime) {
        return rounds.silentAt(logTime).filter(id -> !stages.beams().isOff(id)).count();
    }

    /** The number of rounds that are collecting feedback. */
    public int openRounds() {
        return rounds.openRounds();
    }

    /** Adds the round's records and its state. The clock only times the work for the telemetry. */
    private RewardTelemetry decide(Step.Closed closed, List<Outgoing> records, List<String> unsolved) {
        boolean beamsOff = stages.beams().isOff(closed.round().accessPointId());
        Round round = beamsOff ? closed.round().unpowered() : closed.round();
        Instant before = stages.clock.instant();
        Plan plan = stages.planner.plan(round, memories.getOrDefault(round.accessPointId(), Memory.NONE));
        Instant after = stages.clock.instant();
        remember(round.accessPointId(), plan.memory());
        if (plan.isUnsolved()) {
            unsolved.add("the round of access point " + Ids.quote(round.accessPointId()) + " that starts at "
                    + Instant.ofEpochMilli(round.start()) + ": " + plan.failure());
        }
        RewardTelemetry telemetry = stages.records.telemetry(
                round,
                plan,
                closed.provenance(),
                Math.max(0, ChronoUnit.MICROS.between(before, after)),
                after.toEpochMilli());
        telemetry.setBeamsOff(beamsOff ? true : null);
        records.addAll(patiently(() -> stages.encoder.decision(round, plan, telemetry, stages.partBytes)));
        state.save(round.accessPointId(), closed.history(), plan, stages.partBytes, records);
        heap.recycle(round.reports());
        return telemetry;
    }

    private RejectedFeedback reject(Event.Refusal refusal, List<Outgoing> records) {
        RejectedFeedback rejection = OutputRecords.rejection(refusal, partition);
        records.add(patiently(
                () -> stages.encoder.rejection(rejection, refusal.source().key())));
        return rejection;
    }

    /** It may have come in compressed, or the topic's limit may have been lowered since. */
    private Event.Refusal tooLargeToForward(Event.Feedback stray) {
        String detail = "the record is in the wrong partition, and only " + stages.forwardedBytes
                + " bytes can be forwarded; key it by accessPointId, or send smaller batches";
        return new Event.Refusal(stray.source(), stray.accessPointId(), null, RejectionReason.OVER_LIMIT, detail, null);
    }

    private void remember(String accessPointId, Memory memory) {
        heap.take(heapBytes(memory) - heapBytes(memories.put(accessPointId, memory)));
    }

    /** The window counts a warm start. */
    private static long heapBytes(@Nullable Memory memory) {
        return memory == null || memory.sensors().size() == 0
                ? 0
                : memory.sensors().bytes().length;
    }

    /** The first record of a new schema registers it. */
    private <T> T patiently(Supplier<T> write) {
        while (true) {
            try {
                return write.get();
            } catch (RegistryUnavailableException outage) {
                stages.beforeWritingAgain.accept(outage);
            }
        }
    }

    /** Not in the constructor, which may run on another thread, and before the table has read its topic. */
    private void recoverProfiles() {
        if (!profilesToRecover.isEmpty()) {
            stages.profiles.recover(profilesToRecover);
            profilesToRecover = Map.of();
        }
    }
}
