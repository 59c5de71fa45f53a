package io.wpcs.operations.explain;

import io.wpcs.planner.Memory;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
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
    static OptionalDouble decibels(Planner planner, Round round, int place) {
        return search(
                round,
                place,
                () -> planner.plan(round, Memory.NONE).allocations().get(place).sensedBits() > 0);
    }

    /** The same for a slot in the closed loop. There a still weaker gain may have done too, since the planner learns from it. */
    static OptionalDouble forASlot(Planner planner, Round round, Memory memory, int place) {
        String id = round.reports().sensorId(place);
        return search(
                round,
                place,
                () -> planner.plan(round, memory).allocations().stream()
                        .anyMatch(allocation -> allocation.sensorId().equals(id)
                                && !allocation.charging().isEmpty()));
    }

    private static OptionalDouble search(Round round, int place, BooleanSupplier isServed) {
        double reported = round.sensors().get(place).channelGain();
        IntPredicate servedAt = step -> {
            round.reports().setGain(place, Math.pow(10, step / STEPS_PER_DB / 10));
            boolean served = isServed.getAsBoolean();
            round.reports().setGain(place, reported);
            return served;
        };
        int enough = 0;
        if (!servedAt.test(enough)) {
            return OptionalDouble.empty();
        }
        int tooWeak = (int) Math.floor(STEPS_PER_DB * Math.max(WEAKEST_DB, 10 * Math.log10(reported)));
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
