package io.wpcs.dashboard.trouble;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The scheduler's own check of a compacted topic. It is given the records in order, on one thread. */
@FunctionalInterface
public interface Judge {
    /** What is wrong with the record, if anything. */
    Optional<String> fault(byte @Nullable [] key, byte @Nullable [] value);
}
