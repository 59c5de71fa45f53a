package io.wpcs.planner;

import io.wpcs.optimizer.WarmStart;
import io.wpcs.planner.loop.SensorMemories;

/**
 * What an access point's rounds pass to its next. Immutable.
 *
 * @param warmStart λ* and each sensor's R_n, outside the closed loop
 * @param sensors those and all else that the closed loop knows
 */
public record Memory(WarmStart warmStart, SensorMemories sensors) {
    /** That of an access point's first round. */
    public static final Memory NONE = new Memory(WarmStart.NONE);

    public Memory(WarmStart warmStart) {
        this(warmStart, SensorMemories.NONE);
    }

    public Memory(SensorMemories sensors) {
        this(WarmStart.NONE, sensors);
    }
}
