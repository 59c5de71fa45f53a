package io.wpcs.planner;

import java.util.List;

/**
 * What a closed-loop round adds to its plan. The telemetry's schema describes the figures.
 *
 * @param deliveredBits NaN if no report has a counter
 * @param stores for each of the plan's allocations, what the store is taken to have held at its report, in J
 */
public record Delivery(
        double plannedBits,
        double deliveredBits,
        double deliveredReward,
        int dead,
        int charging,
        int waking,
        int remembered,
        boolean memoryLost,
        List<Double> stores) {}
