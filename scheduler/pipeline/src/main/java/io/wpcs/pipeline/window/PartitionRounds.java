package io.wpcs.pipeline.window;

import static io.wpcs.schemas.RejectionReason.INVALID;

import io.wpcs.cluster.Decided;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.pipeline.window.OpenRound.Window;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.records.Event;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Event.Refusal;
import io.wpcs.records.Fault;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one feedback partition. It takes events in offset order, and log time; for one thread.
 *
 * <pre>
 * record        → rejected | forwarded to its own partition | each report: rejected | in an open round
 * round         → open at its first event → closed: COMPLETE | OVERTAKEN | DEADLINE, after all earlier ones
 * access point  → known at its first round → forgotten after stateRetentionMs of silence
 * </pre>
 *
 * <p>It starts by rebuilding: records that an earlier owner handled refill the rounds that were open, and close nothing.
 */
public final class PartitionRounds {
    private static final long MAX_SWEEP_INTERVAL_MS = 60_000;

    private final int partition;
    private final Origin origin;
    private final RoundRules rules;
    private final SettingsTable settings;
    private final ProfileTable profiles;
    private final FeedbackDecoder lenientDecoder;
    private final Map<String, AccessPointRounds> accessPoints = new HashMap<>();

    private final OpenRounds open = new OpenRounds();
    private final PendingChanges changes;
    private final Admission admission;
    private final HeapShare heap;
    private final RepartitionHold hold;
    private final long rebuildUntil;

    private long nextOffset;
    private long forgottenUntil;
    private long nextSweep;
    private long removalsSeen;

    public PartitionRounds(
            int partition,
            WindowState state,
            SettingsTable settings,
            ProfileTable profiles,
            FeedbackDecoder lenientDecoder,
            HeapShare heap,
            RepartitionHold hold) {
        Checkpoint checkpoint = state.checkpoint();
        this.partition = partition;
        this.origin = checkpoint.origin();
        this.rules = settings.rules();
        this.settings = settings;
        this.profiles = profiles;
        this.lenientDecoder = lenientDecoder;
        this.rebuildUntil = checkpoint.position().handled();
        this.heap = heap;
        this.hold = hold;
        this.changes = new PendingChanges(state, heap);
        this.admission = new Admission(rules.limits(), heap);
        this.nextOffset = checkpoint.position().offset();
        this.forgottenUntil = checkpoint.forgottenUntil();
        state.histories().forEach((id, history) -> remember(new AccessPointRounds(id, history, hold)));
    }

    public void accept(List<Event> events) {
        events.forEach(this::handle);
    }

    private void handle(Event event) {
        RawRecord source = event.source();
        nextOffset = source.offset();
        hold.see(event);
        if (source.offset() < rebuildUntil) {
            rebuild(event);
        } else {
            closeDue(source.logTime());
            if (event instanceof Feedback feedback) {
                route(feedback);
            } else {
                reject((Refusal) event);
            }
        }
        nextOffset = source.offset() + 1;
    }

    /** Closes what is due. The caller vouches that it has passed in every record appended before this time. */
    public void advanceTo(long logTime) {
        hold.caughtUpWith(logTime);
        closeDue(logTime);
        if (settings.removals() != removalsSeen) {
            removalsSeen = settings.removals();
            accessPoints.values().forEach(this::dropRemovedSettings);
        }
    }

    /** Kafka drops a tombstone in time. Settings that were still in the history would then pass for lost ones, and come back. */
    private void dropRemovedSettings(AccessPointRounds accessPoint) {
        if (!accessPoint.history().overridesJson().isEmpty() && settings.isRemoved(accessPoint.id)) {
            happen(new Step.SettingsRemoved(accessPoint.id, accessPoint.dropOverrides()));
        }
    }

    private void closeDue(long logTime) {
        for (OpenRound due = open.firstDue(logTime); due != null; due = open.firstDue(logTime)) {
            closeThrough(due);
        }
        if (logTime >= nextSweep) {
            nextSweep = logTime + Math.min(rules.stateRetentionMs(), MAX_SWEEP_INTERVAL_MS);
            forgetSilentSince(logTime - rules.stateRetentionMs());
        }
    }

    /** The first of what has happened, up to about this many sensors and records. */
    public Step takeStep(int most) {
        return changes.take(most, nextOffset, resumeOffset());
    }

    /** Whether the last step left anything behind. */
    public boolean hasMoreSteps() {
        return !changes.isEmpty();
    }

    public long nextOffset() {
        return nextOffset;
    }

    public long nextDeadline() {
        return open.nextDeadline();
    }

    public int openRounds() {
        return open.size();
    }

