package io.wpcs.operations.history;

import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import org.jspecify.annotations.Nullable;

/**
 * Builds a closed-loop access point's memory again, by planning its recorded rounds in order. That gives the scheduler's
 * own memory from a round on that it planned with none, for as long as no round is missing and each plan is the recorded one.
 */
public final class MemoryTrail {
    private final Planner planner;
    private Memory memory = Memory.NONE;
    private boolean own;

    /**
     * A round, planned again.
     *
     * @param before the memory from which it was
     * @param own whether that and the plan are the scheduler's own
     */
    public record Step(Memory before, Plan plan, boolean own) {}

    public MemoryTrail(Planner planner) {
        this.planner = planner;
    }

    /** Takes the access point's next round. Null unless that is of the closed loop, and has its reports. */
    public @Nullable Step next(RecordedRound recorded) {
        Round round = recorded.round();
        if (!recorded.head().warmStart()) {
            memory = Memory.NONE;
            own = true;
        }
        if (round == null || !recorded.head().isInLoop()) {
            own = false;
            return null;
        }
        Plan plan = planner.plan(round, memory);
        own &= isRecorded(plan, recorded);
        Step step = new Step(memory, plan, own);
        memory = plan.memory();
        return step;
    }

    /** The planner gives the same bits on every machine. */
    private static boolean isRecorded(Plan plan, RecordedRound recorded) {
        RoundHead head = recorded.head();
        return plan.reward() == head.reward()
                && plan.energySpent() == head.energySpent()
                && (recorded.allocations() == null || recorded.allocations().equals(plan.allocations()));
    }
}
