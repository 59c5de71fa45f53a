package io.wpcs.app.solve;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.JsonCursor;
import io.wpcs.app.files.Names;
import io.wpcs.app.files.TextFile;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import io.wpcs.pipeline.output.OutputRecords;
import io.wpcs.pipeline.window.RoundSummary;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Decides the rounds of one file in order, whatever its kind. An access point's later rounds start warm. */
final class FileSolver {
    private final Optimizer optimizer;
    private final SolveInputs inputs;
    private final Map<String, WarmStart> warmStarts = new HashMap<>();

    FileSolver(Optimizer optimizer, SolveInputs inputs) {
        this.optimizer = optimizer;
        this.inputs = inputs;
    }

    void solve(TextFile file, Consumer<SolvedRound> output) {
        Consumer<RoundToSolve> rounds = round -> output.accept(solve(round));
        if (!JsonCursor.recognizes(file)) {
            CsvRounds.read(file, inputs, rounds);
        } else if (FeedbackRounds.recognizes(file)) {
            FeedbackRounds.read(file, inputs, rounds);
        } else {
            JsonRounds.read(file, inputs, rounds);
        }
        if (warmStarts.isEmpty()) {
            throw new BadInputException(file.name() + ": there are no rounds in it");
        }
    }

    private SolvedRound solve(RoundToSolve round) {
        RoundSummary summary = round.summary();
        String id = summary.accessPointId();
        long started = System.nanoTime();
        Solution solution;
        try {
            solution = optimizer.solve(
                    summary.accessPoint(), round.sensors(), warmStarts.getOrDefault(id, WarmStart.NONE));
        } catch (InvalidQuantityException e) {
            throw new BadInputException("the round of " + Names.quote(id) + ": " + e.getMessage(), e);
        }
        long micros = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - started);
        if (solution.gap() > inputs.settings().tolerance()) {
            LoggerFactory.getLogger(FileSolver.class)
                    .warn(
                            "The round of {} stopped at a gap of {}, above the tolerance",
                            Names.quote(id),
                            solution.gap());
        }
        warmStarts.put(id, solution.warmStart());
        // A file has no clock. Its own time stands in, so that the same file gives the same output.
        return new SolvedRound(
                round, solution, OutputRecords.telemetry(summary, solution, micros, summary.closableAt()));
    }
}
