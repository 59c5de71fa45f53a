package io.wpcs.app.load;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Mixins;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.files.BadInputException;
import io.wpcs.files.trace.TraceOptions;
import io.wpcs.load.LoadException;
import io.wpcs.load.LoadReport;
import io.wpcs.load.Pace;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Scenario;
import io.wpcs.load.world.World;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs load}. */
@Command(
        name = "load",
        description = "Send synthetic or measured feedback, and report rate and latency.",
        footer = {
            "  wpcs load -b localhost:9092 --access-points 20 --sensors 50 --rounds 10",
            "  wpcs load -b localhost:9092 --preset hardware --set beams=4",
            "  wpcs load -b localhost:9092 --preset loop --readings voltage",
            "  wpcs load --dry-run --trace walk.csv --profile band"
        })
public final class LoadCommand implements Runnable {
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

    @Mixin(name = "hall")
    private HallOptions hall;

    @Mixin(name = "fleet")
    private FleetOptions fleet;

    @Mixin(name = "trace")
    private TraceOptions trace;

    @Mixin(name = "traceDevices")
    private TraceDeviceOptions traceDevices;

    @Mixin
    private KafkaOptions settingsOptions;

    @Override
    public void run() {
        Settings loaded = population.reacts() ? settingsOptions.load(LoopDefaults::under) : settingsOptions.load();
        Settings settings = noisePower == null ? loaded : loaded.with("noisePower", noisePower, "--noise-power");
        try {
            Pace pace = pace();
            Feed feed = faults.imperfections().applyTo(feed(settings, pace), seed);
            if (dryRun) {
                FeedPrinter.print(
                        feed,
                        Objects.requireNonNullElse(idPrefix, ""),
                        spec.commandLine().getOut());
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
        long roundLengthMs = settings.ofAccessPoints().grid().lengthMs();
        if (!population.reacts()) {
            Mixins.refuse(spec, " needs --preset loop", "hall", "fleet");
        }
        if (!trace.isGiven()) {
            Mixins.refuse(spec, " needs --trace", "trace", "traceDevices");
            Scenario scenario = population.scenario(seed);
            return population.reacts()
                    ? scenario.feed(new World.Design(
                            hall.hall(1), scenario.sensors(), fleet.fleet(), settings.ofAccessPoints()))
                    : scenario.feed(roundLengthMs);
        }
        Mixins.refuse(spec, " does not go with --trace", "population");
        if (traceDevices.profile() != null
                && spec.commandLine().getParseResult().hasMatchedOption("--device-class")) {
            throw new BadInputException("--device-class does not go with --profile, which gives the constants");
        }
        return traceDevices.feed(trace.read(this::note), seed, roundLengthMs, !pace.realTime());
    }

    private void send(Settings settings, Feed feed, Pace pace) {
        if (!pace.realTime() && feed.durationMs() == Feed.ENDLESS) {
            throw new BadInputException(
                    "--speed " + speed + " needs --rounds, since a fast load is stamped in the past");
        }
        LoadReport report = new LiveRun(settings, feed, pace, traceDevices.profile(), this::note).send(idPrefix);
        ClosingReport.print(report, spec.commandLine().getOut());
    }

    private void note(String text) {
        spec.commandLine().getErr().println("wpcs: " + Terminal.printable(text));
    }
}
