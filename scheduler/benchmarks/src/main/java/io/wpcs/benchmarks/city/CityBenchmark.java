package io.wpcs.benchmarks.city;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.benchmarks.rig.SchedulerOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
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
    private List<Integer> largerSizes = List.of(400_000, 600_000, 800_000, 1_000_000);

    @Option(names = "--no-expected-sensors", description = "Let rounds close at their deadline.")
    private boolean unannounced;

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
                Deployment deployment = new Deployment(rig, scheduler)) {
            measure(deployment);
        }
        List<List<String>> table = new ArrayList<>(List.of(Trial.HEADER));
        trials.forEach(trial -> table.add(trial.row()));
        Harness.print(table, notes, figures);
        return 0;
    }

    /** From small to large, so that what earlier cities left on the heap is the lesser part. */
    private void measure(Deployment deployment) throws IOException, InterruptedException {
        if (parts.contains(Part.QUIET)) {
            measureQuiet(deployment);
        }
        City tenth = City.of(wearables / 10, !unannounced);
        deployment.compile(tenth);
        if (parts.contains(Part.TENTH)) {
            trials.add(deployment.run(tenth, extraSeconds));
        }
        Trial full = deployment.run(City.of(wearables, !unannounced), seconds);
        trials.add(full);
        figures.put("wearables", full.city().wearables())
                .put("p99Ms", Harness.rounded(full.p99Ms()))
                .put("rejected", full.report().outcome().rejected())
                .put("unanswered", full.report().unanswered())
                .put("holds", full.holds());
        if (parts.contains(Part.SEARCH)) {
            search(deployment, full);
        }
    }

    private void measureQuiet(Deployment deployment) throws IOException, InterruptedException {
        Trial quiet = deployment.run(new City(10, 10, !unannounced), extraSeconds);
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
                last = deployment.run(City.of(size, !unannounced), extraSeconds);
                trials.add(last);
            }
        }
        int largest = trials.stream()
                .filter(Trial::holds)
                .mapToInt(trial -> trial.city().wearables())
                .max()
                .orElse(0);
        notes.add("The largest city that held %.0f ms has %,d wearables.".formatted(Trial.TARGET_P99_MS, largest));
        figures.put("largestWearables", largest);
    }
}
