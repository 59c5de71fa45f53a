package io.wpcs.audit;

import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The feedback of one round, as the topic has it. Events must be added in the order of their offsets. */
final class RoundFeedback {
    private final Map<String, SensorFeedback> newest = new HashMap<>();
    private long count;
    private long firstOffset = -1;
    private long lastOffset = -1;
    private long firstLogTimeMs = Long.MAX_VALUE;

    void add(SensorFeedback event, ConsumerRecord<byte[], byte[]> record) {
        if (count++ == 0) {
            firstOffset = record.offset();
            firstLogTimeMs = record.timestamp();
        }
        lastOffset = record.offset();
        newest.merge(event.getSensorId(), event, RoundFeedback::newer);
    }

    private static SensorFeedback newer(SensorFeedback earlier, SensorFeedback later) {
        return later.getTimestamp().isBefore(earlier.getTimestamp()) ? earlier : later;
    }

    /** The event that counts for a sensor. */
    @Nullable
    SensorFeedback of(String sensorId) {
        return newest.get(sensorId);
    }

    /** The one that counts of each sensor. */
    Collection<SensorFeedback> all() {
        return newest.values();
    }

    long count() {
        return count;
    }

    int sensors() {
        return newest.size();
    }

    long superseded() {
        return count - sensors();
    }

    long firstLogTimeMs() {
        return firstLogTimeMs;
    }

    boolean areThoseOf(ClaimedRound round) {
        return sensors() == round.sensors
                && superseded() == round.superseded
                && firstOffset == round.firstOffset
                && lastOffset == round.lastOffset;
    }

    @Override
    public String toString() {
        return describe(sensors(), superseded(), firstOffset, lastOffset);
    }

    static String describe(int sensors, long superseded, long firstOffset, long lastOffset) {
        return sensors + " sensors and " + superseded + " superseded at offsets " + firstOffset + " to " + lastOffset;
    }
}
