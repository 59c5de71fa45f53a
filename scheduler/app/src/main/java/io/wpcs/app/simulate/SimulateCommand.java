package io.wpcs.app.simulate;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.FormatOption;
import io.wpcs.app.command.Json;
import io.wpcs.app.command.Mixins;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.load.FleetOptions;
import io.wpcs.app.load.HallOptions;
import io.wpcs.app.load.LoopDefaults;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.settings.SettingsOptions;
import io.wpcs.experiments.chart.Chart;
import io.wpcs.experiments.simulation.Comparison;
import io.wpcs.experiments.simulation.ComparisonFigure;
import io.wpcs.experiments.simulation.Simulation;
import io.wpcs.files.BadInputException;
import io.wpcs.files.trace.TraceOptions;
import io.wpcs.load.feed.Tracks;
import io.wpcs.load.world.Fleet;
import io.wpcs.load.world.Venue;
import io.wpcs.load.world.World;
import io.wpcs.planner.AppliedSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs simulate}. */
@Command(
        name = "simulate",
        description =
                "Play the planners and two simple policies against simulated wearables, and compare what they deliver.",
        footer = {
            "  wpcs simulate",
            "  wpcs simulate --hall 30x12 --sensors 20,40,80 --plot site.png",
            "  wpcs simulate --trace walk.csv --gain-offset-db 30 --sensors 40"
        })
public final class SimulateCommand implements Runnable {
    private static final int USUAL_SENSORS = 40;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--sensors",
            paramLabel = "M",
            split = ",",
            description = "How many wearables; a list such as 20,40,80 tries each. Default: 40, or the trace's own.")
    private List<Integer> sensors = new ArrayList<>();

    @Option(names = "--access-points", paramLabel = "N", description = "Access points in the hall. Default: 1.")
    private @Nullable Integer accessPoints;

    @Mixin(name = "hall")
    private HallOptions hall;

    @Mixin
    private FleetOptions fleet;

    @Option(names = "--loss", paramLabel = "SHARE", description = "Share of the reports that are lost; 0.01 is 1%%.")
    private double loss;

    @Option(
            names = "--report-spread",
            paramLabel = "SHARE",
            description = "The share of a round over which the reports are taken; 0 is all at its start. Default: 0.5.")
    private double reportSpread = 0.5;

    @Option(
            names = "--rounds",
            paramLabel = "K",
            description = "Default: 15 times horizonMs, or the trace if that is longer.")
    private @Nullable Long rounds;

    @Option(names = "--seed", paramLabel = "S", description = "One seed gives one result. Default: 1.")
    private long seed = 1;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the result, as a PNG file.")
    private @Nullable Path plot;

    @Mixin(name = "trace")
    private TraceOptions trace;

    @Option(
            names = "--gain-offset-db",
            paramLabel = "DB",
            description = "Added to a trace's gains, such as the gain of the charging antenna. Default: 0.")
    private @Nullable Double gainOffsetDb;

    @Mixin
    private FormatOption format;

    @Mixin
    private SettingsOptions options;

    @Override
    public void run() {
        Settings settings = options.load(LoopDefaults::under);
        checkPlot();
        List<Simulation> simulations;
        try {
            simulations = simulations(settings.ofAccessPoints());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        List<Comparison> comparisons;
        try (ProgressBar bar = Terminal.progressBar("Runs", (long) simulations.size() * Comparison.steps())
                .build()) {
            comparisons = simulations.stream()
                    .map(one -> Comparison.run(one, settings::planner, bar::step))
                    .toList();
        }
        PrintWriter out = spec.commandLine().getOut();
        if (format.isJson()) {
            comparisons.forEach(comparison -> Json.print(out, SimulationOutput.json(comparison)));
        } else {
            SimulationOutput.print(comparisons, out);
        }
        if (comparisons.stream()
                .flatMap(one -> one.results().stream())
                .allMatch(result -> result.score().mean().bitsPerSecond() == 0)) {
            note("nothing was delivered: the channels may be too weak for the harvesters; "
                    + (trace.isGiven() ? "see --gain-offset-db" : "try a smaller --hall") + ", and powerBudget");
        }
        if (plot != null) {
            draw(comparisons, plot);
        }
    }

    private List<Simulation> simulations(AppliedSettings settings) {
        Venue venue = trace.isGiven() ? tracks(settings) : hall();
        Fleet wearables = fleet.fleet();
        List<Integer> sizes = sensors.isEmpty()
                ? List.of(venue instanceof Tracks tracks ? tracks.sensors() : USUAL_SENSORS)
                : sensors;
        long recorded = venue instanceof Tracks tracks ? tracks.rounds() : 0;
        return sizes.stream()
                .map(size -> new World.Design(venue, size, wearables, settings))
                .map(design -> new Simulation(
                        design,
                        rounds == null ? Math.max(recorded, Simulation.usualRounds(design)) : rounds,
                        reportSpread,
                        loss,
                        seed))
                .toList();
    }

    private Venue hall() {
        Mixins.refuse(spec, " needs --trace", "trace");
        if (gainOffsetDb != null) {
            throw new BadInputException("--gain-offset-db needs --trace");
        }
        return hall.hall(Objects.requireNonNullElse(accessPoints, 1));
    }

    private Venue tracks(AppliedSettings settings) {
        Mixins.refuse(spec, " does not go with --trace", "hall");
        if (accessPoints != null) {
            throw new BadInputException(
                    "--access-points does not go with --trace; --where or --rssi-columns picks some of its own");
        }
        return new Tracks(
                trace.read(this::note), settings.grid().lengthMs(), Objects.requireNonNullElse(gainOffsetDb, 0.0));
    }

    /** Before the work, which may take minutes. */
    private void checkPlot() {
        if (plot == null) {
            return;
        }
        if (!plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new BadInputException("--plot: " + plot + " must end in .png");
        }
        if (!Files.isDirectory(plot.toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException("--plot: the folder of " + plot + " does not exist");
        }
    }

    private static void draw(List<Comparison> comparisons, Path file) {
        try {
            Chart.write(ComparisonFigure.of(comparisons, SimulationOutput.heading(comparisons)), file);
        } catch (IOException e) {
            throw new FailureException("cannot write the plot: " + e.getMessage(), e);
        }
    }

    private void note(String text) {
        spec.commandLine().getErr().println("wpcs: " + Terminal.printable(text));
    }
}
