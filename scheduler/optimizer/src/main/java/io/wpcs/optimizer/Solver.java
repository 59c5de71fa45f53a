package io.wpcs.optimizer;

/** One way to solve a round. */
sealed interface Solver permits AlternatingSolver, BisectionSolver {
    Solution solve(Cell cell, Sensor[] sensors, WarmStart start);
}
