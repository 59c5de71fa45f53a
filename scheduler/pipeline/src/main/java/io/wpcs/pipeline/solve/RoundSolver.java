package io.wpcs.pipeline.solve;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import io.wpcs.pipeline.window.ClosedRound;
import io.wpcs.pipeline.window.RoundSummary;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Solves a partition's rounds, each from its access point's last. The clock only times the work for the telemetry. */
public final class RoundSolver {
    private static final long NANOS_PER_MICRO = 1000;

    private final Optimizer optimizer;
    private final InstantSource clock;
    private final Map<String, WarmStart> warmStarts;

    public RoundSolver(Optimizer optimizer, InstantSource clock, Map<String, WarmStart> warmStarts) {
        this.optimizer = optimizer;
        this.clock = clock;
        this.warmStarts = new HashMap<>(warmStarts);
    }

    public Decision solve(ClosedRound round) {
        RoundSummary summary = round.summary();
        List<Sensor> sensors = round.unpackSensors();
        WarmStart start = warmStarts.getOrDefault(summary.accessPointId(), WarmStart.NONE);
        Instant before = clock.instant();
        Solution solution;
        try {
            solution = solveWarmOrCold(summary.accessPoint(), sensors, start);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            forget(summary.accessPointId());
            return new Decision.Unsolved(round, sensors, e.toString(), clock.millis());
        }
        Instant after = clock.instant();
        warmStarts.put(summary.accessPointId(), solution.warmStart());
        long micros = Math.max(0, Duration.between(before, after).toNanos() / NANOS_PER_MICRO);
        return new Decision.Solved(round, solution, micros, after.toEpochMilli());
    }

    public void forget(String accessPointId) {
        warmStarts.remove(accessPointId);
    }

    private Solution solveWarmOrCold(AccessPoint accessPoint, List<Sensor> sensors, WarmStart start) {
        try {
            return finite(optimizer.solve(accessPoint, sensors, start));
        } catch (RuntimeException warmFailure) {
            return finite(optimizer.solve(accessPoint, sensors));
        }
    }

    private static Solution finite(Solution solution) {
        if (!Double.isFinite(solution.upperBound() + solution.reward() + solution.lambda())) {
            throw new ArithmeticException("not a finite result: " + solution);
        }
        return solution;
    }
}
