package io.wpcs.app.solve;

import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.window.RoundSummary;
import java.util.List;

/**
 * One round of a file, with its sensors' profiles filled in.
 *
 * @param ownSettings whether the file's rounds may each have settings of their own
 */
record RoundToSolve(RoundSummary summary, List<Sensor> sensors, boolean ownSettings) {
    /** The partition and the offsets of a round that did not come from Kafka. */
    static final int NOT_FROM_KAFKA = -1;
}
