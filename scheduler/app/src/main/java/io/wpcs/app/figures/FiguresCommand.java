package io.wpcs.app.figures;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.settings.SettingsOptions;
import io.wpcs.experiments.chart.Chart;
import io.wpcs.experiments.figures.Experiment;
import io.wpcs.experiments.figures.HardwarePopulation;
import io.wpcs.experiments.figures.HarvesterCurves;
import io.wpcs.experiments.figures.PaperPopulation;
import io.wpcs.experiments.figures.PolicyCurves;
import io.wpcs.files.BadInputException;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Sensor;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs figures}. The access point's quantities come from the settings. */
@Command(
        name = "figures",
        footer = "  wpcs figures --out figures --draws 200",
        description = "Repeat the paper's two experiments, add one on real harvesters, and write them as CSV and PNG.")
public final class FiguresCommand implements Callable<Integer> {
    private static final int MAX_SENSORS = 100_000;
    private static final List<Double> REPORTED_BUDGETS = List.of(0.1, 3.0);

    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingsOptions settingsOptions;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where to write; made if it is missing.")
    private Path directory;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "Random populations to average over (default: ${DEFAULT-VALUE}).")
    private int draws = 2000;

    @Option(names = "--sensors", paramLabel = "M", description = "Sensors in each (default: ${DEFAULT-VALUE}).")
    private int sensors = 10;

    @Option(names = "--seed", paramLabel = "S", description = "One seed gives one result (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Override
    public Integer call() {
        Settings settings = settingsOptions.load();
        checkOptions();
        AccessPoint base = settings.ofAccessPoints().accessPoint();
        List<PolicyCurves> figures = Stream.of(Experiment.values())
                .map(experiment -> new PolicyCurves(experiment, base))
                .toList();
        HarvesterCurves hardware = new HarvesterCurves(onHardware(settings));
        measure(figures, hardware, settings.optimizer());
        try {
            for (PolicyCurves curves : figures) {
                curves.writeCsv(file(curves, ".csv"));
            }
            hardware.writeCsv(directory.resolve(HarvesterCurves.FILE_NAME + ".csv"));
            for (PolicyCurves curves : figures) {
                Chart.write(curves.figure(sensors), file(curves, ".png"));
            }
            Chart.write(hardware.figure(), directory.resolve(HarvesterCurves.FILE_NAME + ".png"));
        } catch (IOException e) {
            throw new FailureException("cannot write to " + directory + ": " + e.getMessage(), e);
        }
        report(figures);
        report(hardware);
        return 0;
    }

    /** The hardware preset's noise and beams, unless the user gave others. */
    private static AccessPoint onHardware(Settings settings) {
        AccessPoint given = settings.ofAccessPoints().accessPoint();
        AccessPoint.Builder preset = HardwarePopulation.accessPoint(given);
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            if (settings.isSet(quantity.key()) && quantity.isSet(given)) {
                quantity.set(preset, quantity.get(given));
            }
        }
        return preset.build();
    }

    private void checkOptions() {
        if (draws < 1) {
            throw new BadInputException("--draws is " + draws + ", but must be at least 1");
        }
        if (sensors < 1 || sensors > MAX_SENSORS) {
            throw new BadInputException("--sensors is " + sensors + ", but must be from 1 to " + MAX_SENSORS);
        }
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            String cause = Files.exists(directory) ? "it is a file" : e.getMessage();
            throw new BadInputException("--out: cannot make the directory " + directory + ": " + cause, e);
        }
    }

    private void measure(List<PolicyCurves> figures, HarvesterCurves hardware, Optimizer optimizer) {
        RandomGenerator cells = new Well19937c(seed);
        PaperPopulation population = new PaperPopulation(new Well19937c(seed));
        try (ProgressBar bar = Terminal.progressBar("Draws", draws).build()) {
            for (int draw = 0; draw < draws; draw++) {
                List<Sensor> drawn = population.sensors(sensors);
                figures.forEach(curves -> curves.add(optimizer, drawn));
                hardware.add(optimizer, new HardwarePopulation(sensors, cells.nextLong()).nextRound());
                bar.step();
            }
        }
    }

    private void report(List<PolicyCurves> figures) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("GAIN OF OPTIMAL", "OVER FIXED-RATIO", "OVER NO-COMPRESSION", "FILES"));
        for (PolicyCurves curves : figures) {
            Experiment experiment = curves.experiment;
            List<Double> points = curves.points;
            rows.add(List.of(
                    experiment.label + " " + points.get(0) + " to " + points.get(points.size() - 1) + " "
                            + experiment.unit,
                    curves.gainRange(Policy.FIXED_RATIO),
                    curves.gainRange(Policy.NO_COMPRESSION),
                    file(curves, ".{csv,png}").toString()));
        }
        PrintWriter out = spec.commandLine().getOut();
        Terminal.printTable(out, rows, column -> false);
    }

    private void report(HarvesterCurves hardware) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("REWARD ON REAL HARVESTERS", "SLOTS", "THE PAPER'S ALLOCATION", "FILES"));
        String files =
                directory.resolve(HarvesterCurves.FILE_NAME + ".{csv,png}").toString();
        for (List<String> row : hardware.rewardsAt(REPORTED_BUDGETS)) {
            rows.add(Stream.concat(row.stream(), Stream.of(files)).toList());
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println();
        Terminal.printTable(out, rows, column -> false);
    }

    private Path file(PolicyCurves curves, String extension) {
        return directory.resolve(curves.experiment.fileName + extension);
    }
}
