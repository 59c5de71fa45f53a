package io.wpcs.planner;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import java.util.List;

/**
 * A function from a round and a memory to a plan, which holds the next memory. It reuses a workspace, so it belongs to
 * one thread at a time, and can serve any number of access points.
 */
public final class Planner {
    private final Optimizer optimizer;

    public Planner(Optimizer optimizer) {
        this.optimizer = optimizer;
    }

    /** Never throws: a round on which it fails, also from a cold start, gets a plan that says so. */
    public Plan plan(Round round, Memory memory) {
        List<Sensor> sensors = round.sensors();
        try {
            try {
                return solve(round, sensors, memory.warmStart());
            } catch (RuntimeException warmFailure) {
                return solve(round, sensors, WarmStart.NONE);
            }
        } catch (RuntimeException | StackOverflowError | AssertionError failure) {
            return Plan.unsolved(round.accessPoint(), sensors, failure);
        }
    }

    private Plan solve(Round round, List<Sensor> sensors, WarmStart start) {
        Solution solution = optimizer.solve(round.accessPoint(), sensors, start);
        if (!Double.isFinite(solution.upperBound() + solution.reward() + solution.lambda())) {
            throw new ArithmeticException("not a finite result: " + solution);
        }
        return Plan.of(solution);
    }
}
