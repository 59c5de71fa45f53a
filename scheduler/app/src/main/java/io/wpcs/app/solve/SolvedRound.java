package io.wpcs.app.solve;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Solution;
import io.wpcs.schemas.v2.RewardTelemetry;

/** A round with its decision, and the telemetry that the scheduler would publish for it. */
record SolvedRound(RoundToSolve round, Solution solution, RewardTelemetry telemetry) {
    AccessPoint accessPoint() {
        return round.summary().accessPoint();
    }

    boolean hasSlots() {
        return accessPoint().beams() > 0;
    }
}
