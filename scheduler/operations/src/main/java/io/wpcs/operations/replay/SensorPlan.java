package io.wpcs.operations.replay;

import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a served sensor's allocation counts on.
 *
 * @param plannedGain the reported gain, less the fade margin
 */
record SensorPlan(double plannedGain, @Nullable Harvester harvester, List<Slot> slots) {
    private static final double ROUNDING = 1e-9;

    /**
     * Whether it can be carried out unchanged on another gain. Its transmit power is just enough for its rate, so any
     * weaker channel loses the uplink. A stronger one can fail too, where a harvester's output dips.
     */
    boolean holdsOn(double gain) {
        return gain >= plannedGain * (1 - ROUNDING)
                && (harvester == null || harvest(harvester, gain) >= harvest(harvester, plannedGain) * (1 - ROUNDING));
    }

    private double harvest(Harvester curve, double gain) {
        double joules = 0;
        for (Slot slot : slots) {
            joules += slot.duration() * curve.output(gain * slot.power());
        }
        return joules;
    }
}
