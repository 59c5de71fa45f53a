package io.wpcs.pipeline.window;

import io.wpcs.planner.Ids;
import io.wpcs.schemas.ClosedBy;
import java.time.Instant;

/** How a round came to close, and who made it. Feedback that comes too late is told. */
sealed interface Closing {
    ClosedBy rule();

    /** Completes "the last of them closed ...". */
    String inWords();

    /** It held as many sensors as one of them expected. */
    record Complete(String sensorId, int expectedSensors) implements Closing {
        @Override
        public ClosedBy rule() {
            return ClosedBy.COMPLETE;
        }

        @Override
        public String inWords() {
            return "as COMPLETE, because sensor " + Ids.quote(sensorId) + " gave expectedSensors " + expectedSensors
                    + ". If that cannot be trusted, set ignoreExpectedSensors for this access point";
        }
    }

    /** A batch said that no more would come. */
    record CompleteBatch() implements Closing {
        @Override
        public ClosedBy rule() {
            return ClosedBy.COMPLETE;
        }

        @Override
        public String inWords() {
            return "as COMPLETE, because a batch was marked complete. Mark only a round's last batch, or set"
                    + " ignoreExpectedSensors for this access point";
        }
    }

    /** A report showed that time had moved on. */
    record Overtaken(String sensorId, long timestamp) implements Closing {
        @Override
        public ClosedBy rule() {
            return ClosedBy.OVERTAKEN;
        }

        @Override
        public String inWords() {
            return "as OVERTAKEN, by a report of sensor " + Ids.quote(sensorId) + " stamped "
                    + Instant.ofEpochMilli(timestamp);
        }
    }

    /**
     * Its time was up.
     *
     * @param idle whether it had opened after its grace, and so waited for silence
     */
    record Deadline(boolean idle) implements Closing {
        @Override
        public ClosedBy rule() {
            return ClosedBy.DEADLINE;
        }

        @Override
        public String inWords() {
            return idle
                    ? "by DEADLINE, because it was a replay and its sender paused for longer than idleTimeoutMs"
                    : "by DEADLINE, graceMs after its end";
        }
    }
}
