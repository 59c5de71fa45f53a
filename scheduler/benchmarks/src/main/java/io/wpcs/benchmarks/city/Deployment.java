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
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** One scheduler on the rig's broker. This process is the load generator, and the consumer of the decisions. */
final class Deployment implements AutoCloseable {
    private static final int WARM_UP_ROUNDS = 4;
    private static final int COMPILING_ROUNDS = 150;
    private static final long SAMPLE_MS = 500;

    private final Rig rig;
    private final Target target;
    private final Heap heap;
    private final Program scheduler;
    private final GroupProbe group;

    Deployment(Rig rig, SchedulerOptions options) throws IOException, InterruptedException {
        this.rig = rig;
        Settings settings = rig.settings();
        for (String setting : options.settings()) {
            // The topics are made here, so they must follow what the scheduler is told.
            String[] keyAndValue = setting.split("=", 2);
            settings = settings.with(keyAndValue[0], keyAndValue[keyAndValue.length - 1]);
        }
        settings.topicSetup().ensure();
        target = Targets.of(settings);
        heap = new Heap(rig.directory().resolve("gc.log"));
        List<String> jvmOptions = new ArrayList<>(heap.jvmOptions());
        jvmOptions.addAll(options.jvmOptions());
        scheduler = rig.scheduler(jvmOptions, options.settings());
        group = new GroupProbe(
                rig.cluster(), settings.groupId(), settings.topics().feedback());
        scheduler.await("join its group", Rig.START_LIMIT, group::joined);
    }

    /** Gets the JIT compilers of all three processes going, as hours of service would, with a backlog of this city. */
    void compile(City city) throws IOException {
        Harness.progress("warming up the JVMs");

        generator(city, COMPILING_ROUNDS, Pace.FASTEST).measure(group::joined);
        scheduler.requireAlive();
    }

    /** A few rounds that are discarded, and then the measured ones. */
    Trial run(City city, int seconds) throws IOException, InterruptedException {
        Harness.progress("%,d wearables for %d s".formatted(city.wearables(), seconds));
        double liveMib = warmUp(city);
        long rounds = seconds * 1000L / City.ROUND_LENGTH_MS;
        LoadGenerator generator = generator(city, rounds, Pace.REAL_TIME);
        CompletableFuture<LoadReport> report = start(generator);
        awaitPosition(generator, report, 1);
        heap.takeCollections();
        Trial.Cpu before = cpu();
        List<Long> lags = new ArrayList<>();
        awaitPosition(generator, report, City.ROUND_LENGTH_MS);
        while (!report.isDone() && generator.positionMs() < rounds * City.ROUND_LENGTH_MS) {
            lags.add(group.lag(group.ends()));
            Thread.sleep(SAMPLE_MS);
        }
        Trial trial =
                new Trial(city, rounds, report.join(), lags, liveMib, heap.takeCollections(), cpu().since(before));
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
    private double warmUp(City city) throws IOException, InterruptedException {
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
                () -> generator.measure(group::joined), task -> new Thread(task, "load").start());
    }

    private static void awaitPosition(LoadGenerator generator, CompletableFuture<?> report, long positionMs)
            throws InterruptedException {
        while (!report.isDone() && generator.positionMs() < positionMs) {
            Thread.sleep(SAMPLE_MS / 10);
        }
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
