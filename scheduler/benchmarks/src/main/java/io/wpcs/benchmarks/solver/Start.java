package io.wpcs.benchmarks.solver;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import java.util.List;

/** Which solver runs, and what it knows of the round before. */
public enum Start {
    /** All that the pipeline keeps in memory. */
    WARM,
    /** Only what it stores in Kafka: λ and each ratio. */
    RESTORED,
    /** Nothing. */
    COLD,
    /** The paper's solver, which has no use for a start. */
    BISECTION;

    Optimizer optimizer() {
        return this == BISECTION ? Optimizer.bisection() : Optimizer.alternating();
    }

    WarmStart after(Solution previous) {
        List<Allocation> allocations = previous.allocations();
        return switch (this) {
            case WARM -> previous.warmStart();
            case RESTORED ->
                WarmStart.of(
                        previous.lambda(),
                        allocations.stream().map(Allocation::sensorId).toList(),
                        allocations.stream()
                                .mapToDouble(Allocation::compressionRatio)
                                .toArray());
            case COLD, BISECTION -> WarmStart.NONE;
        };
    }
}
