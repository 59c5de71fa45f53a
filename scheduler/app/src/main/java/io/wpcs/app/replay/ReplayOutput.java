package io.wpcs.app.replay;

import static java.util.Objects.requireNonNull;

import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.Wording;
import io.wpcs.experiments.chart.Figure;
import io.wpcs.files.Names;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.operations.replay.Replay;
import io.wpcs.operations.replay.Totals;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows the recorded totals beside the replayed ones. */
record ReplayOutput(Trials trials, Replay.Result result) {
    /** Values that span more than this factor would crowd one end of a linear axis. */
    private static final int WIDEST_LINEAR_SPAN = 50;

    private record Line(
            Map<String, @Nullable Object> set,
            Totals recorded,
            Totals replayed,
            long roundsLeftOut,
            @Nullable List<String> caveats) {}

    /** A line for each trial. */
    void printJson(PrintWriter out) {
        for (int i = 0; i < trials.changes().size(); i++) {
            Json.print(
                    out,
                    new Line(
                            Trials.named(trials.changes().get(i)),
                            result.recorded(),
                            result.replayed().get(i),
                            result.withoutReports(),
                            caveats().isEmpty() ? null : caveats()));
        }
    }

    void printTable(PrintWriter out) {
        out.println(Terminal.printable(summary()));
        out.println();
        Terminal.printTable(
                out, trials.sweptKey() == null ? comparison() : sweep(trials.sweptKey()), column -> column > 0);
        out.println();
        caveats().forEach(out::println);
        if (!ReplayMeasure.HELD.appliesTo(result.recorded())) {
            return;
        }
        if (trials.sweptKey() == null) {
            printWait(out, "recorded", result.recorded());
            printWait(out, "replayed", result.replayed().get(0));
        }
        out.println(
                result.recorded().plansChecked() == 0
                                && result.replayed().stream().allMatch(totals -> totals.plansChecked() == 0)
                        ? "No served sensor reported in the very next round, so no plan could be checked."
                        : "A plan held if it would still have worked on the gain that its sensor reported one round later.");
    }

    /** What the closed-loop rounds can and cannot tell, in sentences. */
    private List<String> caveats() {
        Totals.ClosedLoop loop = result.recorded().closedLoop();
        if (loop == null) {
            return List.of();
        }
        String rounds = Wording.count(loop.rounds(), "closed-loop round");
        List<String> lines = new ArrayList<>();
        if (result.withoutMemory() == 0) {
            lines.add("Under the recorded settings, all of the " + rounds + " gave the scheduler's own decisions.");
        } else {
            lines.add("For " + Wording.count(result.withoutMemory()) + " of the " + rounds
                    + ", the scheduler's own decisions could not be made again:"
                    + " its memory goes back to rounds that are deleted, or that another version planned.");
            lines.add(
                    "They were planned from a memory made of the rounds that remain, so their figures are estimates.");
        }
        if (showsFirstSteps()) {
            lines.add(
                    "A changed closed-loop round shows only the first step: what would have been planned from the recorded stores, had the change been made just then.");
            lines.add(
                    "Other plans would have left other stores, so these sums are no outcome, and what would have been delivered is unknown. 'wpcs simulate' tells that.");
        }
        if (loop.rounds() < result.recorded().rounds()) {
            lines.add(
                    "The delivered figures cover only the closed-loop rounds, and waits and plans that held only the others.");
        }
        return lines;
    }

    private boolean showsFirstSteps() {
        return result.recorded().closedLoop() != null && !trials.changes().equals(List.of(SettingsChange.NONE));
    }

    /** What was replayed, in a sentence. */
    String summary() {
        Map<String, @Nullable Object> changed = Trials.named(trials.base());
        String how = changed.isEmpty()
                ? trials.sweptKey() == null ? " with no change" : ""
                : " with " + Wording.assignments(changed);
        return Wording.count(result.recorded().rounds(), "round") + " and "
                + Wording.count(result.recorded().sensors(), "report") + ", solved again" + how + ".";
    }

