package io.wpcs.pipeline.window;

import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.LATE;
import static io.wpcs.schemas.RejectionReason.OVER_LIMIT;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.feedback.Event;
import io.wpcs.pipeline.feedback.Event.Feedback;
import io.wpcs.pipeline.feedback.Event.Refusal;
import io.wpcs.pipeline.feedback.FeedbackDecoder;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Limits;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.pipeline.window.OpenRound.Window;
import io.wpcs.schemas.ClosedBy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one feedback partition. It takes events in offset order, and log time; for one thread.
 *
 * <pre>
 * record        → rejected | forwarded to its own partition | in an open round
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
    private final RejectedOffsets rejected;
    private final long rebuildUntil;
    private List<Step.Change> changes = new ArrayList<>();
    private long nextOffset;
    private long forgottenUntil;
    private long nextSweep;
    private int openSensors;

    public PartitionRounds(
            int partition,
            WindowState state,
            SettingsTable settings,
            ProfileTable profiles,
            FeedbackDecoder lenientDecoder) {
        Checkpoint checkpoint = state.checkpoint();
        this.partition = partition;
        this.origin = checkpoint.origin();
        this.rules = settings.rules();
        this.settings = settings;
        this.profiles = profiles;
        this.lenientDecoder = lenientDecoder;
        this.rebuildUntil = checkpoint.position().handled();
        this.rejected = new RejectedOffsets(state.rejectedRuns(), rebuildUntil);
        this.nextOffset = checkpoint.position().offset();
        this.forgottenUntil = checkpoint.forgottenUntil();
        state.histories().forEach((id, history) -> accessPoints.put(id, new AccessPointRounds(id, history)));
    }

    public void accept(Event event) {
        RawRecord source = event.source();
        if (source.offset() < rebuildUntil) {
            rebuild(event);
        } else {
            advanceTo(source.logTime());
            Refusal refusal = event instanceof Feedback feedback ? route(feedback) : (Refusal) event;
            if (refusal != null) {
                reject(refusal);
            }
        }
        nextOffset = source.offset() + 1;
    }

    /** Closes what is due. The caller vouches that it has passed in every record appended before this time. */
    public void advanceTo(long logTime) {
        for (OpenRound due = open.firstDue(logTime); due != null; due = open.firstDue(logTime)) {
            closeThrough(due);
        }
        if (logTime >= nextSweep) {
            nextSweep = logTime + Math.min(rules.stateRetentionMs(), MAX_SWEEP_INTERVAL_MS);
            forgetSilentSince(logTime - rules.stateRetentionMs());
        }
    }

    public Step takeStep() {
        Position position = new Position(resumeOffset(), Math.max(nextOffset, rebuildUntil));
        Step step = new Step(
                changes,
                rejected.takeRun(position.offset()),
                rejected.takeExpired(position.offset()),
                new Checkpoint(origin, position, forgottenUntil));
        changes = new ArrayList<>();
        return step;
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

    private void rebuild(Event event) {
        if (rejected.wasRejectedBeforeRestart(event.source().offset())) {
            return;
        }
        // It was let in then, so a limit that has been lowered since does not apply.
        Event admitted = event instanceof Refusal ? lenientDecoder.decode(event.source()) : event;
        if (!(admitted instanceof Feedback feedback)) {
            // Its schema has been withdrawn. It may be in an open round, and must not just vanish.
            reject((Refusal) admitted);
            return;
        }
        AccessPointRounds accessPoint = accessPointOf(feedback);
        if (accessPoint != null && feedback.timestamp() >= accessPoint.history().decidedUntil()) {
            // A profile may have been withdrawn too.
            Refusal refusal = join(accessPoint, accessPoint.roundAt(feedback.timestamp()), feedback);
            if (refusal != null) {
                reject(refusal);
            }
        }
    }

    private @Nullable Refusal route(Feedback feedback) {
        AccessPointRounds accessPoint = accessPointOf(feedback);
        if (accessPoint == null) {
            changes.add(new Step.Forwarded(feedback, origin.partitionOf(feedback.accessPointId())));
            return null;
        }
        while (accessPoint.openCount() > 0 && accessPoint.oldest().isOvertakenBy(feedback)) {
            accessPoint.lastClosing = new Closing.Overtaken(feedback.report().sensorId(), feedback.timestamp());
            close(accessPoint.oldest(), ClosedBy.OVERTAKEN, feedback.source().logTime());
        }
        OpenRound round = accessPoint.roundAt(feedback.timestamp());
        Refusal refusal =
                round == null ? refusalToOpen(accessPoint, feedback) : refusalToJoin(round.sensors.size(), feedback);
        if (refusal != null
                && (round == null || !round.sensors.contains(feedback.report().sensorId()))) {
            return refusal;
        }
        return join(accessPoint, round, feedback);
    }

    /** Adds the report to its round, which opens for it if need be, unless it and its profile make no sensor. */
    private @Nullable Refusal join(AccessPointRounds accessPoint, @Nullable OpenRound existing, Feedback feedback) {
        AppliedSettings applied = existing == null ? settingsOf(accessPoint) : existing.settings;
        Map<String, Profile> known = profiles.snapshot();
        RoundProfiles ofRound = existing == null ? new RoundProfiles(known) : existing.profiles;
        String name = feedback.report().profileName(applied);
        Profile profile = name == null ? null : ofRound.find(name, known);
        String fault = feedback.report().fault(profile, applied, !known.isEmpty());
        if (fault != null) {
            return feedback.refuse(INVALID, fault);
        }
        if (profile != null && !ofRound.hasRoomFor(profile)) {
            return overLimit(
                    feedback, "the round's other profiles take the most bytes allowed", RoundProfiles.MAX_BYTES);
        }
        OpenRound round = existing == null ? openRound(accessPoint, applied, ofRound, feedback) : existing;
        if (round.add(feedback, profile)) {
            openSensors++;
        }
        if (round.isComplete()) {
            boolean live = feedback.source().offset() >= rebuildUntil;
            if (live && round.deadline() < feedback.source().logTime()) {
                closeThrough(round);
            } else {
                open.refile(round);
            }
        }
        return null;
    }

    /** Null if another partition owns it. A new access point is not remembered until a round of its opens. */
    private @Nullable AccessPointRounds accessPointOf(Feedback feedback) {
        String id = feedback.accessPointId();
        AccessPointRounds known = accessPoints.get(id);
        return known != null || origin.partitionOf(id) != partition ? known : new AccessPointRounds(id, History.NONE);
    }

    private @Nullable Refusal refusalToOpen(AccessPointRounds accessPoint, Feedback feedback) {
        Limits limits = rules.limits();
        History history = accessPoint.history();
        if (feedback.timestamp() < history.decidedUntil()) {
            Closing last = accessPoint.lastClosing;
            return late(
                    feedback,
                    "this access point's rounds are decided until " + Instant.ofEpochMilli(history.decidedUntil())
                            + (last == null ? "" : ". The last of them closed " + last.inWords()));
        }
        if (accessPoint.isNew() && settingsOf(accessPoint).grid().roundStart(feedback.timestamp()) < forgottenUntil) {
            return late(
                    feedback,
                    "state past stateRetentionMs is gone, and held rounds until "
                            + Instant.ofEpochMilli(forgottenUntil));
        }
        if (accessPoint.openCount() >= limits.maxOpenRounds()) {
            return overLimit(feedback, "the access point has maxOpenRounds", limits.maxOpenRounds());
        }
        if (accessPoints.size() >= limits.maxAccessPoints() && !accessPoints.containsKey(accessPoint.id)) {
            return overLimit(feedback, "the partition holds maxAccessPoints", limits.maxAccessPoints());
        }
        return refusalToJoin(0, feedback);
    }

    private @Nullable Refusal refusalToJoin(int sensorsInRound, Feedback feedback) {
        Limits limits = rules.limits();
        if (sensorsInRound >= limits.maxSensorsPerRound()) {
            return overLimit(feedback, "the round holds maxSensorsPerRound", limits.maxSensorsPerRound());
        }
        if (openSensors >= limits.maxOpenSensors()) {
            return overLimit(feedback, "the partition holds maxOpenSensors", limits.maxOpenSensors());
        }
        return null;
    }

    private static Refusal late(Feedback feedback, String why) {
        Instant stamped = Instant.ofEpochMilli(feedback.timestamp());
        return feedback.refuse(LATE, "timestamp is " + stamped + ", but " + why);
    }

    private static Refusal overLimit(Feedback feedback, String what, int limit) {
        return feedback.refuse(OVER_LIMIT, what + " (" + limit + ") already");
    }

    private AppliedSettings settingsOf(AccessPointRounds accessPoint) {
        return settings.of(accessPoint.id, accessPoint.history().overridesJson());
    }

    private OpenRound openRound(
            AccessPointRounds accessPoint, AppliedSettings applied, RoundProfiles ofRound, Feedback first) {
        Window window = accessPoint.windowAt(first.timestamp(), applied.grid(), forgottenUntil);
        OpenRound round = new OpenRound(accessPoint, window, applied, ofRound, rules, first.source());
        accessPoints.putIfAbsent(accessPoint.id, accessPoint);
        accessPoint.insert(round);
        open.add(round);
        return round;
    }

    private void reject(Refusal refusal) {
        rejected.add(refusal.source().offset());
        changes.add(new Step.Rejected(refusal));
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
        open.remove(round);
        openSensors -= round.sensors.size();
        changes.add(new Step.Closed(round.close(partition, rule, logTime)));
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
            changes.add(new Step.Forgotten(accessPoint.id));
        }
    }

    private long resumeOffset() {
        return open.oldestOffset(nextOffset);
    }
}
