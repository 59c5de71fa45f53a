package io.wpcs.app.solve;

import io.wpcs.optimizer.Solution;
import io.wpcs.schemas.v2.RewardTelemetry;

/** A round with its decision, and the telemetry that the scheduler would publish for it. */
record SolvedRound(Round round, Solution solution, RewardTelemetry telemetry) {}
