package io.wpcs.benchmarks.rig;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.command.CompilerDirectives;
import io.wpcs.app.command.Logging;
import io.wpcs.app.command.Terminal;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** What the benchmarks' main classes share: progress on standard error, then a table and one line of JSON. */
public final class Harness {
    private Harness() {}

    /** Parses the arguments into the benchmark, runs it, and exits. */
    public static void run(Callable<Integer> benchmark, String[] args) {
        Locale.setDefault(Locale.ROOT);
        quietLogs();
        CompilerDirectives.apply();
        System.exit(new CommandLine(benchmark)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (!(problem instanceof BenchmarkException)) {
                        throw problem;
                    }
                    progress(String.valueOf(problem.getMessage()));
                    return 1;
                })
                .execute(args));
    }

    /** Logs as little as the scheduler does. */
    public static void quietLogs() {
        Logging.apply(false, "info");
    }

    public static void progress(String line) {
        System.err.println(line);
    }

    /** The first column is text and the others are figures. */
    public static void print(List<List<String>> table, List<String> notes, ObjectNode figures) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        Terminal.printTable(out, table, column -> column > 0);
        notes.forEach(out::println);
        out.println(figures);
    }

    public static double rounded(double figure) {
        return Math.round(figure * 100) / 100.0;
    }
}
