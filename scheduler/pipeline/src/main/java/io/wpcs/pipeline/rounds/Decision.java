package io.wpcs.pipeline.rounds;

import io.wpcs.schemas.RewardTelemetry;
import io.wpcs.schemas.SensorAllocation;
import java.util.List;

/** A solved round. */
record Decision(ClosedRound round, List<SensorAllocation> allocations, RewardTelemetry telemetry) {
    double lambda() {
        return telemetry.getLambda();
    }
}
