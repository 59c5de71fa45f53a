package io.wpcs.experiments.simulation;

import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.Round;
import java.util.List;

/** Decides one access point's rounds, in order. */
@FunctionalInterface
interface Controller {
    List<Allocation> decide(Round round);
}