    /** The access points that are remembered, and {@linkplain Decided#silenceMs silent} at this time. */
    public Stream<String> silentAt(long logTime) {
        return accessPoints.values().stream()
                .filter(accessPoint -> accessPoint.openCount() == 0)
                .filter(accessPoint -> accessPoint.history().closedAt()
                                + Decided.silenceMs(settingsOf(accessPoint)
                                        .settings()
                                        .grid()
                                        .lengthMs())
                        < logTime)
                .map(accessPoint -> accessPoint.id);
    }

    private void rebuild(Event event) {
        if (changes.wasRejectedBeforeRestart(event.source().offset())) {
            return;
        }
        // It was let in then, so a limit that has been lowered since does not apply.
        Event admitted =
                event instanceof Feedback sound && !sound.hasFaults() ? event : lenientDecoder.decode(event.source());
        if (!(admitted instanceof Feedback feedback)) {
            // Its schema has been withdrawn. It may be in an open round, and must not just vanish.
            reject((Refusal) admitted);
            return;
        }
        AccessPointRounds accessPoint = accessPointOf(feedback);
        if (accessPoint != null && feedback.timestamp() >= accessPoint.history().decidedUntil()) {
            take(
                    accessPoint,
                    feedback,
                    changes.rejectedBeforeRestart(event.source().offset()));
        }
    }

    private void route(Feedback feedback) {
        AccessPointRounds accessPoint = accessPointOf(feedback);
        if (accessPoint == null) {
            happen(new Step.Forwarded(feedback, origin.partitionOf(feedback.accessPointId())));
        } else {
            take(accessPoint, feedback, RejectedOffsets.NO_INDEXES);
        }
    }

    /** Adds a record's reports to their round, but for those at some indexes. The round closes only after the last. */
    private void take(AccessPointRounds accessPoint, Feedback feedback, BitSet passedOver) {
        OpenRound round = accessPoint.roundAt(feedback.timestamp());
        RefusedReports refused = null;
        for (int index = passedOver.nextClearBit(0);
                index < feedback.size();
                index = passedOver.nextClearBit(index + 1)) {
            Fault fault = feedback.fault(index);
            if (fault == null) {
                fault = admit(accessPoint, round, feedback, index);
                round = round == null ? accessPoint.roundAt(feedback.timestamp()) : round;
            }
            if (fault != null) {
                refused = refused == null ? new RefusedReports(feedback) : refused;
                refused.note(index, fault);
            }
        }
        if (refused != null) {
            happen(new Step.Rejected(refused));
        }
        if (round != null) {
            closeIfComplete(round, feedback);
        }
    }

    private @Nullable Fault admit(
            AccessPointRounds accessPoint, @Nullable OpenRound round, Feedback feedback, int index) {
        int sensors = round == null ? 0 : round.sensors.size();
        Fault fault;
        if (isLive(feedback)) {
            closeOvertaken(accessPoint, feedback, index);
            fault = round != null
                    ? admission.toJoin(sensors)
                    : admission.toOpen(
                            accessPoint,
                            feedback,
                            settingsOf(accessPoint).settings().grid().roundStart(feedback.timestamp()),
                            forgottenUntil,
                            accessPoints.containsKey(accessPoint.id) ? 0 : accessPoints.size());
        } else {
            // It was let in then, but this heap may be smaller, and its profile may have been withdrawn.
            fault = admission.toHold(sensors);
        }
        // A sensor that is in its round already needs no more room.
        boolean admitted = fault == null
                || (round != null && round.sensors.contains(feedback.reports().sensorId(index)));
        return admitted ? join(accessPoint, round, feedback, index) : fault;
    }

    private void closeOvertaken(AccessPointRounds accessPoint, Feedback feedback, int index) {
        while (accessPoint.openCount() > 0
                && accessPoint.oldest().isOvertakenBy(feedback)
                && !admission.mayWait(accessPoint)) {
            accessPoint.lastClosing = new Closing.Overtaken(feedback.reports().sensorId(index), feedback.timestamp());
            close(accessPoint.oldest(), ClosedBy.OVERTAKEN, feedback.source().logTime());
        }
    }

    /** Adds the report to its round, which opens for it if need be, unless it and its profile make no sensor. */
    private @Nullable Fault join(
            AccessPointRounds accessPoint, @Nullable OpenRound existing, Feedback feedback, int index) {
        Report report = feedback.reports().get(index);
        AppliedSettings applied = existing == null ? settingsOf(accessPoint).settings() : existing.settings;
        Map<String, Profile> known = profiles.snapshot();
        String name = report.profileName(applied);
        Profile profile = name == null ? null : existing == null ? known.get(name) : existing.profile(name, known);
        String unfit = report.fault(profile, applied, !known.isEmpty());
        Fault fault = unfit != null
                ? new Fault(INVALID, name == null || profile != null ? unfit : unfit + profiles.hintFor(name))
                : Admission.toUse(profile, existing);
        if (fault != null) {
            return fault;
        }
        OpenRound round = existing == null ? openRound(accessPoint, feedback) : existing;
        long bytesBefore = round.sensors.heapBytes();
        admission.countOpenSensors(
                round.add(feedback, report, feedback.reports().expectedSensors(index), profile) ? 1 : 0);
        heap.take(round.sensors.heapBytes() - bytesBefore);
        return null;
    }

