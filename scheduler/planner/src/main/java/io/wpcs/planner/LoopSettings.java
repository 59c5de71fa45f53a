package io.wpcs.planner;

import io.wpcs.optimizer.AccessPoint;

/**
 * What turns the closed loop on.
 *
 * @param horizonMs how far back delivered data counts
 * @param minSlotTime the shortest slot that the hardware can carry out, in s
 */
public record LoopSettings(long horizonMs, double minSlotTime) {
    private static final double ROUNDING = 1 + 1e-9;

    /** Throws {@link IllegalArgumentException}, naming the setting and the cure, unless they fit such rounds. */
    void check(AccessPoint accessPoint, RoundGrid grid) {
        if (accessPoint.beams() == 0) {
            throw new IllegalArgumentException(
                    "horizonMs needs beams, since the closed loop charges in slots; set beams, to 1 for one beam");
        }
        if (horizonMs < grid.lengthMs() || horizonMs > SettingRange.DAY_MS * 30) {
            throw new IllegalArgumentException("horizonMs must be from roundLengthMs (%s) to 30 days, but is %s"
                    .formatted(grid.lengthMs(), horizonMs));
        }
        if ((accessPoint.chargingTime() + accessPoint.taskTime()) * 1000 > grid.lengthMs() * ROUNDING) {
            throw new IllegalArgumentException(
                    "chargingTime (%s s) and taskTime (%s s) do not fit in roundLengthMs (%s), as horizonMs needs; shorten them, or lengthen the round"
                            .formatted(accessPoint.chargingTime(), accessPoint.taskTime(), grid.lengthMs()));
        }
        if (!(minSlotTime >= 0 && minSlotTime <= accessPoint.chargingTime())) {
            throw new IllegalArgumentException("minSlotTime must be from 0 to chargingTime (%s s), but is %s"
                    .formatted(accessPoint.chargingTime(), minSlotTime));
        }
    }
}
