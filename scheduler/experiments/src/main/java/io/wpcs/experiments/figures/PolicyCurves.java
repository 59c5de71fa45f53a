package io.wpcs.experiments.figures;

import io.wpcs.experiments.chart.Figure;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Sensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** An experiment's mean reward under each policy. Every point sees the same draws, so differences are not noise. */
public final class PolicyCurves {
    private static final List<Policy> BASELINES = List.of(Policy.FIXED_RATIO, Policy.NO_COMPRESSION);

    public final Experiment experiment;
    public final List<Double> points;
    private final AccessPoint base;
    private final double[][] sums;
    private int draws;

    public PolicyCurves(Experiment experiment, AccessPoint base) {
        this.experiment = experiment;
        this.points = experiment.points();
        this.base = base;
        this.sums = new double[points.size()][Policy.values().length];
    }

    @SuppressWarnings("EnumOrdinal") // The sums never leave this class.
    public void add(Optimizer optimizer, List<Sensor> sensors) {
        for (int i = 0; i < sums.length; i++) {
            for (Policy policy : Policy.values()) {
                AccessPoint settings =
                        experiment.at(points.get(i), base).policy(policy).build();
                sums[i][policy.ordinal()] += optimizer.solve(settings, sensors).reward();
            }
        }
        draws++;
    }

    @SuppressWarnings("EnumOrdinal")
    double reward(int point, Policy policy) {
        return sums[point][policy.ordinal()] / draws;
    }

    /** By how many percent the optimal policy beats this one; NaN if this one earns nothing. */
    double gainPercent(int point, Policy baseline) {
        double reward = reward(point, baseline);
        return reward > 0 ? 100 * (reward(point, Policy.OPTIMAL) / reward - 1) : Double.NaN;
    }

    public String gainRange(Policy baseline) {
        DoubleSummaryStatistics gains = IntStream.range(0, points.size())
                .mapToDouble(point -> gainPercent(point, baseline))
                .filter(Double::isFinite)
                .summaryStatistics();
        return gains.getCount() == 0
                ? "no reward"
                : String.format(Locale.ROOT, "%.1f%% to %.1f%%", gains.getMin(), gains.getMax());
    }

    /** The rewards and, since they lie close together, the optimal policy's gains. */
    public Figure figure(int sensors) {
        String subtitle = String.format(
                Locale.ROOT,
                "%,d sensors, %s, efficiency %s, fixed ratio %s; mean of %,d draws",
                sensors,
                experiment.held(base),
                base.conversionEfficiency(),
                Math.min(base.fixedRatio(), base.maxCompressionRatio()),
                draws);
        return new Figure(
                "Reward against " + experiment.label.toLowerCase(Locale.ROOT),
                subtitle,
                new Figure.Axis(experiment.label + " (" + experiment.unit + ")", points, false),
                List.of(
                        new Figure.Panel("Mean reward", false, lines(List.of(Policy.values()), this::reward)),
                        new Figure.Panel("Gain of optimal (%)", true, lines(BASELINES, this::gainPercent))));
    }

    private static List<Figure.Line> lines(List<Policy> policies, ToDoubleBiFunction<Integer, Policy> value) {
        return policies.stream()
                .map(policy -> new Figure.Line(
                        policy.label(), List.of(Policy.values()).indexOf(policy), i -> value.applyAsDouble(i, policy)))
                .toList();
    }

    public void writeCsv(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add(experiment.column + ",optimal,fixedRatio,noCompression");
        for (int i = 0; i < points.size(); i++) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%s,%.6g,%.6g,%.6g",
                    points.get(i),
                    reward(i, Policy.OPTIMAL),
                    reward(i, Policy.FIXED_RATIO),
                    reward(i, Policy.NO_COMPRESSION)));
        }
        Files.write(file, lines);
    }
}
