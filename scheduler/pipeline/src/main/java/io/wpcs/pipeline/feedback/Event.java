package io.wpcs.pipeline.feedback;

import io.wpcs.optimizer.Sensor;
import io.wpcs.schemas.RejectionReason;
import org.jspecify.annotations.Nullable;

/** A record of the feedback topic, decoded and validated. */
public sealed interface Event {
    /** The record that it came from. */
    RawRecord source();

    /**
     * A sensor's valid report.
     *
     * @param expectedSensors 0 if the sender gave none
     */
    record Feedback(RawRecord source, String accessPointId, long timestamp, Sensor sensor, int expectedSensors)
            implements Event {
        public Refusal refuse(RejectionReason reason, String detail) {
            return new Refusal(source, accessPointId, reason, detail);
        }
    }

    /** A record that will not be used, and why. */
    record Refusal(RawRecord source, @Nullable String accessPointId, RejectionReason reason, String detail)
            implements Event {}
}
