package io.wpcs.pipeline.window;

import io.wpcs.pipeline.feedback.Event.Feedback;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.schemas.ClosedBy;
import org.jspecify.annotations.Nullable;

/** A round that is collecting feedback. Its window and settings are fixed when it opens. */
final class OpenRound {
    /** Its objects and their entries in the indexes, but for its sensors. */
    private static final int OWN_BYTES = 700;

    final AccessPointRounds owner;
    final long start;
    final long end;
    final long firstOffset;
    final SensorTable sensors;
    final RoundProfiles profiles;
    final AppliedSettings settings;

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

    OpenRound(
            AccessPointRounds owner,
            Window window,
            AppliedSettings settings,
            RoundProfiles profiles,
            RoundRules rules,
            RawRecord first,
            HeapShare heap) {
        this.profiles = profiles;
        this.owner = owner;
        this.start = window.start();
        this.end = window.end();
        this.settings = settings;
        this.firstOffset = first.offset();
        this.sensors = heap.spareTables().take(owner.likelySensors(heap));
        this.graceEnd = end + rules.graceMs();
        this.idleTimeoutMs = rules.idleTimeoutMs();
        this.openedAfterGrace = first.logTime() > graceEnd;
        this.latestArrival = first.logTime();
    }

    /** From {@code start}, up to but not including {@code end}. */
    record Window(long start, long end) {}

    static long heapBytes(SensorTable sensors) {
        return OWN_BYTES + sensors.heapBytes();
    }

    /** Returns whether the sensor is new to the round. */
    boolean add(Feedback feedback, @Nullable Profile profile) {
        int profileNumber = profile == null ? RoundProfiles.NONE : profiles.use(profile);
        boolean joined = sensors.put(feedback.report(), profileNumber, feedback.timestamp());
        if (!joined) {
            superseded++;
        }
        // Where senders disagree the largest count holds, so that none of them closes the round early.
        if (feedback.expectedSensors() > expectedSensors && !settings.reports().ignoreExpectedSensors()) {
            expectedSensors = feedback.expectedSensors();
            expectedBy = feedback.report().sensorId();
        }
        latestArrival = Math.max(latestArrival, feedback.source().logTime());
        lastArrival = feedback.source().logTime();
        lastOffset = feedback.source().offset();
        return joined;
    }

    /** For {@link Lookahead}: reads what any report will. */
    long preload() {
        return lastOffset
                + sensors.preload()
                + profiles.preload()
                + settings.accessPoint().beams()
                + (settings.reports().ignoreExpectedSensors() ? 1 : 0);
    }

    boolean isComplete() {
        return expectedSensors > 0 && sensors.size() >= expectedSensors;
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
        return isComplete()
                ? new Closing.Complete(expectedBy, expectedSensors)
                : new Closing.Deadline(openedAfterGrace);
    }

    ClosedRound close(int partition, ClosedBy rule, long logTime, SpareTables spares) {
        RoundSummary summary = new RoundSummary(
                owner.id,
                start,
                end,
                settings,
                profiles.used(),
                superseded,
                rule,
                logTime,
                partition,
                firstOffset,
                lastOffset);
        return new ClosedRound(
                summary, sensors, profiles, owner.recordClosed(this, logTime, lastOffset, settings), spares);
    }

    private long completeAt() {
        return Math.max(start, lastArrival);
    }
}
