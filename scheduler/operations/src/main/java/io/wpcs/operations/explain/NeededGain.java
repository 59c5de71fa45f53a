package io.wpcs.operations.explain;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/**
 * The least gain at which a sensor would have been served, all else in its round unchanged.
 *
 * <p>A stronger channel can do all that a weaker one can with less power, so a sensor's priority rises with its gain, and
 * bisection finds the threshold. Each trial solves the whole round. Comparing the priority with the recorded λ would be
 * quicker, but wrong where caps or full slots leave a range of λ that all clear the budget.
 */
final class NeededGain {
    private static final double STEPS_PER_DB = 100;
    private static final int WEAKEST_DB = -400;

    private NeededGain() {}

    /** In dB, as the sensor would report it, rounded up to a hundredth. Empty if not even 0 dB would do. */
    static OptionalDouble decibels(Optimizer optimizer, AccessPoint accessPoint, List<Sensor> sensors, int place) {
        Sensor sensor = sensors.get(place);
        List<Sensor> trial = new ArrayList<>(sensors);
        IntPredicate servedAt = step -> {
            trial.set(
                    place,
                    sensor.toBuilder()
                            .channelGain(Math.pow(10, step / STEPS_PER_DB / 10))
                            .build());
            return optimizer.solve(accessPoint, trial).allocations().get(place).sensedBits() > 0;
        };
        int enough = 0;
        if (!servedAt.test(enough)) {
            return OptionalDouble.empty();
        }
        int tooWeak = (int) Math.floor(STEPS_PER_DB * Math.max(WEAKEST_DB, 10 * Math.log10(sensor.channelGain())));
        while (enough - tooWeak > 1) {
            int middle = tooWeak + (enough - tooWeak) / 2;
            if (servedAt.test(middle)) {
                enough = middle;
            } else {
                tooWeak = middle;
            }
        }
        return OptionalDouble.of(enough / STEPS_PER_DB);
    }
}
