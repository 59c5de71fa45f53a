package io.wpcs.app.run;

import io.wpcs.app.command.StopSignal;
import io.wpcs.app.load.LoopDefaults;
import io.wpcs.app.load.Targets;
import io.wpcs.app.settings.HttpOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.load.LoadGenerator;
import io.wpcs.load.Pace;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.LoopPreset;
import io.wpcs.load.feed.Scenario;
import io.wpcs.load.world.Hall;
import io.wpcs.load.world.World;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs demo}. */
@Command(
        name = "demo",
        description = "Run a broker, the scheduler and simulated wearables in one process, on free ports.",
        footer = {"  wpcs demo", "  wpcs demo --set beams=4", "  wpcs demo --preset city --duration 30s"})
public final class DemoCommand implements Callable<Integer> {
    private static final int ACCESS_POINTS = 16;
    private static final int SENSORS = 50;
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(100);
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(1);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = DurationOption.class,
            description = "Stop after this long, such as 30s or 5m. Default: at Ctrl-C.")
    private @Nullable Duration duration;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description =
                    "loop (wearables that store energy and carry out the decisions; the default), hardware (real harvesters,"
                            + " each round planned alone), or the paper's ideal devices: city (they walk) or paper (they stand).")
    private Scenario.@Nullable Preset chosen;

    @Mixin
    private HttpOptions options;

    @Override
    public Integer call() throws InterruptedException {
        Settings given = options.load(this::completed);
        Scenario.Preset preset = Objects.requireNonNullElse(
                chosen, given.ofAccessPoints().loop() == null ? Scenario.Preset.HARDWARE : Scenario.Preset.LOOP);
        if (chosen == null && preset != Scenario.Preset.LOOP) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "wpcs: chargingTime and taskTime do not fit in a round, as the closed loop needs; so this is --preset hardware");
        }
        PrintWriter out = spec.commandLine().getOut();
        try (StopSignal stop = StopSignal.listen();
                EmbeddedBroker broker = EmbeddedBroker.temporary()) {
            Settings settings = given.with("bootstrapServers", broker.bootstrapServers());
            try (Instance instance =
                    new Instance(preset == Scenario.Preset.LOOP ? LoopDefaults.removed(settings) : settings, stop)) {
                out.println("Kafka:     " + broker.bootstrapServers());
                out.println("Dashboard: " + instance.url());
                out.printf(
                        "%d access points and about %d wearables. Ctrl-C stops it.%n",
                        ACCESS_POINTS, ACCESS_POINTS * SENSORS);
                awaitReady(instance, stop);
                runCity(feed(preset, settings.ofAccessPoints()), settings, stop, out);
            }
        }
        return ExitCode.OK;
    }

    private Settings completed(Settings given) {
        return chosen == Scenario.Preset.LOOP || (chosen == null && LoopDefaults.fit(given))
                ? LoopDefaults.under(given)
                : given;
    }

    private static Feed feed(Scenario.Preset preset, AppliedSettings settings) {
        Scenario scenario = new Scenario(preset, ACCESS_POINTS, SENSORS, Feed.ENDLESS, 1, true);
        return preset == Scenario.Preset.LOOP
                ? scenario.feed(new World.Design(Hall.DEFAULT, SENSORS, LoopPreset.FLEET, settings))
                : scenario.feed(settings.grid().lengthMs());
    }

    private static void awaitReady(Instance instance, StopSignal stop) throws InterruptedException {
        while (!instance.ready() && !stop.requested()) {
            stop.await(POLL_TIMEOUT);
        }
    }

    private void runCity(Feed feed, Settings settings, StopSignal stop, PrintWriter out) {
        // What the preset stores for its access points would hide the user's own values.
        Map<String, Object> given = new HashMap<>(Targets.accessPointSettings(settings));
        given.keySet().retainAll(feed.accessPointSettings().keySet());
        LoadGenerator generator = new LoadGenerator(Targets.of(settings), feed, Pace.REAL_TIME, "", given);
        CompletableFuture<?> sending = CompletableFuture.runAsync(
                        generator::send, task -> new Thread(task, "wpcs-city").start())
                .whenComplete((done, failure) -> stop.request());
        try (TopicReader telemetry = TopicReader.open(settings.cluster(), ReadMode.LIVE)) {
            telemetry.follow(telemetry.partitionsOf(settings.topics().telemetry()));
            printLines(telemetry, settings.codecs().reader(RewardTelemetry.class), stop, out);
        } finally {
            generator.stop();
        }
        sending.join();
    }

    /** It reads the telemetry as any user would, so its latency runs to a read_committed consumer. */
    private void printLines(
            TopicReader telemetry, RecordReader<RewardTelemetry> reader, StopSignal stop, PrintWriter out) {
        LiveLine line = new LiveLine();
        long started = System.nanoTime();
        long printed = started;
        while (!stop.requested() && (duration == null || System.nanoTime() - started < duration.toNanos())) {
            telemetry.poll().forEach(record -> line.add(reader.read(record.value()), System.currentTimeMillis()));
            if (!line.isEmpty() && System.nanoTime() - printed >= LINE_INTERVAL.toNanos()) {
                out.println(line.text());
                printed = System.nanoTime();
            }
        }
    }
}