    private void closeIfComplete(OpenRound round, Feedback last) {
        if (last.completesRound()) {
            round.complete(last);
        }
        if (!round.isComplete()) {
            return;
        }
        if (isLive(last) && round.deadline() < last.source().logTime()) {
            closeThrough(round);
        } else {
            open.refile(round);
        }
    }

    private boolean isLive(Feedback feedback) {
        return feedback.source().offset() >= rebuildUntil;
    }

    /** Null if another partition owns it. A new access point is not remembered until a round of its opens. */
    private @Nullable AccessPointRounds accessPointOf(Feedback feedback) {
        String id = feedback.accessPointId();
        AccessPointRounds known = accessPoints.get(id);
        return known != null || origin.partitionOf(id) != partition
                ? known
                : new AccessPointRounds(id, History.NONE, hold);
    }

    private SettingsTable.InForce settingsOf(AccessPointRounds accessPoint) {
        return settings.of(accessPoint.id, accessPoint.history().overridesJson());
    }

    private OpenRound openRound(AccessPointRounds accessPoint, Feedback first) {
        SettingsTable.InForce inForce = settingsOf(accessPoint);
        Window window =
                accessPoint.windowAt(first.timestamp(), inForce.settings().grid(), forgottenUntil);
        OpenRound round = new OpenRound(accessPoint, window, inForce, profiles.snapshot(), rules, first, heap);
        remember(accessPoint);
        heap.take(OpenRound.heapBytes(round.sensors));
        accessPoint.insert(round);
        open.add(round);
        return round;
    }

    private void remember(AccessPointRounds accessPoint) {
        if (accessPoints.putIfAbsent(accessPoint.id, accessPoint) == null) {
            heap.take(accessPoint.heapBytes());
        }
    }

    private void reject(Refusal refusal) {
        happen(new Step.Rejected(List.of(refusal)));
    }

    private void happen(Step.Change change) {
        changes.add(change, nextOffset, resumeOffset());
    }

    private void closeThrough(OpenRound last) {
        long logTime = last.closableAt();
        while (last.owner.oldest().start < last.start) {
            close(last.owner.oldest(), ClosedBy.OVERTAKEN, logTime);
        }
        Closing closing = last.ownClosing();
        last.owner.lastClosing = closing;
        close(last, closing.rule(), logTime);
    }

    private void close(OpenRound round, ClosedBy rule, long logTime) {
        long remembered = round.owner.heapBytes();
        // Noted while it is still among the open rounds, which is what it stays to a new owner until its step is
        // committed.
        happen(round.close(partition, rule, logTime));
        open.remove(round);
        admission.countOpenSensors(-round.sensors.size());
        heap.take(round.owner.heapBytes() - remembered);
        if (!round.overridesJson.isEmpty() && settings.isRemoved(round.owner.id)) {
            // It was open at the removal, so the next advance must look again.
            removalsSeen = 0;
        }
    }

    /**
     * Two things keep a restart exact. An access point whose records would be read again stays, or they would open its
     * rounds anew. And {@link #forgottenUntil} never passes an open round of a new access point, which it would cut.
     */
    private void forgetSilentSince(long cutoff) {
        long resumeOffset = resumeOffset();
        long horizon = accessPoints.values().stream()
                .filter(AccessPointRounds::isNew)
                .mapToLong(accessPoint -> accessPoint.oldest().start)
                .reduce(cutoff, Math::min);
        List<AccessPointRounds> silent = accessPoints.values().stream()
                .filter(accessPoint -> accessPoint.openCount() == 0)
                .filter(accessPoint -> accessPoint.history().closedAt() < cutoff)
                .filter(accessPoint -> accessPoint.history().decidedUntil() <= horizon)
                .filter(accessPoint -> accessPoint.history().lastOffset() < resumeOffset)
                .toList();
        for (AccessPointRounds accessPoint : silent) {
            accessPoints.remove(accessPoint.id);
            forgottenUntil = Math.max(forgottenUntil, accessPoint.history().decidedUntil());
            heap.take(-accessPoint.heapBytes());
            happen(new Step.Forgotten(accessPoint.id, accessPoint.history().decidedUntil()));
        }
    }

    private long resumeOffset() {
        return open.oldestOffset(nextOffset);
    }
}
