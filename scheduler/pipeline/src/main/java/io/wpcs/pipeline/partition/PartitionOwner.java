package io.wpcs.pipeline.partition;

import io.wpcs.pipeline.feedback.Event;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.output.OutputEncoder;
import io.wpcs.pipeline.output.OutputRecords;
import io.wpcs.pipeline.settings.Ids;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.solve.Decision;
import io.wpcs.pipeline.solve.RoundSolver;
import io.wpcs.pipeline.state.GrowthMark;
import io.wpcs.pipeline.state.Snapshot;
import io.wpcs.pipeline.state.StateWriter;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Hold;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.pipeline.window.PartitionRounds;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.pipeline.window.Step;
import io.wpcs.schemas.RegistryUnavailableException;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.SensorAllocation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The one owner of a feedback partition: events and log time in, records to write out. Once a transaction with its
 * output fails, it is ahead of the log and must be replaced. It runs on the thread of its {@link SharedStages}, but may be built on any.
 */
public final class PartitionOwner {
    private final int partition;
    private final PartitionRounds rounds;
    private final RoundSolver solver;
    private final OutputEncoder encoder;
    private final StateWriter state;
    private final int partBytes;
    private final ProfileTable profiles;
    private final Consumer<RegistryUnavailableException> beforeWritingAgain;
    private final Hold hold;
    private final String stateTopic;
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
        this.hold = new Hold(partition, GrowthMark.countsToHoldFor(stored), stages.clock.millis());
        this.holdIsStored = hold.isOn();
        this.stateTopic = stages.topics.state();
        this.rounds = new PartitionRounds(
                partition, snapshot.window(), stages.settings, stages.profiles, stages.lenientDecoder, heap, hold);
        this.solver = new RoundSolver(stages.optimizer, stages.clock, snapshot.warmStarts());
        this.profiles = stages.profiles;
        this.profilesToRecover = snapshot.profiles();
        this.partBytes = stages.partBytes;
        this.encoder = stages.encoder;
        this.beforeWritingAgain = stages.beforeWritingAgain;
        this.state = new StateWriter(stateTopic, partition, snapshot);
    }

    /** Puts the partition's next records into their rounds. */
    public void accept(List<Event> events) {
        recoverProfiles();
        rounds.accept(events);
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
        List<RewardTelemetry> decided = new ArrayList<>();
        List<RejectedFeedback> rejected = new ArrayList<>();
        List<String> unsolved = new ArrayList<>(0);
        int forwarded = 0;
        for (Step.Change change : step.changes()) {
            if (change instanceof Step.Closed closed) {
                Decision decision = solver.solve(closed.round());
                List<SensorAllocation> allocations = OutputRecords.allocations(decision);
                decided.add(patiently(records, () -> encoder.decision(decision, allocations, partBytes, records)));
                state.save(decision, allocations, partBytes, records);
                if (decision instanceof Decision.Unsolved failed) {
                    RoundSummary round = failed.round().summary();
                    unsolved.add("the round of access point " + Ids.quote(round.accessPointId()) + " that starts at "
                            + Instant.ofEpochMilli(round.start()) + ": " + failed.cause());
                }
            } else if (change instanceof Step.Rejected refused) {
                RejectedFeedback rejection = OutputRecords.rejection(refused.refusal(), partition);
                records.add(patiently(
                        records,
                        () -> encoder.rejection(
                                rejection, refused.refusal().source().key())));
                rejected.add(rejection);
            } else if (change instanceof Step.Forwarded stray) {
                records.add(encoder.forward(stray.feedback(), partition, stray.partition()));
                forwarded++;
            } else if (change instanceof Step.Forgotten gone) {
                solver.forget(gone.accessPointId());
                state.forget(gone.accessPointId(), records);
            }
        }
        if (holdIsStored && !hold.isOn() && !rounds.hasMoreSteps()) {
            holdIsStored = false;
            records.add(GrowthMark.endOfHold(stateTopic, partition));
        }
        state.saveRejectedOffsets(step, records);
        recoverProfiles();
        state.saveProfiles(profiles.snapshot(), records);
        Checkpoint checkpoint = step.checkpoint();
        return new Output(
                partition,
                records,
                state.checkpoint(checkpoint),
                checkpoint.position(),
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

    /** The number of rounds that are collecting feedback. */
    public int openRounds() {
        return rounds.openRounds();
    }

    /** The first record of a new schema registers it. Whatever a failed write has added to the records is taken back. */
    private <T> T patiently(List<Outgoing> records, Supplier<T> write) {
        int whole = records.size();
        while (true) {
            try {
                return write.get();
            } catch (RegistryUnavailableException outage) {
                records.subList(whole, records.size()).clear();
                beforeWritingAgain.accept(outage);
            }
        }
    }

    /** Not in the constructor, which may run on another thread, and before the table has read its topic. */
    private void recoverProfiles() {
        if (!profilesToRecover.isEmpty()) {
            profiles.recover(profilesToRecover);
            profilesToRecover = Map.of();
        }
    }
}
