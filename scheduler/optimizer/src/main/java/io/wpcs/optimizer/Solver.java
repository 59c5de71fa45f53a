package io.wpcs.optimizer;

import java.util.List;

/** One way to solve a round. */
sealed interface Solver permits AlternatingSolver, BisectionSolver {
    Solution solve(RoundConstants round, List<Sensor> sensors, WarmStart start);
}
