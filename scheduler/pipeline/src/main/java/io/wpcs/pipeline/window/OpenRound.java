package io.wpcs.pipeline.window;

import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Provenance;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A round that is collecting feedback. Its window and settings are fixed when it opens. */
final class OpenRound {
    /** Its objects and their entries in the indexes, but for its sensors. */
    private static final int OWN_BYTES = 700;

    final AccessPointRounds owner;
    final long start;
    final long end;
    final long firstOffset;
    final ReportTable sensors;
    final AppliedSettings settings;
    final String overridesJson;

    /** The round keeps these versions. A profile that did not exist then is taken when it is first named. */
    private final Map<String, Profile> profilesAtOpening;

    /** The deadline under which {@link OpenRounds} filed it, which may lag {@link #deadline}. */
    long filedDeadline;

    private final long graceEnd;
    private final long idleTimeoutMs;
    private final boolean openedAfterGrace;
    private long latestArrival;
    private long lastArrival;
    private long lastOffset;
    private long superseded;
    private int expectedSensors;
    private String expectedBy = "";
    private boolean saidToBeComplete;

    OpenRound(
            AccessPointRounds owner,
            Window window,
            SettingsTable.InForce inForce,
            Map<String, Profile> profiles,
            RoundRules rules,
            Feedback first,
            HeapShare heap) {
        this.profilesAtOpening = profiles;
        this.owner = owner;
        this.start = window.start();
        this.end = window.end();
        this.settings = inForce.settings();
        this.overridesJson = inForce.overridesJson();
        this.firstOffset = first.source().offset();
        this.sensors = heap.spareTables().take(owner.likelySensors(heap, first.hasFaults() ? 0 : first.size()));
        this.graceEnd = end + rules.graceMs();
        this.idleTimeoutMs = rules.idleTimeoutMs();
        this.openedAfterGrace = first.source().logTime() > graceEnd;
        this.latestArrival = first.source().logTime();
    }

    /** From {@code start}, up to but not including {@code end}. */
    record Window(long start, long end) {}

    static long heapBytes(ReportTable sensors) {
        return OWN_BYTES + sensors.heapBytes();
    }

    @Nullable
    Profile profile(String name, Map<String, Profile> now) {
        Profile known = profilesAtOpening.get(name);
        if (known == null) {
            known = sensors.profiles().find(name);
        }
        return known != null ? known : now.get(name);
    }

    /** Returns whether the sensor is new to the round. */
    boolean add(Feedback feedback, Report report, int expected, @Nullable Profile profile) {
        boolean joined = sensors.put(report, profile);
        if (!joined) {
            superseded++;
        }
        // Where senders disagree the largest count holds, so that none of them closes the round early.
        if (expected > expectedSensors && !settings.reports().ignoreExpectedSensors()) {
            expectedSensors = expected;
            expectedBy = report.sensorId();
        }
        latestArrival = Math.max(latestArrival, feedback.source().logTime());
        lastArrival = feedback.source().logTime();
        lastOffset = feedback.source().offset();
        return joined;
    }

    /** Takes a batch's word that no more reports will come. */
    void complete(Feedback batch) {
        if (!settings.reports().ignoreExpectedSensors()) {
            saidToBeComplete = true;
            lastArrival = batch.source().logTime();
        }
    }

    boolean isComplete() {
        return saidToBeComplete || (expectedSensors > 0 && sensors.size() >= expectedSensors);
    }

    boolean isOvertakenBy(Feedback feedback) {
        return feedback.timestamp() > graceEnd && feedback.source().logTime() > graceEnd;
    }

    /**
     * The round closes once log time is past this. It moves back only when the round becomes complete: one that is
     * complete before its own start waits for that, or one fast clock would close the rounds that others are still in.
     */
    long deadline() {
        if (isComplete()) {
            return Math.max(completeAt() - 1, owner.heldUntil());
        }
        return Math.max(openedAfterGrace ? latestArrival + idleTimeoutMs : graceEnd, owner.heldUntil());
    }

    /** The log time at which its own rule is met. */
    long closableAt() {
        return isComplete() ? Math.max(completeAt(), owner.heldUntil()) : deadline();
    }

    /** How it closes if nothing overtakes it. */
    Closing ownClosing() {
        if (saidToBeComplete) {
            return new Closing.CompleteBatch();
        }
        return isComplete()
                ? new Closing.Complete(expectedBy, expectedSensors)
                : new Closing.Deadline(openedAfterGrace);
    }

    Step.Closed close(int partition, ClosedBy rule, long logTime) {
        return new Step.Closed(
                new Round(owner.id, start, end, settings, sensors),
                new Provenance(superseded, rule, logTime, partition, firstOffset, lastOffset),
                owner.recordClosed(this, logTime, lastOffset));
    }

    private long completeAt() {
        return Math.max(start, lastArrival);
    }
}
