package io.wpcs.planner;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.loop.LoopPlanner;
import io.wpcs.planner.loop.SensorMemories;

/**
 * A function from a round and a memory to a plan, which holds the next memory. It reuses a workspace, so it belongs to
 * one thread at a time, and can serve any number of access points.
 */
public final class Planner {
    private final Optimizer optimizer;
    private final LoopPlanner loopPlanner = new LoopPlanner();

    public Planner(Optimizer optimizer) {
        this.optimizer = optimizer;
    }

    /** Never throws: a round on which it fails, also from a cold start, gets a plan that says so. */
    public Plan plan(Round round, Memory memory) {
        try {
            try {
                return solve(round, memory);
            } catch (RuntimeException warmFailure) {
                return solve(round, new Memory(SensorMemories.LOST));
            }
        } catch (RuntimeException | StackOverflowError | AssertionError failure) {
            return Plan.unsolved(round, failure);
        }
    }

    private Plan solve(Round round, Memory memory) {
        LoopSettings loop = round.settings().loop();
        Plan plan = loop == null
                ? Plan.of(optimizer.solve(round.accessPoint(), round.sensors(), memory.warmStart()))
                : loopPlanner.plan(round, loop, memory);
        if (!Double.isFinite(plan.upperBound() + plan.reward() + plan.lambda())) {
            throw new ArithmeticException("not a finite result: reward %s, upper bound %s, lambda %s"
                    .formatted(plan.reward(), plan.upperBound(), plan.lambda()));
        }
        return plan;
    }
}
