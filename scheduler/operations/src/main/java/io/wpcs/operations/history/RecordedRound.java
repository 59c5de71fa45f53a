package io.wpcs.operations.history;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Sensor;
import java.util.List;

/**
 * A decided round, read back from the topics.
 *
 * @param sensors as the scheduler solved for them; empty if the feedback no longer has exactly the round's reports
 * @param allocations in the sensors' order; empty if the decision is gone, or was not asked for
 */
public record RecordedRound(RoundHead head, List<Sensor> sensors, List<Allocation> allocations) {}
