package io.wpcs.pipeline.window;

import io.wpcs.optimizer.Sensor;
import java.util.List;

/** A round that is ready to solve. Its sensors stay packed until then. */
public final class ClosedRound {
    private final RoundSummary summary;
    private final SensorTable sensors;
    private final RoundProfiles profiles;
    private final History history;

    ClosedRound(RoundSummary summary, SensorTable sensors, RoundProfiles profiles, History history) {
        this.summary = summary;
        this.sensors = sensors;
        this.profiles = profiles;
        this.history = history;
    }

    public RoundSummary summary() {
        return summary;
    }

    public int size() {
        return sensors.size();
    }

    long heapBytes() {
        return OpenRound.heapBytes(sensors);
    }

    /** A new list, in order of first arrival. */
    public List<Sensor> unpackSensors() {
        return sensors.toList(profiles);
    }

    /** Its access point's, once this round is decided. */
    public History history() {
        return history;
    }
}
