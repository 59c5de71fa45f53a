package io.wpcs.pipeline.solve;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import io.wpcs.pipeline.window.ClosedRound;
import java.util.List;

/** What became of a closed round. */
public sealed interface Decision {
    ClosedRound round();

    /** In epoch ms. */
    long decidedAt();

    double lambda();

    /** The optimizer's answer. */
    record Solved(ClosedRound round, Solution solution, long solveMicros, long decidedAt) implements Decision {
        @Override
        public double lambda() {
            return solution.lambda();
        }
    }

    /** The optimizer failed, so nobody is served. That is always feasible, and the other rounds go on. */
    record Unsolved(ClosedRound round, List<Sensor> sensors, String cause, long decidedAt) implements Decision {
        @Override
        public double lambda() {
            return 0;
        }

        /** What the sensors would earn by sensing for all of the task time, at no cost. */
        public double upperBound() {
            double time = round.summary().accessPoint().taskTime();
            return sensors.stream()
                    .mapToDouble(one -> one.utilityWeight() * Math.log1p(one.utilityScale() * one.sensingRate() * time))
                    .sum();
        }
    }
}
