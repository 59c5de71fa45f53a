package io.wpcs.benchmarks.city;

import io.wpcs.app.load.Targets;
import io.wpcs.app.settings.Settings;
import io.wpcs.benchmarks.rig.GroupProbe;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Program;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.benchmarks.rig.SchedulerOptions;
import io.wpcs.load.LoadGenerator;
import io.wpcs.load.LoadReport;
import io.wpcs.load.Pace;
import io.wpcs.load.Target;
import io.wpcs.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One program that answers a city, on topics of its own. This process is the load generator, and the consumer of the decisions. */
final class Deployment implements AutoCloseable {
    private static final int WARM_UP_ROUNDS = 4;
    private static final int COMPILING_ROUNDS = 150;
    private static final long SAMPLE_MS = 500;

    /** Wearables that react wait for their decisions, so they cannot make a backlog. */
    private static final Pace COMPILING_IN_LOOP = new Pace(6);

    private static final int COMPILING_ROUNDS_IN_LOOP = 120;
    private static final Pattern RESTORED = Pattern.compile("restored in (\\d+) ms");

    /** A transaction marker at the end of each partition looks like lag. */
    private static final long MARKERS_AT_REST = 50;

    private final Rig rig;
    private final Target target;
    private final Heap heap;
    private final Starter starter;
    private Program scheduler;
    private final GroupProbe group;

    /** Starts the program with these JVM options. */
    private interface Starter {
        Program start(List<String> jvmOptions) throws IOException;
    }

    private Deployment(Rig rig, Settings settings, Starter starter) throws IOException, InterruptedException {
        this.rig = rig;
        this.starter = starter;
        settings.topicSetup().ensure();
        target = Targets.of(settings);
        heap = new Heap(rig.directory().resolve(settings.groupId() + "-gc.log"));
        group = new GroupProbe(
                rig.cluster(), settings.groupId(), settings.topics().feedback());
        scheduler = starter.start(heap.jvmOptions());
        scheduler.await("join its group", Rig.START_LIMIT, group::joined);
    }

    /** The scheduler of the rig's build. */
    static Deployment scheduler(Rig rig, SchedulerOptions options) throws IOException, InterruptedException {
        Settings settings = rig.settings();
        for (String setting : options.settings()) {
            // The topics are made here, so they must follow what the scheduler is told.
            String[] keyAndValue = setting.split("=", 2);
            settings = settings.with(keyAndValue[0], keyAndValue[keyAndValue.length - 1]);
        }
        return new Deployment(
                rig,
                settings,
                jvm -> rig.scheduler(
                        Stream.concat(jvm.stream(), options.jvmOptions().stream())
                                .toList(),
                        options.settings()));
    }

    /** The {@link FloorRelay}, with the JVM options that the launcher gave {@code ours}. */
    static Deployment floor(Rig rig, Deployment ours, int intervalMs) throws IOException, InterruptedException {
        Settings settings = rig.settings().with("topicPrefix", "floor.");
        List<String> arguments =
                List.of(rig.cluster().bootstrapServers(), "floor.", settings.groupId(), String.valueOf(intervalMs));
        Stream<String> launchers = ours.scheduler.jvmOptions().stream()
                .takeWhile(option -> !ours.heap.jvmOptions().contains(option));
        return new Deployment(
                rig,
                settings,
                jvm -> rig.java(
                        "the floor", Stream.concat(launchers, jvm.stream()).toList(), FloorRelay.class, arguments));
    }

    /** A new instance joins under load, and after {@code overlap} the old one gets SIGTERM. */
    LoadReport rollOver(City city, int seconds, Duration overlap) throws IOException, InterruptedException {
        Harness.progress("a rolling restart under %,d wearables, for %d s".formatted(city.wearables(), seconds));
        warmUp(city);
        LoadGenerator generator = generator(city, seconds * 1000L / City.ROUND_LENGTH_MS, Pace.REAL_TIME);
        CompletableFuture<LoadReport> report = start(generator);
        long joinAtMs = (seconds * 1000L - overlap.toMillis()) / 5;
        awaitPosition(generator, report, joinAtMs);
        Program old = scheduler;
        scheduler = starter.start(heap.jvmOptions());
        awaitPosition(generator, report, joinAtMs + overlap.toMillis());
        old.stop();
        return finish(report);
    }

    /** The scheduler gets SIGKILL under load, and a new one is started at once, as a supervisor would do it. */
    LoadReport crash(City city, int seconds) throws IOException, InterruptedException {
        Harness.progress("kill -9 under %,d wearables, for %d s".formatted(city.wearables(), seconds));
        LoadGenerator generator = generator(city, seconds * 1000L / City.ROUND_LENGTH_MS, Pace.REAL_TIME);
        CompletableFuture<LoadReport> report = start(generator);
        awaitPosition(generator, report, 2 * City.ROUND_LENGTH_MS);
        scheduler.kill();
        scheduler = starter.start(heap.jvmOptions());
        return finish(report);
    }

