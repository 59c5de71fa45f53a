package io.wpcs.experiments.simulation;

import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import java.util.List;

/** The scheduler's own planner, with its memory, under settings that say which of its kinds plans. */
final class PlannerController implements Controller {
    private final Planner planner;
    private final AppliedSettings settings;
    private Memory memory = Memory.NONE;

    PlannerController(Planner planner, AppliedSettings settings) {
        this.planner = planner;
        this.settings = settings;
    }

    Memory memory() {
        return memory;
    }

    @Override
    public List<Allocation> decide(Round round) {
        Plan plan = planner.plan(
                new Round(round.accessPointId(), round.start(), round.end(), settings, round.reports()), memory);
        if (plan.isUnsolved()) {
            throw new IllegalStateException(
                    "the simulated round from " + round.start() + " ms is unsolved", plan.failure());
        }
        memory = plan.memory();
        return plan.allocations();
    }
}
