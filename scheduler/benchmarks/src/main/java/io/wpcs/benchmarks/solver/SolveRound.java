package io.wpcs.benchmarks.solver;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Times the call that the pipeline makes for a round: from the list of sensors to a certified solution and the next start. */
@State(Scope.Thread)
public class SolveRound {
    /** Rounds are taken in turn from a pool this large, so that the processor cannot learn one by heart. */
    static final int POOLED_SENSORS = 20_000;

    private static final double MAX_GAP = 1e-7;

    @Param("DRIFT")
    public Workload workload;

    @Param("WARM")
    public Start start;

    @Param("1000")
    public int sensors;

    private final List<PooledRound> pool = new ArrayList<>();
    private Optimizer optimizer;
    private AccessPoint accessPoint;
    private int turn;

    private record PooledRound(List<Sensor> sensors, WarmStart start) {}

    /** Counts that JMH reports beside the time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Counts {
        public long rounds;
        public long passes;
        public long solvedSensors;

        @Setup(Level.Iteration)
        public void reset() {
            rounds = 0;
            passes = 0;
            solvedSensors = 0;
        }
    }

    @Setup
    public void drawRounds() {
        optimizer = start.optimizer();
        accessPoint = workload.accessPoint(sensors);
        RandomGenerator random = new Well19937c(1);
        Optimizer earlier = Optimizer.alternating();
        while (pool.size() < Math.max(2, POOLED_SENSORS / sensors)) {
            Workload.Pair pair = workload.draw(random, sensors);
            pool.add(new PooledRound(pair.next(), start.after(earlier.solve(accessPoint, pair.previous()))));
        }
    }

    @Benchmark
    public void solve(Counts counts, Blackhole sink) {
        turn = (turn + 1) % pool.size();
        PooledRound round = pool.get(turn);
        Solution solution = optimizer.solve(accessPoint, round.sensors(), round.start());
        if (!(solution.gap() <= MAX_GAP)) {
            throw new IllegalStateException("not solved: " + solution);
        }
        counts.rounds++;
        counts.solvedSensors += round.sensors().size();
        counts.passes += solution.iterations();
        sink.consume(solution);
        sink.consume(solution.warmStart());
    }
}
