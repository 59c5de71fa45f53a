package io.wpcs.app.solve;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.Names;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Solution;
import io.wpcs.optimizer.WarmStart;
import io.wpcs.pipeline.output.OutputRecords;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.pipeline.window.RoundSummary;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Decides a file's rounds in order. An access point's first round starts at time 0, and each later one starts warm. */
final class RoundSolver {
    private final Optimizer optimizer;
    private final Map<String, Previous> previous = new HashMap<>();

    private record Previous(long end, WarmStart warmStart) {}

    RoundSolver(Optimizer optimizer) {
        this.optimizer = optimizer;
    }

    SolvedRound solve(Round round) {
        RoundRules rules = round.settings().roundRules();
        String id = round.accessPointId();
        Previous before = previous.getOrDefault(id, new Previous(rules.roundOffsetMs(), WarmStart.NONE));
        long started = System.nanoTime();
        Solution solution;
        try {
            solution = optimizer.solve(rules.accessPoint(), round.sensors(), before.warmStart());
        } catch (InvalidQuantityException e) {
            throw new BadInputException("the round of " + Names.quote(id) + ": " + e.getMessage(), e);
        }
        long micros = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - started);
        if (solution.gap() > round.settings().tolerance()) {
            LoggerFactory.getLogger(RoundSolver.class)
                    .warn(
                            "The round of {} stopped at a gap of {}, above the tolerance",
                            Names.quote(id),
                            solution.gap());
        }
        RoundSummary summary = RoundSummary.standalone(id, rules.accessPoint(), before.end(), rules.roundLengthMs());
        previous.put(id, new Previous(summary.end(), solution.warmStart()));
        // A file has no clock. Its own time stands in, so that the same file gives the same output.
        return new SolvedRound(
                round, solution, OutputRecords.telemetry(summary, solution, micros, summary.closableAt()));
    }

    boolean isUnused() {
        return previous.isEmpty();
    }
}
