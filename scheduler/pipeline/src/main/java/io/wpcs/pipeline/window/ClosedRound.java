package io.wpcs.pipeline.window;

import io.wpcs.optimizer.Sensor;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A round that is ready to solve. Its sensors stay packed until then. */
public final class ClosedRound {
    private final RoundSummary summary;

    private final RoundProfiles profiles;
    private final History history;
    private final SpareTables spares;
    private final int size;
    private final long heapBytes;
    private @Nullable SensorTable sensors;

    ClosedRound(
            RoundSummary summary, SensorTable sensors, RoundProfiles profiles, History history, SpareTables spares) {
        this.summary = summary;
        this.sensors = sensors;
        this.profiles = profiles;
        this.history = history;
        this.spares = spares;
        this.size = sensors.size();
        this.heapBytes = OpenRound.heapBytes(sensors);
    }

    public RoundSummary summary() {
        return summary;
    }

    public int size() {
        return size;
    }

    long heapBytes() {
        return heapBytes;
    }

    /** In order of first arrival. Call it once, on the thread of its partition: their table then goes to another round. */
    public List<Sensor> unpackSensors() {
        SensorTable packed = Objects.requireNonNull(sensors, "unpacked already");
        List<Sensor> unpacked = packed.toList(profiles);
        sensors = null;
        spares.giveBack(packed);
        return unpacked;
    }

    /** Its access point's, once this round is decided. */
    public History history() {
        return history;
    }
}
