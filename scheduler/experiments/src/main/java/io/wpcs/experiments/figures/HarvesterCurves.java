package io.wpcs.experiments.figures;

import io.wpcs.experiments.chart.Figure;
import io.wpcs.experiments.chart.Figure.Line;
import io.wpcs.experiments.chart.Figure.Panel;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Mean reward against the power budget on real harvesters: of slots, and of the paper's allocation. */
public final class HarvesterCurves {
    public static final String FILE_NAME = "reward-vs-budget";

    private static final List<Double> BUDGETS = List.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0);

    private final AccessPoint base;

    // Sums over the draws, for each budget.
    private final double[] slots = new double[BUDGETS.size()];
    private final double[] earned = new double[BUDGETS.size()];
    private final double[] promised = new double[BUDGETS.size()];
    private final double[] servedBySlots = new double[BUDGETS.size()];
    private final double[] servedByPaper = new double[BUDGETS.size()];
    private int draws;
    private long sensorsDrawn;

    public HarvesterCurves(AccessPoint base) {
        this.base = base;
    }

    public void add(Optimizer optimizer, List<Sensor> sensors) {
        for (int i = 0; i < BUDGETS.size(); i++) {
            AccessPoint settings = base.toBuilder().powerBudget(BUDGETS.get(i)).build();
            Solution solution = optimizer.solve(settings, sensors);
            PaperOnHardware paper = PaperOnHardware.of(optimizer, settings, sensors);
            slots[i] += solution.reward();
            earned[i] += paper.earned();
            promised[i] += paper.promised();
            servedBySlots[i] += solution.selected();
            servedByPaper[i] += paper.served();
        }
        draws++;
        sensorsDrawn += sensors.size();
    }

    /** A row for each of these budgets: the budget, and the two rewards. */
    public List<List<String>> rewardsAt(List<Double> budgets) {
        return budgets.stream()
                .map(BUDGETS::indexOf)
                .map(i -> List.of("Power budget " + BUDGETS.get(i) + " W", mean(slots[i]), mean(earned[i])))
                .toList();
    }

    public void writeCsv(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add("powerBudget,slots,paperEarned,paperPromised,slotsServedPercent,paperServedPercent");
        for (int i = 0; i < BUDGETS.size(); i++) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%s,%.6g,%.6g,%.6g,%.1f,%.1f",
                    BUDGETS.get(i),
                    slots[i] / draws,
                    earned[i] / draws,
                    promised[i] / draws,
                    percent(servedBySlots[i]),
                    percent(servedByPaper[i])));
        }
        Files.write(file, lines);
    }

    public Figure figure() {
        Line ofSlots = new Line("slots", 0, i -> slots[i] / draws);
        Line ofPaper = new Line("the paper's allocation", 1, i -> earned[i] / draws);
        Line ofIdeal = new Line(
                "the same, if harvesters were ideal (efficiency " + base.conversionEfficiency() + ")",
                2,
                i -> promised[i] / draws);
        List<Line> served = List.of(
                new Line(ofSlots.label(), ofSlots.style(), i -> percent(servedBySlots[i])),
                new Line(ofPaper.label(), ofPaper.style(), i -> percent(servedByPaper[i])));
        String subtitle = String.format(
                Locale.ROOT,
                "%,d sensors with the P2110B's and the AEM40940's datasheet curves, %s; mean of %,d draws",
                sensorsDrawn / draws,
                base.beams() == 1 ? "one beam" : base.beams() + " beams",
                draws);
        return new Figure(
                "Reward against budget on real harvesters",
                subtitle,
                new Figure.Axis("Power budget (W)", BUDGETS, true),
                List.of(
                        new Panel("Mean reward", true, List.of(ofSlots, ofPaper, ofIdeal)),
                        new Panel("Served (%)", true, served)));
    }

    private String mean(double sum) {
        return String.format(Locale.ROOT, "%.3g", sum / draws);
    }

    private double percent(double served) {
        return 100 * served / sensorsDrawn;
    }
}
