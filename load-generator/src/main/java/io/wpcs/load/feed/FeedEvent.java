package io.wpcs.load.feed;

import io.wpcs.load.world.Gauges;
import io.wpcs.planner.Profile;
import org.jspecify.annotations.Nullable;

/** One sensor's report. It is overwritten for each event, so that a feed allocates next to nothing. */
public final class FeedEvent {
    private static final Device NO_DEVICE = new Device(0, 0, 0, 0, 0, 0);

    int site;
    String sensorId = "";
    long timestampMs;
    long dueMs;
    double channelGain;
    Device device = NO_DEVICE;
    final Gauges gauges = new Gauges();

    @Nullable
    String profile;

    int expectedSensors;
    Kind kind = Kind.ORIGINAL;

    /** What the network made of a report. */
    public enum Kind {
        ORIGINAL,
        DUPLICATE,
        MALFORMED
    }

    /** The access point's index in {@link Feed#sites()}. */
    public int site() {
        return site;
    }

    public String sensorId() {
        return sensorId;
    }

    /** The time on the sensor's own clock. */
    public long timestampMs() {
        return timestampMs;
    }

    /** When the report is to be sent. */
    public long dueMs() {
        return dueMs;
    }

    public double channelGain() {
        return channelGain;
    }

    /** What a wearable that reacts says of its state. */
    public Gauges gauges() {
        return gauges;
    }

    /** The constants that a full report carries. */
    public Device device() {
        return device;
    }

    /** The profile that a short report names, or null for a full one. */
    public @Nullable String profile() {
        return profile;
    }

    /** The size of the round, or 0 if it is not announced. */
    public int expectedSensors() {
        return expectedSensors;
    }

    public Kind kind() {
        return kind;
    }

    void use(Profile shared) {
        device = NO_DEVICE;
        profile = shared.name();
    }

    void use(Device own) {
        device = own;
        profile = null;
    }

    void copyFrom(FeedEvent other) {
        site = other.site;
        sensorId = other.sensorId;
        timestampMs = other.timestampMs;
        dueMs = other.dueMs;
        channelGain = other.channelGain;
        gauges.copyFrom(other.gauges);
        device = other.device;
        profile = other.profile;
        expectedSensors = other.expectedSensors;
        kind = other.kind;
    }
}
