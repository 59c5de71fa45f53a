package io.wpcs.benchmarks.city;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.benchmarks.rig.SchedulerOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A live city, with generator, broker and scheduler in three processes on this machine. */
@Command(name = "city", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false)
public final class CityBenchmark implements Callable<Integer> {
    private static final Duration IDLE = Duration.ofSeconds(10);
    private static final int SHORTEST_SECONDS = 4;

    @Option(names = "--wearables", description = "The size of the city, at 100 for each access point.")
    private int wearables = 200_000;

    @Option(names = "--seconds", description = "How long the city is measured.")
    private int seconds = 60;

    @Option(names = "--parts", split = ",", description = "What is measured. The full city always is.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--extra-seconds", description = "How long each other part is measured.")
    private int extraSeconds = 16;

    @Option(names = "--larger", split = ",", description = "The sizes that the search tries, until one fails.")
    private List<Integer> largerSizes = List.of(400_000, 600_000, 800_000, 1_000_000, 1_250_000, 1_500_000, 2_000_000);

    @Option(names = "--no-expected-sensors", description = "Let rounds close at their deadline.")
    private boolean unannounced;

    @Option(names = "--reports", description = "What the wearables send: ${COMPLETION-CANDIDATES}.")
    private City.Reports reports = City.Reports.FULL;

    @Option(
            names = "--no-floor",
            description = "Leave out the floor, as --no-expected-sensors and --reports loop do too.")
    private boolean noFloor;

    @Option(names = "--floor-interval", description = "The least time between the floor's transactions, in ms.")
    private int floorIntervalMs = 10;

    @Option(
            names = "--beside",
            paramLabel = "LAUNCHER",
            description = "Also measure the full city on another build's bin/wpcs, with its own broker.")
    private @Nullable Path otherBuild;

    @Mixin
    private SchedulerOptions scheduler;

    private final List<Trial> trials = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final ObjectNode figures = JsonNodeFactory.instance.objectNode();

    enum Part {
        /** 100 wearables on a scheduler that has just started, and then none. */
        QUIET,
        /** A tenth of the city. */
        TENTH,
        FULL,
        /** Larger cities. */
        SEARCH
    }

    public static void main(String[] args) {
        Harness.run(new CityBenchmark(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (wearables < 100 || Math.min(seconds, extraSeconds) < SHORTEST_SECONDS) {
            throw new BenchmarkException("a run needs at least 100 wearables and " + SHORTEST_SECONDS + " seconds");
        }
        try (Rig rig = Rig.start();
                Deployment deployment = Deployment.scheduler(rig, scheduler)) {
            if (parts.contains(Part.QUIET)) {
                measureQuiet(deployment);
            }
            prepare(deployment);
            Trial full = measureFull(rig, deployment);
            if (otherBuild != null) {
                measureBeside(otherBuild, full);
            }
            if (parts.contains(Part.SEARCH)) {
                search(deployment, full);
            }
        }
        List<List<String>> table = new ArrayList<>(List.of(Trial.HEADER));
        trials.forEach(trial -> table.add(trial.row()));
        Harness.print(table, notes, figures);
        return 0;
    }

    /** From small to large, so that what earlier cities left on the heap is the lesser part. */
    private void prepare(Deployment deployment) throws IOException, InterruptedException {
        City tenth = city(wearables / 10);
        deployment.compile(tenth);
        if (parts.contains(Part.TENTH)) {
            trials.add(deployment.run(tenth, extraSeconds));
        }
    }

    /** Both meet the full city once before either is measured, so that neither has a warmer broker or generator. */
    private Trial measureFull(Rig rig, Deployment deployment) throws IOException, InterruptedException {
        if (noFloor || unannounced || reports == City.Reports.LOOP) {
            return measureOurs(deployment);
        }
        try (Deployment floor = Deployment.floor(rig, deployment, floorIntervalMs)) {
            prepare(floor);
            deployment.warmUp(city(wearables));
            floor.warmUp(city(wearables));
            Trial full = measureOurs(deployment);
            figures.put("vsFloor", Harness.rounded(measure(floor).p99Ms() / full.p99Ms()));
            return full;
        }
    }

    private Trial measureOurs(Deployment deployment) throws IOException, InterruptedException {
        Trial full = measure(deployment);
        figures.put("wearables", full.city().wearables())
                .put("p99Ms", Harness.rounded(full.p99Ms()))
                .put("onTime", Math.floor(1e4 * full.onTime()) / 1e4)
                .put("rejected", full.report().outcome().rejected())
                .put("unanswered", full.report().unanswered())
                .put("keepsUp", full.keepsUp())
                .put("holds", full.holds());
        return full;
    }

    private void measureBeside(Path launcher, Trial ours) throws IOException, InterruptedException {
        try (Rig rig = Rig.start(launcher);
                Deployment deployment = Deployment.scheduler(rig, new SchedulerOptions())) {
            prepare(deployment);
            Trial other = measure(deployment);
            figures.put("vsOtherP99", Harness.rounded(other.p99Ms() / ours.p99Ms()))
                    .put("vsOtherCpu", Harness.rounded(other.sharedCores() / ours.sharedCores()));
        }
    }

    private Trial measure(Deployment deployment) throws IOException, InterruptedException {
        Trial trial = deployment.run(city(wearables), seconds);
        if (trial.report().outcome().decisions() == 0) {
            throw new BenchmarkException(trial.program() + " answered no round");
        }
        trials.add(trial);
        return trial;
    }

    private City city(int size) {
        return City.of(size, !unannounced, reports);
    }

    private void measureQuiet(Deployment deployment) throws IOException, InterruptedException {
        Trial quiet = deployment.run(new City(10, 10, !unannounced, reports), extraSeconds);
        trials.add(quiet);
        double idlePercent = 100 * deployment.idleCores(IDLE);
        notes.add("With no input the scheduler used %.1f%% of a core.".formatted(idlePercent));
        figures.put("quietP99Ms", Harness.rounded(quiet.p99Ms())).put("idleCpuPercent", Harness.rounded(idlePercent));
    }

    private void search(Deployment deployment, Trial full) throws IOException, InterruptedException {
        Trial last = full;
        for (int size :
                largerSizes.stream().filter(size -> size > wearables).sorted().toList()) {
            if (last.holds()) {
                last = deployment.run(city(size), extraSeconds);
                trials.add(last);
            }
        }
        int largest = trials.stream()
                .filter(trial -> trial.program().equals(full.program()) && trial.holds())
                .mapToInt(trial -> trial.city().wearables())
                .max()
                .orElse(0);
        notes.add("The largest city that held has %,d wearables.".formatted(largest));
        figures.put("largestWearables", largest);
    }
}
