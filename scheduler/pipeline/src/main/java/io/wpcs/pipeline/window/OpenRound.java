package io.wpcs.pipeline.window;

import io.wpcs.pipeline.feedback.Event.Feedback;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.schemas.ClosedBy;

/** A round that is collecting feedback. Its window and settings are fixed when it opens. */
final class OpenRound {
    final AccessPointRounds owner;
    final long start;
    final long end;
    final long firstOffset;
    final SensorTable sensors;

    /** The deadline under which {@link OpenRounds} filed it, which may lag {@link #deadline}. */
    long filedDeadline;

    private final AppliedSettings settings;
    private final long graceEnd;
    private final long idleTimeoutMs;
    private final boolean openedAfterGrace;
    private long latestArrival;
    private long lastOffset;
    private long superseded;
    private int expectedSensors;

    OpenRound(AccessPointRounds owner, Window window, AppliedSettings settings, RoundRules rules, RawRecord first) {
        this.owner = owner;
        this.start = window.start();
        this.end = window.end();
        this.settings = settings;
        this.firstOffset = first.offset();
        this.sensors = new SensorTable(owner.likelySensors());
        this.graceEnd = end + rules.graceMs();
        this.idleTimeoutMs = rules.idleTimeoutMs();
        this.openedAfterGrace = first.logTime() > graceEnd;
        this.latestArrival = first.logTime();
    }

    /** From {@code start}, up to but not including {@code end}. */
    record Window(long start, long end) {}

    /** Returns whether the sensor is new to the round. */
    boolean add(Feedback feedback) {
        boolean joined = sensors.put(feedback.sensor(), feedback.timestamp());
        if (!joined) {
            superseded++;
        }
        // Where senders disagree the largest count holds, so that none of them closes the round early.
        expectedSensors = Math.max(expectedSensors, feedback.expectedSensors());
        latestArrival = Math.max(latestArrival, feedback.source().logTime());
        lastOffset = feedback.source().offset();
        return joined;
    }

    boolean isComplete() {
        return expectedSensors > 0 && sensors.size() >= expectedSensors;
    }

    boolean isOvertakenBy(Feedback feedback) {
        return feedback.timestamp() > graceEnd && feedback.source().logTime() > graceEnd;
    }

    /** The round closes once log time is past this. It never moves back. */
    long deadline() {
        return openedAfterGrace ? latestArrival + idleTimeoutMs : graceEnd;
    }

    ClosedRound close(int partition, ClosedBy rule, long logTime) {
        RoundSummary summary = new RoundSummary(
                owner.id,
                start,
                end,
                settings.accessPoint(),
                settings.grid().lengthMs(),
                settings.grid().offsetMs(),
                superseded,
                rule,
                logTime,
                partition,
                firstOffset,
                lastOffset);
        return new ClosedRound(summary, sensors, owner.recordClosed(this, logTime, lastOffset, settings));
    }
}
