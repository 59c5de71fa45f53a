package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.Sensor;
import java.util.List;

/** One way to solve a round. */
public interface Solver {
    Result solve(RoundConstants round, List<Sensor> sensors, Recall start);
}
