package io.wpcs.optimizer;

import io.wpcs.optimizer.internal.bracketed.BisectionSolver;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.Solver;
import io.wpcs.optimizer.internal.paper.AlternatingSolver;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides a round: each sensor's beam, data size, compression ratio and airtime, for the greatest reward.
 *
 * <pre>{@code
 * Optimizer optimizer = Optimizer.alternating();
 * Solution first = optimizer.solve(AccessPoint.defaults(), sensors);
 * Solution next = optimizer.solve(AccessPoint.defaults(), moved, first.warmStart());
 * }</pre>
 *
 * <p>An optimizer reuses its workspace, so it belongs to one thread at a time. It remembers nothing of a round, and can
 * serve any number of access points. Time and memory are linear in the number of sensors.
 */
public final class Optimizer {
    private final Solver solver;

    private Optimizer(Solver solver) {
        this.solver = solver;
    }

    /** Returns the fast solver, which stops at a gap of 1e-7. */
    public static Optimizer alternating() {
        return alternating(SolverQuantity.TOLERANCE.definition.initial(), (int)
                SolverQuantity.MAX_ITERATIONS.definition.initial());
    }

    /**
     * Returns the fast solver, which stops at this gap or after this many passes. Its result is feasible either way.
     *
     * @throws InvalidQuantityException unless the tolerance is from 1e-12 to 0.1 and at least one pass is allowed
     */
    public static Optimizer alternating(double tolerance, int maxIterations) {
        SolverQuantity.TOLERANCE.check(tolerance);
        SolverQuantity.MAX_ITERATIONS.check(maxIterations);
        return new Optimizer(new AlternatingSolver(tolerance, maxIterations));
    }

    /** Returns the paper's nested bisection: a slow reference that ignores warm starts and refuses the extensions. */
    public static Optimizer bisection() {
        return new Optimizer(new BisectionSolver());
    }

    /**
     * Solves a round from a cold start.
     *
     * @throws InvalidQuantityException if a sensor has a harvester curve and {@code beams} is not set, or if the
     *     bisection solver is given anything beyond the paper's model
     */
    public Solution solve(AccessPoint accessPoint, List<Sensor> sensors) {
        return solve(accessPoint, sensors, WarmStart.NONE);
    }

    /**
     * Solves a round, starting from an earlier one. Sensors may have joined, left or changed places.
     *
     * @throws InvalidQuantityException if a sensor has a harvester curve and {@code beams} is not set, or if the
     *     bisection solver is given anything beyond the paper's model
     */
    public Solution solve(AccessPoint accessPoint, List<Sensor> sensors, WarmStart start) {
        // The solution keeps the list, so it is copied; this way of copying does not visit the sensors.
        List<Sensor> copy = new ArrayList<>(sensors);
        if (solver instanceof BisectionSolver) {
            refuseExtensions(accessPoint, copy);
        }
        return new Solution(solver.solve(new RoundConstants(accessPoint), copy, start.recall));
    }

    private static void refuseExtensions(AccessPoint settings, List<Sensor> sensors) {
        refuseIf(settings.compression() == Compression.LOSSY, "compression", "is lossy");
        refuseIf(Double.isFinite(settings.maxBeamPower()), "maxBeamPower", "is set");
        refuseIf(settings.beams() > 0, "beams", "is set");
        refuseIf(settings.fadeMarginDb() > 0, "fadeMarginDb", "is set");
        for (Sensor sensor : sensors) {
            refuseIf(sensor.harvester() != null, "harvester", "is set");
            refuseIf(sensor.radioPower() != 0, "radioPower", "is set");
            refuseIf(Double.isFinite(sensor.maxTransmitPower()), "maxTransmitPower", "is set");
        }
    }

    private static void refuseIf(boolean beyondThePaper, String quantity, String state) {
        if (beyondThePaper) {
            throw new InvalidQuantityException(
                    quantity,
                    state + ", but the bisection solver covers only the paper's model; use the alternating solver");
        }
    }
}
