package io.wpcs.audit;

import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the telemetry claims of a closed-loop round besides. A figure that is absent is NaN.
 *
 * @param remembers whether it was planned from all that the round before it left
 */
record LoopClaims(
        long horizonMs,
        double plannedBits,
        double deliveredBits,
        double dead,
        double charging,
        double waking,
        double remembered,
        boolean remembers) {
    private static final double SLACK = 1 + 1e-9;

    /** Null outside the closed loop. */
    static @Nullable LoopClaims of(RewardTelemetry round) {
        Long horizonMs = round.getSettings().getHorizonMs();
        return horizonMs == null
                ? null
                : new LoopClaims(
                        horizonMs,
                        given(round.getPlannedBits()),
                        given(round.getDeliveredBits()),
                        given(round.getDead()),
                        given(round.getCharging()),
                        given(round.getWaking()),
                        given(round.getRemembered()),
                        round.getWarmStart() && !Boolean.TRUE.equals(round.getMemoryLost()));
    }

    /** Checks the totals of a solved round against its decision. */
    void check(ClaimedRound round, List<SensorAllocation> allocations, Faults faults) {
        int withSlots = 0;
        int withTasks = 0;
        double asked = 0;
        for (SensorAllocation allocation : allocations) {
            boolean slot = !Timetable.slotsOf(allocation).isEmpty();
            boolean task = allocation.getSensedBits() > 0;
            withSlots += slot ? 1 : 0;
            withTasks += task ? 1 : 0;
            asked += allocation.getSensedBits();
            if (!slot && !task) {
                faults.fail(Violation.WRONG_SENSORS, allocation, "is listed with neither a slot nor a task");
            }
        }
        faults.agree("selected", round.selected, allocations.size(), 0);
        faults.agree("charging", charging, withSlots, 0);
        faults.agree("waking", waking, withTasks, 0);
        faults.between("plannedBits", plannedBits, 0, asked * SLACK);
        faults.between("dead", dead, 0, round.sensors);
        faults.between("outOfReach", round.outOfReach, 0, round.sensors);
        faults.between("remembered", remembered, round.sensors, Double.POSITIVE_INFINITY);
    }

    private static double given(@Nullable Number value) {
        return value == null ? Double.NaN : value.doubleValue();
    }
}
