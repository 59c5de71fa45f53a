package io.wpcs.load.world;

import io.wpcs.optimizer.Allocation;
import java.util.List;

/**
 * A plan as it reaches an access point.
 *
 * @param startAtMs when charging starts; the tasks start {@code chargingTime} seconds later
 * @param cameAtMs when the access point got it
 */
public record Schedule(long startAtMs, double chargingTime, long cameAtMs, List<Allocation> allocations) {}