    /** A row for the recorded totals, and one for each trial. Its cells are numbers, or words that wpcs chose. */
    void writeCsv(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        String swept = trials.sweptKey();
        lines.add("run," + (swept == null ? "" : swept + ",") + "rounds,"
                + columns().map(figure -> figure.column).collect(Collectors.joining(",")));
        lines.add("recorded," + (swept == null ? "" : ",") + csv(result.recorded()));
        for (int i = 0; i < result.replayed().size(); i++) {
            Object value = trials.sweptValue(i);
            lines.add("replayed," + (swept == null ? "" : (value == null ? "" : Wording.value(value)) + ",")
                    + csv(result.replayed().get(i)));
        }
        Files.write(file, lines);
    }

    /** A sweep, with a panel for each measure. */
    Figure figure() {
        String key = requireNonNull(trials.sweptKey());
        List<Double> points = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < trials.changes().size(); i++) {
            points.add(trials.sweptValue(i) instanceof Number number ? number.doubleValue() : Double.NaN);
            names.add(Wording.value(trials.sweptValue(i)));
        }
        DoubleSummaryStatistics span = points.stream()
                .filter(point -> point != 0)
                .mapToDouble(point -> point)
                .summaryStatistics();
        boolean linear = span.getMin() >= 1e-3 && span.getMax() <= WIDEST_LINEAR_SPAN * span.getMin();
        List<Figure.Panel> panels = ReplayMeasure.shownFor(result.recorded()).stream()
                .filter(measure -> !measure.isDelivered())
                .map(measure -> new Figure.Panel(
                        measure.label,
                        true,
                        List.of(
                                new Figure.Line(
                                        "replayed",
                                        0,
                                        i -> measure.of(result.replayed().get(i))),
                                new Figure.Line("recorded", Figure.Line.DASHED, i -> measure.of(result.recorded())))))
                .toList();
        return new Figure(
                "Replay against " + key,
                summary() + (showsFirstSteps() ? " In the closed loop, first steps only: no outcome." : ""),
                new Figure.Axis(key, points, false, linear ? List.of() : names),
                panels);
    }

    private List<List<String>> comparison() {
        Totals recorded = result.recorded();
        Totals replayed = result.replayed().get(0);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "RECORDED", showsFirstSteps() ? "FIRST STEP" : "REPLAYED", "CHANGE"));
        for (ReplayMeasure figure : ReplayMeasure.shownFor(result.recorded())) {
            rows.add(List.of(
                    figure.label, figure.text(recorded), figure.text(replayed), figure.change(recorded, replayed)));
        }
        return rows;
    }

    private List<List<String>> sweep(String key) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(key, figure -> figure.label));
        rows.add(row("recorded", figure -> figure.text(result.recorded())));
        for (int i = 0; i < result.replayed().size(); i++) {
            Totals totals = result.replayed().get(i);
            rows.add(row(Wording.value(trials.sweptValue(i)), figure -> figure.text(totals)));
        }
        return rows;
    }

    private List<String> row(String first, Function<ReplayMeasure, String> cell) {
        return Stream.concat(
                        Stream.of(first),
                        ReplayMeasure.shownFor(result.recorded()).stream().map(cell))
                .toList();
    }

    private static void printWait(PrintWriter out, String which, Totals totals) {
        Totals.Wait wait = totals.longestUnserved();
        if (wait != null) {
            out.println(Terminal.printable("Longest unserved, as " + which + ": " + Names.quote(wait.sensorId())
                    + " at " + Names.quote(wait.accessPointId()) + ", for " + Wording.count(wait.rounds(), "round")
                    + "."));
        }
    }

    /** All but the delivered ones are always there. */
    private Stream<ReplayMeasure> columns() {
        return Stream.of(ReplayMeasure.values())
                .filter(measure -> !measure.isDelivered() || measure.appliesTo(result.recorded()));
    }

    private String csv(Totals totals) {
        return totals.rounds() + ","
                + columns()
                        .map(figure -> figure.of(totals))
                        .map(value -> value.isNaN()
                                ? ""
                                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                        .collect(Collectors.joining(","));
    }
}
