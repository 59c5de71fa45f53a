package io.wpcs.app.replay;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.RangeOptions;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.Wording;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.experiments.chart.Chart;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.TimeRange;
import io.wpcs.operations.replay.Replay;
import io.wpcs.operations.replay.UnreplayableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wpcs replay}. */
@Command(
        name = "replay",
        description = {
            "Solve recorded rounds again under other settings, and compare.",
            "Each round keeps its sensors, profiles and settings, but for those that --set names. Nothing is written to Kafka."
        },
        footer = {
            "  wpcs replay --set powerBudget=0.2 --since 1h -b localhost:9092",
            "  wpcs replay --sweep fadeMarginDb=0,3,6,9 --chart fade.png -b localhost:9092"
        })
public final class ReplayCommand extends OperatorCommand {
    private static final int PROGRESS_STEPS = 100;

    @Option(names = "--access-point", paramLabel = "ID", description = "Only this access point's rounds.")
    private @Nullable String accessPointId;

    @Mixin
    private RangeOptions time;

    @Option(names = "--sweep", paramLabel = "KEY=A,B,...", description = "Try each of these values of a setting.")
    private @Nullable String sweep;

    @Option(names = "--csv", paramLabel = "FILE", description = "Also write the totals as CSV.")
    private @Nullable Path csv;

    @Option(names = "--chart", paramLabel = "FILE", description = "Also draw the sweep, as PNG.")
    private @Nullable Path chart;

    private @Nullable Trials asked;

    /** An access point's settings must fit each recorded round's others, and not the defaults. */
    @Override
    protected Settings complete(Settings settings) {
        asked = Trials.of(settings, sweep);
        Settings.accessPointKeys().stream()
                .filter(key -> settings.isSet(key) && !settings.source(key).equals(Trials.SET))
                .forEach(key -> note(key + " of " + settings.source(key)
                        + " is not replayed; only --set changes a round's settings"));
        return settings.without(Settings.accessPointKeys());
    }

    @Override
    protected void check(Settings settings) {
        time.range();
        if (chart != null && sweep == null) {
            throw new BadInputException("--chart draws a sweep; give --sweep too");
        }
        if (chart != null && !chart.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new BadInputException("--chart writes PNG, so its file must end in .png");
        }
        Stream.of(csv, chart).filter(Objects::nonNull).forEach(ReplayCommand::checkWritable);
    }

    @Override
    protected int run(Settings settings, Deployment deployment) {
        Trials trials = Objects.requireNonNull(asked);
        Replay.Result result;
        try (ProgressBar bar = !Terminal.isInteractive() ? null : progressBar()) {
            result = new Replay(settings.planner(), trials.changes())
                    .run(deployment, accessPointId, time.range(), share -> {
                        if (bar != null) {
                            bar.stepTo((long) (share * PROGRESS_STEPS));
                        }
                    });
        } catch (UnreplayableException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        noteGaps(result);
        ReplayOutput output = new ReplayOutput(trials, result);
        if (isJson()) {
            output.printJson(out());
        } else {
            output.printTable(out());
        }
        writeFiles(output);
        return ExitCode.OK;
    }

    private void noteGaps(Replay.Result result) {
        if (result.withoutReports() > 0) {
            note(
                    "left out " + Wording.count(result.withoutReports(), "round")
                            + " whose reports are deleted or unreadable; if they are not old, check schemaDir and schemaRegistry, and run 'wpcs verify'");
        }
        if (result.recorded().rounds() == 0) {
            throw new FailureException(
                    "there is no round to replay" + (accessPointId == null ? "" : " at " + Names.quote(accessPointId))
                            + (time.range().equals(TimeRange.ALL) ? "" : " in that time")
                            + "; 'wpcs access-point list' shows the last round of each");
        }
        if (result.withoutDecision() > 0) {
            note("the decisions of " + Wording.count(result.withoutDecision(), "round")
                    + " are gone, so their recorded data, waits and plans come from solving them again");
        }
        if (result.beamsOff() > 0) {
            note("beams were off in " + Wording.count(result.beamsOff(), "round")
                    + ", which get no power under any settings");
        }
        if (result.unsolved() > 0) {
            note("the optimizer failed on " + Wording.count(result.unsolved(), "replayed round")
                    + ", in which nobody counts as served");
        }
    }

    private void writeFiles(ReplayOutput output) {
        try {
            if (csv != null) {
                output.writeCsv(csv);
            }
            if (chart != null) {
                Chart.write(output.figure(), chart);
            }
        } catch (IOException e) {
            throw new FailureException("cannot write " + e.getMessage(), e);
        }
    }

    /** A long replay should not end in a slip that could have been seen at once. */
    private static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        boolean writable = Files.exists(file)
                ? Files.isWritable(file) && !Files.isDirectory(file)
                : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw new BadInputException(
                    "cannot write " + file + "; it must be a file in a folder that exists and is writable");
        }
    }

    private static ProgressBar progressBar() {
        return Terminal.progressBar("Replay", PROGRESS_STEPS)
                .continuousUpdate()
                .clearDisplayOnFinish()
                .build();
    }
}
