package io.wpcs.operations.history;

import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.Round;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decided round, read back from the topics.
 *
 * @param round as the scheduler planned it; null if the feedback no longer has exactly its reports
 * @param allocations as its plan had them; null if the decision is gone, or was not asked for
 */
public record RecordedRound(
        RoundHead head, @Nullable Round round, @Nullable List<Allocation> allocations) {}
