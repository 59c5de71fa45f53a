package io.wpcs.planner;

import io.wpcs.optimizer.WarmStart;

/** What an access point's rounds pass to its next: λ* and each sensor's R_n. Immutable. */
public record Memory(WarmStart warmStart) {
    /** That of an access point's first round. */
    public static final Memory NONE = new Memory(WarmStart.NONE);
}
