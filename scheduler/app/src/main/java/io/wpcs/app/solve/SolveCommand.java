package io.wpcs.app.solve;

import io.wpcs.app.command.OutputClosedException;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.settings.SettingsOptions;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.files.TextFile;
import io.wpcs.files.profile.ProfileFiles;
import io.wpcs.files.rounds.FileRound;
import io.wpcs.files.rounds.RoundInputs;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs solve}. */
@Command(
        name = "solve",
        description = "Decide the rounds in a file, with no Kafka.",
        footer = {
            "  wpcs solve examples/sensors.csv",
            "  wpcs solve examples/rounds.jsonl --format json",
            "  wpcs solve reports.csv --profiles examples/profiles --set beams=1"
        })
public final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "Rounds as JSON, feedback as JSON lines, or a CSV of sensors. With - or no file, standard input.")
    private @Nullable Path path;

    @Option(
            names = "--profiles",
            paramLabel = "FILE",
            description = "Device profiles in JSON or CSV, or a folder of JSON files. May be repeated.")
    private List<Path> profiles = new ArrayList<>();

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "optimal, fixed-ratio or no-compression. Overrides the file and the settings.")
    private @Nullable String policy;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description =
                    "alternating (default), or bisection: the paper's nested searches, slower, and for its model only.")
    private Solver solver = Solver.ALTERNATING;

    @Option(names = "--format", paramLabel = "NAME", description = "table (default), json or csv.")
    private Format format = Format.TABLE;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The file's encoding, such as windows-1251. Unicode is detected.")
    private @Nullable Charset encoding;

    @Mixin
    private SettingsOptions options;

    private final Map<String, Memory> memories = new HashMap<>();

    private enum Solver {
        ALTERNATING,
        BISECTION
    }

    private enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Override
    public void run() {
        Settings settings = options.load();
        OwnSettings own = new OwnSettings(settings, policy, this::note);
        RoundInputs inputs = new RoundInputs(
                own.with(List.of()),
                Settings.accessPointKeys(),
                round -> own.with(round).defaults(),
                ProfileFiles.read(profiles, encoding),
                this::note);
        Planner planner = solver == Solver.BISECTION ? new Planner(Optimizer.bisection()) : settings.planner();
        PrintWriter out = spec.commandLine().getOut();
        try (TextFile file = TextFile.open(input(), encoding);
                RoundOutput output = output(out)) {
            inputs.read(file, round -> {
                output.print(solve(planner, round, settings.tolerance()));
                requireWritable(out);
            });
            if (memories.isEmpty()) {
                throw new BadInputException(file.name() + ": there are no rounds in it");
            }
        }
        requireWritable(out);
    }

    private SolvedRound solve(Planner planner, FileRound source, double tolerance) {
        String id = source.round().accessPointId();
        long started = System.nanoTime();
        Plan plan = planner.plan(source.round(), memories.getOrDefault(id, Memory.NONE));
        long micros = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - started);
        if (plan.failure() instanceof InvalidQuantityException refusal) {
            throw new BadInputException("the round of " + Names.quote(id) + ": " + refusal.getMessage(), refusal);
        }
        if (plan.isUnsolved()) {
            throw new IllegalStateException("the round of " + Names.quote(id) + " is unsolved", plan.failure());
        }
        // Slots of a least length leave a gap that no search closes.
        if (plan.delivery() == null && plan.gap() > tolerance) {
            LoggerFactory.getLogger(SolveCommand.class)
                    .warn("The round of {} stopped at a gap of {}, above the tolerance", Names.quote(id), plan.gap());
        }
        memories.put(id, plan.memory());
        return new SolvedRound(source, plan, micros);
    }

    private RoundOutput output(PrintWriter out) {
        return switch (format) {
            case TABLE -> new TableOutput(out);
            case JSON -> new JsonOutput(out);
            case CSV -> new CsvOutput(out);
        };
    }

    private static void requireWritable(PrintWriter out) {
        if (out.checkError()) {
            throw new OutputClosedException();
        }
    }

    private void note(String text) {
        spec.commandLine().getErr().println("wpcs: " + Terminal.printable(text));
    }

    private Path input() {
        if (path == null && Terminal.isInteractive()) {
            throw new BadInputException("name a file to solve, such as examples/sensors.csv, or - to type one");
        }
        return path == null ? Path.of("-") : path;
    }
}
