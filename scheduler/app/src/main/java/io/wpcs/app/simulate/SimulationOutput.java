package io.wpcs.app.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.experiments.simulation.Comparison;
import io.wpcs.experiments.simulation.Score;
import io.wpcs.experiments.simulation.Simulation;
import io.wpcs.load.world.Hall;
import io.wpcs.load.world.World;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Comparisons as a table and as JSON. */
final class SimulationOutput {
    private static final List<String> COLUMNS =
            List.of("SENSORS", "POLICY", "BIT/S", "MEDIAN BIT/S", "HEARD FROM", "BEAMED W", "REWARD", "DATA RATIO");

    private SimulationOutput() {}

    /** What all the comparisons share. */
    static String heading(List<Comparison> comparisons) {
        Simulation simulation = comparisons.get(0).simulation();
        World.Design design = simulation.design();
        int accessPoints = design.venue().accessPoints();
        return String.format(
                Locale.ROOT,
                "%s with %d access point%s of %s W; %,d rounds of %s s, the last %,d scored; seed %d",
                design.venue() instanceof Hall hall
                        ? "A hall of " + plain(hall.width()) + " by " + plain(hall.depth()) + " m"
                        : "A trace",
                accessPoints,
                accessPoints == 1 ? "" : "s",
                plain(design.settings().accessPoint().powerBudget()),
                simulation.rounds(),
                plain(simulation.roundSeconds()),
                simulation.scoredRounds(),
                simulation.seed());
    }

    static void print(List<Comparison> comparisons, PrintWriter out) {
        List<List<String>> rows = new ArrayList<>(List.of(COLUMNS));
        for (Comparison comparison : comparisons) {
            comparison.results().forEach(result -> rows.add(row(comparison, result)));
        }
        out.println(heading(comparisons));
        Terminal.printTable(out, rows, column -> column != COLUMNS.indexOf("POLICY"));
    }

    private static List<String> row(Comparison comparison, Comparison.Result result) {
        Score.Rates mean = result.score().mean();
        return List.of(String.format(
                        Locale.ROOT,
                        "%,d|%s|%,.0f|%,.1f|%.0f%%|%.2f|%.2f|%.2f",
                        comparison.simulation().design().wearables(),
                        result.contender().label(),
                        mean.bitsPerSecond(),
                        result.score().medianBitsPerSecond(),
                        100 * mean.heardFrom(),
                        mean.watts(),
                        mean.reward(),
                        comparison.dataRatio(result))
                .split("\\|", -1));
    }

    static ObjectNode json(Comparison comparison) {
        Simulation simulation = comparison.simulation();
        ObjectNode json = Json.object()
                .put("sensors", simulation.design().wearables())
                .put("accessPoints", simulation.design().venue().accessPoints())
                .put("rounds", simulation.rounds())
                .put("scoredRounds", simulation.scoredRounds())
                .put("seed", simulation.seed());
        json.set("settings", Json.object(simulation.design().settings().values()));
        ArrayNode policies = json.putArray("policies");
        for (Comparison.Result result : comparison.results()) {
            ObjectNode policy =
                    policies.addObject().put("policy", result.contender().label());
            policy.setAll(Json.object(result.score().mean()));
            policy.put("medianBitsPerSecond", result.score().medianBitsPerSecond())
                    .put("dataRatio", comparison.dataRatio(result))
                    .set("tuning", Json.object(result.tuning()));
        }
        return json;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
