package io.wpcs.app.explain;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Json;
import io.wpcs.app.command.RangeOptions;
import io.wpcs.app.command.Wording;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.explain.Explainer;
import io.wpcs.operations.explain.Explanation;
import io.wpcs.operations.history.TimeRange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wpcs explain}. */
@Command(
        name = "explain",
        description = {
            "Say what a sensor got in its recent rounds, or why it got nothing.",
            "Shows its gain, its priority against the price of energy, the gain that would have had it served, and its"
                    + " rejected reports. Exits with 1 if it finds nothing."
        },
        footer = {
            "  wpcs explain w7 -b localhost:9092",
            "  wpcs explain w7 --access-point dock --rounds 20 -b localhost:9092"
        })
public final class ExplainCommand extends OperatorCommand {
    private static final int MAX_ROUNDS = 1000;

    @Parameters(paramLabel = "SENSOR", description = "The sensor's id.")
    private String sensorId = "";

    @Option(names = "--access-point", paramLabel = "ID", description = "Only at this access point.")
    private @Nullable String accessPointId;

    @Option(names = "--rounds", paramLabel = "N", description = "How many rounds to show. Default: ${DEFAULT-VALUE}.")
    private int rounds = 5;

    @Mixin
    private RangeOptions time;

    @Override
    protected void check(Settings settings) {
        if (sensorId.isEmpty()) {
            throw new BadInputException("SENSOR is empty");
        }
        if (rounds < 1 || rounds > MAX_ROUNDS) {
            throw new BadInputException("--rounds must be from 1 to " + MAX_ROUNDS + ", but is " + rounds);
        }
        time.range();
    }

    @Override
    protected int run(Settings settings, Deployment deployment) {
        Explanation found = new Explainer(deployment, settings.planner())
                .explain(new Explainer.Question(sensorId, accessPointId, rounds, time.range()));
        boolean nothing = found.rounds().isEmpty() && found.rejections().isEmpty();
        if (isJson()) {
            Json.print(out(), found);
        } else if (!nothing) {
            new ExplanationText(found, out()).print();
        }
        if (nothing) {
            throw new FailureException(nothingFound(found));
        }
        return ExitCode.OK;
    }

    private String nothingFound(Explanation found) {
        Long since = found.searchedSince();
        return "no decision or rejection names the sensor " + Names.quote(sensorId)
                + (accessPointId == null ? "" : " at " + Names.quote(accessPointId))
                + (since != null
                        ? " since " + Wording.time(since) + " (--since looks further back)"
                        : time.range().equals(TimeRange.ALL) ? "" : " in that time")
                + ". Check the id; 'wpcs tail feedback --sensor ID' shows whether it reports, and 'wpcs status' whether reports are waiting";
    }
}
