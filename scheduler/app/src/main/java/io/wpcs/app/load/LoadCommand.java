package io.wpcs.app.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.StopSignal;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.load.FeedbackEncoder;
import io.wpcs.load.LoadException;
import io.wpcs.load.LoadGenerator;
import io.wpcs.load.LoadReport;
import io.wpcs.load.Pace;
import io.wpcs.load.Target;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Report;
import io.wpcs.load.feed.TraceFeed;
import io.wpcs.schemas.RecordWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs load}. */
@Command(name = "load", description = "Send synthetic or measured feedback, and report rate and latency.")
public final class LoadCommand implements Runnable {
    private static final long DRY_RUN_ORIGIN_MS =
            Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    @Spec
    private CommandSpec spec;

    @Mixin(name = "population")
    private PopulationOptions population;

    @Option(names = "--seed", paramLabel = "S", description = "One seed gives one stream. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--speed",
            paramLabel = "TIMES",
            description = "A multiple of real time, or max. A fast load is stamped in the past. Default: 1.")
    private String speed = "1";

    @Option(
            names = "--id-prefix",
            paramLabel = "TEXT",
            description = "Put before each access point's id, to keep loads apart.")
    private @Nullable String idPrefix;

    @Option(
            names = "--noise-power",
            paramLabel = "W",
            description = "Set noisePower for this load's access points. Default: the scheduler's.")
    private @Nullable String noisePower;

    @Option(names = "--dry-run", description = "Print the events as JSON lines at once, and send nothing.")
    private boolean dryRun;

    @Mixin
    private ImperfectionOptions faults;

    @Mixin(name = "trace")
    private TraceOptions trace;

    @Mixin
    private KafkaOptions settingsOptions;

    @Override
    public void run() {
        Settings loaded = settingsOptions.load();
        Settings settings = noisePower == null ? loaded : loaded.with("noisePower", noisePower, "--noise-power");
        try {
            Pace pace = pace();
            Feed feed = faults.imperfections().applyTo(feed(settings, pace), seed);
            if (dryRun) {
                print(feed);
            } else {
                send(settings, feed, pace);
            }
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (LoadException e) {
            throw new FailureException(settings.bootstrapServers() + ": " + e.getMessage(), e);
        } catch (KafkaException e) {
            throw settings.cluster().explain(e);
        }
    }

    private Pace pace() {
        try {
            return speed.equalsIgnoreCase("max") ? Pace.FASTEST : new Pace(Double.parseDouble(speed));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--speed must be max or a number of at least 1, not '" + speed + "'", e);
        }
    }

    private Feed feed(Settings settings, Pace pace) {
        long roundLengthMs = settings.roundRules().roundLengthMs();
        Path file = trace.file;
        if (file == null) {
            refuse("trace", " needs --trace");
            return population.feed(seed, roundLengthMs);
        }
        refuse("population", " does not go with --trace");
        TraceFile.Trace read = TraceFile.read(file, trace);
        read.notes().forEach(this::note);
        return new TraceFeed(read.readings(), trace.deviceClass, seed, roundLengthMs, !pace.realTime());
    }

    private void refuse(String mixin, String why) {
        for (OptionSpec option :
                Objects.requireNonNull(spec.mixins().get(mixin)).options()) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new BadInputException(option.longestName() + why);
            }
        }
    }

    private void print(Feed feed) {
        String prefix = Objects.requireNonNullElse(idPrefix, "");
        FeedbackEncoder encoder = new FeedbackEncoder(
                RecordWriter.json(),
                feed.sites().stream().map(site -> site.prefixed(prefix)).toList());
        PrintWriter out = spec.commandLine().getOut();
        Report report = new Report();
        while (feed.next(report) && !out.checkError()) {
            out.println(new String(encoder.encode(report, DRY_RUN_ORIGIN_MS + report.timestampMs()), UTF_8));
        }
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on every JDK but 22 to 24.
    private void send(Settings settings, Feed feed, Pace pace) {
        if (!pace.realTime() && feed.durationMs() == Feed.ENDLESS) {
            throw new BadInputException(
                    "--speed " + speed + " needs --rounds, since a fast load is stamped in the past");
        }
        OptionalDouble noise = settings.isSet("noisePower")
                ? OptionalDouble.of(settings.accessPoint().noisePower())
                : OptionalDouble.empty();
        Target target = Targets.of(settings);
        settings.topicSetup().ensure();
        LoadGenerator generator = new LoadGenerator(target, feed, pace, idPrefix(target, pace), noise);
        LoadReport report;
        try (StopSignal stop = StopSignal.listen();
                Progress progress = System.console() == null
                        ? null
                        : new Progress(
                                generator, feed.durationMs(), target.timing().roundLengthMs())) {
            stop.onStop(generator::stop);
            report = generator.measure(() -> schedulerRunning(settings));
        }
        ClosingReport.print(report, spec.commandLine().getOut());
    }

    /** An access point cannot go back in time, so a load in the past needs ids that have no later rounds. */
    private String idPrefix(Target target, Pace pace) {
        if (idPrefix != null) {
            return idPrefix;
        }
        long earlier = pace.realTime() ? 0 : target.feedbackRecords();
        if (earlier == 0) {
            return "";
        }
        String fresh = "r" + earlier + "-";
        note("a fast load lies in the past, and " + target.topics().feedback()
                + " already holds events; so that none is LATE, the access points' ids start with " + fresh);
        return fresh;
    }

    private static boolean schedulerRunning(Settings settings) {
        Cluster cluster = settings.cluster();
        try (Admin admin = cluster.connect()) {
            return cluster
                    .await(admin.describeConsumerGroups(List.of(settings.groupId()))
                            .all())
                    .values()
                    .stream()
                    .anyMatch(group -> !group.members().isEmpty());
        } catch (ClusterException e) {
            // A group that does not exist is an error too. If we may not look, only waiting will tell.
            return Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(AuthorizationException.class::isInstance);
        }
    }

    private void note(String text) {
        spec.commandLine().getErr().println("wpcs: " + Terminal.printable(text));
    }
}
