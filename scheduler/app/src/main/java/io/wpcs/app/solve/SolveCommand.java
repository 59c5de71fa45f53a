package io.wpcs.app.solve;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.command.FailureException;
import io.wpcs.app.files.TextFile;
import io.wpcs.app.settings.Settings;
import io.wpcs.app.settings.SettingsOptions;
import io.wpcs.optimizer.Optimizer;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs solve}. */
@Command(name = "solve", description = "Decide the rounds in a file, with no Kafka.")
public final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Rounds as JSON or JSON lines, or a CSV of sensors. With - or no file, standard input.")
    private @Nullable Path path;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "optimal, fixed-ratio or no-compression. Overrides the file and the settings.")
    private @Nullable String policy;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "alternating (default), or bisection: the paper's algorithms as printed.")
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
        Settings settings = withPolicy(options.load());
        PrintWriter out = spec.commandLine().getOut();
        Consumer<SolvedRound> output = switch (format) {
            case TABLE -> new TableOutput(out);
            case JSON -> new JsonOutput(out);
            case CSV -> new CsvOutput(out);
        };
        RoundSolver rounds = new RoundSolver(solver == Solver.BISECTION ? Optimizer.bisection() : settings.optimizer());
        try (TextFile file = TextFile.open(input(), encoding)) {
            read(file, settings, round -> {
                output.accept(
                        rounds.solve(new Round(round.accessPointId(), withPolicy(round.settings()), round.sensors())));
                if (out.checkError()) {
                    throw new FailureException("cannot write to standard output");
                }
            });
            if (rounds.isUnused()) {
                throw new BadInputException(file.name() + ": there are no rounds in it");
            }
        }
    }

    private static void read(TextFile file, Settings settings, Consumer<Round> rounds) {
        if (JsonRounds.recognizes(file)) {
            JsonRounds.read(file, settings, rounds);
        } else {
            CsvRounds.read(file, settings, rounds);
        }
    }

    private Settings withPolicy(Settings settings) {
        return policy == null ? settings : settings.with("policy", policy, "--policy");
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on every JDK but 22 to 24.
    private Path input() {
        if (path == null && System.console() != null) {
            throw new BadInputException("name a file to solve, such as examples/sensors.csv, or - to type one");
        }
        return path == null ? Path.of("-") : path;
    }
}
