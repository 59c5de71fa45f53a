package io.wpcs.experiments.simulation;

import io.wpcs.experiments.simulation.Contender.Knob;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every contender in one simulation. The knobs are tuned on the very run that is scored, which favours those that have
 * any; the closed loop has none.
 *
 * @param results in the order of {@link Contender}
 */
public record Comparison(Simulation simulation, List<Result> results) {
    /** How often each knob is gone through, where they bear on one another. */
    private static final int SWEEPS = 2;

    /** A contender at its best, with its knobs by name. */
    public record Result(Contender contender, Map<String, Double> tuning, Score score) {}

    /** Calls {@code step} as often as {@link #steps} says, from any thread. */
    public static Comparison run(Simulation simulation, Supplier<Planner> planners, Runnable step) {
        return new Comparison(
                simulation,
                Stream.of(Contender.values())
                        .map(contender -> tune(simulation, contender, planners, step))
                        .toList());
    }

    public static int steps() {
        return Stream.of(Contender.values())
                .mapToInt(contender -> 1
                        + SWEEPS
                                * contender.knobs().stream()
                                        .mapToInt(knob -> knob.values().size())
                                        .sum())
                .sum();
    }

    /** Turns one knob at a time to the value that earns the most. */
    private static Result tune(Simulation simulation, Contender contender, Supplier<Planner> planners, Runnable step) {
        Map<List<Double>, Score> scores = new ConcurrentHashMap<>();
        Function<List<Double>, Score> play = setting -> {
            Score score = scores.get(setting);
            if (score == null) {
                Planner planner = planners.get();
                score = simulation.play(
                        () -> contender.controller(simulation.design().settings(), setting, planner));
                scores.put(setting, score);
            }
            step.run();
            return score;
        };
        List<Knob> knobs = contender.knobs();
        List<Double> best = knobs.stream().map(knob -> knob.values().get(0)).toList();
        for (int turn = 0; turn < SWEEPS * knobs.size(); turn++) {
            best = turned(best, turn % knobs.size(), knobs.get(turn % knobs.size()))
                    .parallel()
                    .map(setting ->
                            Map.entry(setting, play.apply(setting).mean().reward()))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
        }
        Map<String, Double> tuning = new LinkedHashMap<>();
        for (int i = 0; i < knobs.size(); i++) {
            tuning.put(knobs.get(i).name(), best.get(i));
        }
        return new Result(contender, tuning, play.apply(best));
    }

    private static Stream<List<Double>> turned(List<Double> setting, int place, Knob knob) {
        return knob.values().stream().map(value -> {
            List<Double> turned = new ArrayList<>(setting);
            turned.set(place, value);
            return turned;
        });
    }

    /**
     * How many times its data every sensor of the better simple policy would have to deliver, at equal energy, to earn
     * this result's reward. It is 1 where no sensor's data has a weight.
     */
    public double dataRatio(Result result) {
        double simple = results.stream()
                .filter(other -> other.contender.isSimple())
                .mapToDouble(other -> other.score.mean().reward())
                .max()
                .orElseThrow();
        List<Profile> profiles = simulation.design().fleet().profiles();
        double weight = IntStream.range(0, simulation.design().wearables())
                .mapToDouble(
                        i -> profiles.get(i % profiles.size()).value(SensorField.of(SensorQuantity.UTILITY_WEIGHT)))
                .sum();
        return weight == 0 ? 1 : Math.exp((result.score.mean().reward() - simple) / weight);
    }
}
