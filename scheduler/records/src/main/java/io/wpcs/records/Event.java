package io.wpcs.records;

import io.wpcs.planner.Report;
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
    record Feedback(RawRecord source, String accessPointId, Report report, int expectedSensors) implements Event {
        public long timestamp() {
            return report.timestamp();
        }

        public Refusal refuse(RejectionReason reason, String detail) {
            return new Refusal(source, accessPointId, report.sensorId(), reason, detail);
        }
    }

    /** A record that will not be used, and why. It has the ids that could be read. */
    record Refusal(
            RawRecord source,
            @Nullable String accessPointId,
            @Nullable String sensorId,
            RejectionReason reason,
            String detail)
            implements Event {}
}
