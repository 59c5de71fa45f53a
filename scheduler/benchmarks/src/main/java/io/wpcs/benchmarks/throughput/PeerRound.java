package io.wpcs.benchmarks.throughput;

import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.feedback.SensorReport;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.internal.FeedbackFields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An open round of the Kafka Streams peer, decoded. */
final class PeerRound {
    private static final RoundRules RULES = RoundRules.DEFAULT;
    private static final AppliedSettings SETTINGS = AppliedSettings.of(RULES);

    final long start;
    private final long firstOffset;
    private final boolean replayed;
    private final Map<String, Heard> newest = new LinkedHashMap<>(256);
    private long lastOffset;
    private long latestLogTime;
    private long events;
    private int expectedSensors;

    /** A valid event. */
    record Heard(Sensor sensor, long timestamp, int expectedSensors) {
        /** Throws {@link IllegalArgumentException} if a quantity is impossible. */
        static Heard of(FeedbackFields feedback) {
            Sensor sensor = new SensorReport(feedback).toSensor(SETTINGS, Map.of());
            return new Heard(sensor, feedback.timestamp(), Objects.requireNonNullElse(feedback.expectedSensors(), 0));
        }
    }

    PeerRound(long start, long offset, long logTime) {
        this.start = start;
        this.firstOffset = offset;
        this.replayed = logTime > start + RULES.roundLengthMs() + RULES.graceMs();
    }

    void add(Heard heard, long offset, long logTime) {
        newest.merge(heard.sensor().sensorId(), heard, (old, now) -> now.timestamp() >= old.timestamp() ? now : old);
        expectedSensors = Math.max(expectedSensors, heard.expectedSensors());
        lastOffset = offset;
        latestLogTime = logTime;
        events++;
    }

    boolean complete() {
        return expectedSensors > 0 && newest.size() >= expectedSensors;
    }

    long end() {
        return start + RULES.roundLengthMs();
    }

    long deadline() {
        return replayed ? latestLogTime + RULES.idleTimeoutMs() : end() + RULES.graceMs();
    }

    List<Sensor> sensors() {
        List<Sensor> sensors = new ArrayList<>(newest.size());
        newest.values().forEach(heard -> sensors.add(heard.sensor()));
        return sensors;
    }

    RoundSummary summary(String accessPointId, ClosedBy rule, long logTime, int partition) {
        return new RoundSummary(
                accessPointId,
                start,
                end(),
                SETTINGS,
                List.of(),
                events - newest.size(),
                rule,
                logTime,
                partition,
                firstOffset,
                lastOffset);
    }
}
