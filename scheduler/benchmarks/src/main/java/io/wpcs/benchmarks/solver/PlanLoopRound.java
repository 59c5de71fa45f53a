package io.wpcs.benchmarks.solver;

import io.wpcs.experiments.simulation.Simulation;
import io.wpcs.load.feed.LoopPreset;
import io.wpcs.load.world.Hall;
import io.wpcs.load.world.World;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times the closed loop for a round: from its reports and the stored memory to the allocations and the next memory. */
@State(Scope.Thread)
public class PlanLoopRound {
    private static final long ROUND_MS = 2000;

    /** Three horizons, after which the stores no longer show how they started. */
    private static final int SETTLING_ROUNDS = 90;

    @Param("1000")
    public int sensors;

    private final Planner planner = new Planner(Optimizer.alternating());
    private final List<PooledRound> pool = new ArrayList<>();
    private int turn;

    private record PooledRound(Round round, Memory memory) {}

    /** The rounds are those of the hall that {@code wpcs simulate} plays by default. */
    @Setup
    public void playRounds() {
        AppliedSettings settings = AppliedSettings.of(LoopPreset.settings(ROUND_MS, Map.of()));
        World.Design design = new World.Design(Hall.DEFAULT, sensors, LoopPreset.FLEET, settings);
        new Simulation(design, SETTLING_ROUNDS + Math.max(2, SolveRound.POOLED_SENSORS / sensors), 0.5, 0, 1)
                .watch(planner, (round, memory) -> {
                    if (round.start() >= SETTLING_ROUNDS * ROUND_MS) {
                        pool.add(new PooledRound(round, memory));
                    }
                });
    }

    @Benchmark
    public Plan plan(SolveRound.Counts counts) {
        turn = (turn + 1) % pool.size();
        PooledRound pooled = pool.get(turn);
        Plan plan = planner.plan(pooled.round(), pooled.memory());
        if (plan.isUnsolved()) {
            throw new IllegalStateException("not solved", plan.failure());
        }
        counts.rounds++;
        counts.solvedSensors += pooled.round().reports().size();
        counts.passes += plan.iterations();
        return plan;
    }
}