    /** The longest that the running scheduler has taken to load its partitions' state, by its own log. */
    long longestRestoreMs() {
        return RESTORED.matcher(scheduler.log())
                .results()
                .mapToLong(line -> Long.parseLong(line.group(1)))
                .max()
                .orElseThrow();
    }

    /** The scheduler is replaced while there is no input, and meets the whole city as soon as it has joined. */
    LoadReport startCold(City city, int seconds) throws IOException, InterruptedException {
        Harness.progress("a cold start under %,d wearables, for %d s".formatted(city.wearables(), seconds));
        scheduler.stop();
        scheduler = starter.start(heap.jvmOptions());
        scheduler.await("join its group", Rig.START_LIMIT, group::joined);
        return finish(start(generator(city, seconds * 1000L / City.ROUND_LENGTH_MS, Pace.REAL_TIME)));
    }

    private LoadReport finish(CompletableFuture<LoadReport> running) throws IOException {
        LoadReport report = running.join();
        scheduler.requireAlive();
        return report;
    }

    /** Gets the JIT compilers of all three processes going, as hours of service would, with a backlog of this city. */
    void compile(City city) throws IOException {
        Harness.progress("warming up the JVMs");

        LoadGenerator generator = city.inLoop()
                ? generator(city, COMPILING_ROUNDS_IN_LOOP, COMPILING_IN_LOOP)
                : generator(city, COMPILING_ROUNDS, Pace.FASTEST);
        generator.measure(this::isWorking);
        scheduler.requireAlive();
    }

    /** A few rounds that are discarded, and then the measured ones. */
    Trial run(City city, int seconds) throws IOException, InterruptedException {
        Harness.progress("%,d wearables for %d s".formatted(city.wearables(), seconds));
        double liveMib = warmUp(city);
        long rounds = seconds * 1000L / City.ROUND_LENGTH_MS;
        Topics topics = target.topics();
        Traffic traffic = new Traffic(
                rig.cluster(), List.of(topics.feedback(), topics.decisions(), topics.telemetry(), topics.state()));
        LoadGenerator generator = generator(city, rounds, Pace.REAL_TIME);
        CompletableFuture<LoadReport> report = start(generator);
        awaitPosition(generator, report, 1);
        heap.takeCollections();
        Trial.Cpu before = cpu();

        List<Long> lags = new ArrayList<>();
        awaitPosition(generator, report, City.ROUND_LENGTH_MS);
        while (!report.isDone() && generator.positionMs() < rounds * City.ROUND_LENGTH_MS) {
            lags.add(group.lag(group.ends()) * city.reportsInARecord());
            Thread.sleep(SAMPLE_MS);
        }

        Trial trial = new Trial(
                scheduler.name(),
                city,
                rounds,
                report.join(),
                lags,
                liveMib,
                heap.takeCollections(),
                cpu().since(before),
                traffic.bytesForEachOf(report.join().sent().events()));
        scheduler.requireAlive();
        Harness.progress("  p99 %.1f ms".formatted(trial.p99Ms()));
        return trial;
    }

    /** The share of one core that the scheduler uses with no input. */
    double idleCores(Duration duration) throws InterruptedException {
        Harness.progress("idle for " + duration.toSeconds() + " s");
        Duration before = scheduler.cpu();
        Thread.sleep(duration.toMillis());
        return (double) scheduler.cpu().minus(before).toNanos() / duration.toNanos();
    }

    /** Returns the live heap, taken when every access point has a warm start and rounds are open. */
    double warmUp(City city) throws IOException, InterruptedException {
        LoadGenerator generator = generator(city, WARM_UP_ROUNDS, Pace.REAL_TIME);
        CompletableFuture<LoadReport> report = start(generator);
        awaitPosition(generator, report, 2 * City.ROUND_LENGTH_MS);
        double liveMib = Heap.liveMib(scheduler);
        report.join();
        return liveMib;
    }

    private LoadGenerator generator(City city, long rounds, Pace pace) {
        return new LoadGenerator(target, city.feed(rounds), pace, city.idPrefix(), Map.of());
    }

    private CompletableFuture<LoadReport> start(LoadGenerator generator) {
        return CompletableFuture.supplyAsync(
                () -> generator.measure(this::isWorking), task -> new Thread(task, "load").start());
    }

    private static void awaitPosition(LoadGenerator generator, CompletableFuture<?> report, long positionMs)
            throws InterruptedException {
        while (!report.isDone() && generator.positionMs() < positionMs) {
            Thread.sleep(SAMPLE_MS / 10);
        }
    }

    /** The floor writes no telemetry, so the generator would otherwise wait for that in vain. */
    private boolean isWorking() {
        return group.joined() && group.lag(group.ends()) > MARKERS_AT_REST;
    }

    private Trial.Cpu cpu() {
        Duration own = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
        return new Trial.Cpu(scheduler.cpu(), rig.broker().cpu(), own);
    }

    @Override
    public void close() {
        group.close();
        scheduler.stop();
    }
}
