package io.wpcs.app.repartition;

import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.files.BadInputException;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.repartition.Repartition;
import io.wpcs.operations.repartition.Summary;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** {@code wpcs repartition}. */
@Command(
        name = "repartition",
        description = {
            "Give a deployment more partitions, so that more instances can share it.",
            "Stop the schedulers first; gateways may go on sending. If it is cut short, run it again. "
                    + "It also mends a deployment whose partitions were added by hand."
        },
        footer = "  wpcs repartition --partitions 12 -b localhost:9092")
public final class RepartitionCommand extends OperatorCommand {
    private static final Logger LOG = LoggerFactory.getLogger(RepartitionCommand.class);
    private static final int MAX_PARTITIONS = 100_000;

    @Option(
            names = "--partitions",
            required = true,
            paramLabel = "N",
            description = "The number to have. It can never be lowered again.")
    private int partitions;

    @Override
    protected void check(Settings settings) {
        if (partitions < 1 || partitions > MAX_PARTITIONS) {
            throw new BadInputException("--partitions must be from 1 to " + MAX_PARTITIONS + ", but is " + partitions);
        }
    }

    @Override
    protected int run(Settings settings, Deployment deployment) {
        Summary summary = Repartition.run(
                deployment,
                partitions,
                step -> LOG.info(
                        "Done: {}", step.name().toLowerCase(Locale.ROOT).replace('_', ' ')));
        if (isJson()) {
            Json.print(out(), summary);
        } else {
            print(summary, out());
        }
        return ExitCode.OK;
    }

    private void print(Summary summary, PrintWriter out) {
        List<List<String>> topics = new ArrayList<>(List.of(List.of("Partitions of", "Before", "Now")));
        summary.topics().forEach(topic -> topics.add(List.of(topic.topic(), "" + topic.before(), "" + topic.now())));
        Terminal.printTable(out, topics, column -> column > 0);
        out.println();
        if (!summary.changed()) {
            out.println("Nothing to do: the deployment has " + partitions + " partitions already.");
            return;
        }
        Terminal.printTable(
                out,
                List.of(
                        List.of("Access points", "" + summary.accessPoints()),
                        List.of("  moved", "" + summary.movedAccessPoints()),
                        List.of("Reports forwarded from open rounds", "" + summary.forwardedReports())),
                column -> column > 0);
        out.println();
        out.println("Done: start the schedulers. The output topics keep their partitions, so decisions stay in order.");
    }
}
