package io.wpcs.experiments.simulation;

import io.wpcs.experiments.chart.Figure;
import io.wpcs.experiments.simulation.Score.Rates;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws one comparison over time, or several against their numbers of sensors. */
public final class ComparisonFigure {
    private ComparisonFigure() {}

    /** One contender's figures at one point of the axis. */
    private interface Points {
        Rates at(int contender, int point);
    }

    public static Figure of(List<Comparison> comparisons, String subtitle) {
        if (comparisons.size() > 1) {
            List<Double> sensors = comparisons.stream()
                    .map(one -> (double) one.simulation().design().wearables())
                    .toList();
            return figure(
                    subtitle,
                    new Figure.Axis("Sensors", sensors, false),
                    (contender, point) -> comparisons
                            .get(point)
                            .results()
                            .get(contender)
                            .score()
                            .mean());
        }
        Comparison only = comparisons.get(0);
        int stretches = only.results().get(0).score().course().size();
        double minutes = only.simulation().rounds() * only.simulation().roundSeconds() / 60 / stretches;
        List<Double> times =
                IntStream.range(0, stretches).mapToObj(i -> (i + 0.5) * minutes).toList();
        return figure(
                subtitle,
                new Figure.Axis("Minutes", times, false),
                (contender, point) ->
                        only.results().get(contender).score().course().get(point));
    }

    private static Figure figure(String subtitle, Figure.Axis axis, Points points) {
        return new Figure(
                "What is delivered",
                subtitle,
                axis,
                List.of(
                        panel("Reward", Rates::reward, points),
                        panel("Data from all sensors, bit/s", Rates::bitsPerSecond, points),
                        panel("Sensors heard from, %", rates -> 100 * rates.heardFrom(), points)));
    }

    private static Figure.Panel panel(String label, ToDoubleFunction<Rates> quantity, Points points) {
        Contender[] contenders = Contender.values();
        return new Figure.Panel(
                label,
                true,
                IntStream.range(0, contenders.length)
                        .mapToObj(i -> new Figure.Line(
                                contenders[i].label(), i, point -> quantity.applyAsDouble(points.at(i, point))))
                        .toList());
    }
}
