package io.wpcs.load;

import io.wpcs.load.LoadReport.Rejections;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** Counts the answers to a load. Safe for any thread. */
final class AnswerCounts {
    private final Histogram latencyMicros = new Histogram(3);
    private final Map<RejectionReason, Rejections> rejections = new EnumMap<>(RejectionReason.class);
    private long decisions;
    private long onTime;
    private long telemetries;
    private long used;
    private long served;
    private long superseded;
    private long rejected;

    /** A broker whose clock is ahead of ours can close a round early, which reads as no latency. */
    synchronized void addDecision(long micros, boolean beforeItsStart) {
        decisions++;
        onTime += beforeItsStart ? 1 : 0;
        latencyMicros.recordValue(Math.max(0, micros));
    }

    synchronized void add(RewardTelemetry telemetry) {
        telemetries++;
        used += telemetry.getSensors();
        served += telemetry.getSelected();
        superseded += telemetry.getSuperseded();
    }

    synchronized void add(RejectedFeedback rejection) {
        rejected++;
        rejections.merge(
                rejection.getReason(),
                new Rejections(1, rejection.getDetail()),
                (earlier, latest) -> new Rejections(earlier.count() + 1, earlier.firstDetail()));
    }

    /** Grows with every answer. */
    synchronized long records() {
        return decisions + telemetries + rejected;
    }

    synchronized boolean answers(long events) {
        return used + superseded + rejected >= events && decisions >= telemetries;
    }

    synchronized LoadReport.Outcome outcome() {
        return new LoadReport.Outcome(
                decisions,
                onTime,
                used,
                served,
                superseded,
                Collections.unmodifiableMap(new EnumMap<>(rejections)),
                latencyMicros.copy());
    }
}
