package io.wpcs.optimizer;

/** One way to solve a round. */
sealed interface Solver permits BracketedSolver, BisectionSolver {
    Solution solve(Cell cell, Sensor[] sensors, WarmStart start);
}
