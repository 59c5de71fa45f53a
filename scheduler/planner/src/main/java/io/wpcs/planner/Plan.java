package io.wpcs.planner;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import io.wpcs.planner.loop.SensorMemories;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a round's sensors are given and told to do, what that is worth, and what the next round starts from. The
 * telemetry's schema describes the figures.
 *
 * @param allocations one for each report, in their order; in the closed loop, only for sensors with a slot or a task
 * @param delivery null outside the closed loop, and if the round is unsolved
 * @param failure why the round is unsolved; null if it is solved
 */
public record Plan(
        List<Allocation> allocations,
        double lambda,
        double reward,
        double upperBound,
        double gap,
        double utility,
        double energySpent,
        int selected,
        int outOfReach,
        int iterations,
        boolean warmStarted,
        @Nullable Delivery delivery,
        Memory memory,
        @Nullable Throwable failure) {

    static Plan of(Solution solution) {
        return new Plan(
                // The solution makes each anew whenever it is read, and both the decision and the state read them.
                new ArrayList<>(solution.allocations()),
                solution.lambda(),
                solution.reward(),
                solution.upperBound(),
                solution.gap(),
                solution.utility(),
                solution.energySpent(),
                solution.selected(),
                solution.outOfReach(),
                solution.iterations(),
                solution.warmStarted(),
                null,
                new Memory(solution.warmStart()),
                null);
    }

    /** Serves nobody, which is always feasible. Its bound is what the sensors would earn by sensing all the time for free. */
    static Plan unsolved(Round round, Throwable failure) {
        AccessPoint settings = round.accessPoint();
        List<Sensor> sensors = round.sensors();
        double ratio = settings.policy() == Policy.FIXED_RATIO
                ? Math.min(settings.fixedRatio(), settings.maxCompressionRatio())
                : 1;
        double bound = sensors.stream()
                .mapToDouble(one ->
                        one.utilityWeight() * Math.log1p(one.utilityScale() * one.sensingRate() * settings.taskTime()))
                .sum();
        List<Allocation> nothing = sensors.stream()
                .map(sensor -> new Allocation(sensor.sensorId(), 0, 0, ratio, 0, 0, 0, 0, 0, 0))
                .toList();
        boolean loop = round.settings().loop() != null;
        Memory memory = loop ? new Memory(SensorMemories.LOST) : Memory.NONE;
        return new Plan(
                loop ? List.of() : nothing,
                0,
                0,
                bound,
                bound > 0 ? 1 : 0,
                0,
                0,
                0,
                0,
                0,
                false,
                null,
                memory,
                failure);
    }

    /** Whether the planner failed, so that nobody is served. */
    public boolean isUnsolved() {
        return failure != null;
    }
}
