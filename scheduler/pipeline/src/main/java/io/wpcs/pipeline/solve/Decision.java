package io.wpcs.pipeline.solve;

import io.wpcs.optimizer.Solution;
import io.wpcs.pipeline.window.ClosedRound;

/**
 * A solved round.
 *
 * @param decidedAt in epoch ms
 */
public record Decision(ClosedRound round, Solution solution, long solveMicros, long decidedAt) {}
