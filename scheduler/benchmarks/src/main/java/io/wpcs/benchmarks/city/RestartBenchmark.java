package io.wpcs.benchmarks.city;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.benchmarks.rig.SchedulerOptions;
import io.wpcs.load.LoadReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How late decisions come when a live city's scheduler starts cold, is replaced under load, or is killed. */
@Command(name = "restarts", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false)
public final class RestartBenchmark implements Callable<Integer> {
    private static final long LATE_MICROS = 1_000_000;
    private static final int COLD_SECONDS = 24;
    private static final int ROLLING_SECONDS = 80;
    private static final int CRASH_SECONDS = 50;
    private static final Duration OVERLAP = Duration.ofSeconds(30);

    @Option(names = "--wearables", description = "The size of the city, at 100 for each access point.")
    private int wearables = 200_000;

    @Option(names = "--build", paramLabel = "LAUNCHER", description = "Measure another build's bin/wpcs instead.")
    private @Nullable Path otherBuild;

    @Option(names = "--reports", description = "What the wearables send: ${COMPLETION-CANDIDATES}.")
    private City.Reports reports = City.Reports.FULL;

    @Option(names = "--parts", split = ",", description = "What is measured.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Mixin
    private SchedulerOptions scheduler;

    private final List<List<String>> table = new ArrayList<>();
    private final ObjectNode figures = JsonNodeFactory.instance.objectNode();
    private long unanswered;

    enum Part {
        COLD,
        ROLLING,
        KILL
    }

    public static void main(String[] args) {
        Harness.run(new RestartBenchmark(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (wearables < 100) {
            throw new BenchmarkException("a run needs at least 100 wearables");
        }
        City city = City.of(wearables, true, reports);
        table.add(List.of(
                "",
                "s",
                "rounds",
                "not on time",
                "over 1 s late",
                "in s of rounds",
                "p99 ms",
                "max ms",
                "rejected",
                "restore ms"));
        try (Rig rig = otherBuild == null ? Rig.start() : Rig.start(otherBuild);
                Deployment deployment = Deployment.scheduler(rig, scheduler)) {
            deployment.compile(City.of(wearables / 10, true, reports));
            deployment.warmUp(city);
            if (parts.contains(Part.COLD)) {
                LoadReport cold = deployment.startCold(city, COLD_SECONDS);
                note("cold", city, COLD_SECONDS, cold, deployment);
                figures.put("coldLateSeconds", Harness.rounded(lateShare(cold) * COLD_SECONDS));
            }
            if (parts.contains(Part.ROLLING)) {
                LoadReport rolling = deployment.rollOver(city, ROLLING_SECONDS, OVERLAP);
                note("rolling", city, ROLLING_SECONDS, rolling, deployment);
                figures.put("rollingLatePercent", Harness.rounded(100 * lateShare(rolling)));
            }
            if (parts.contains(Part.KILL)) {
                note("kill", city, CRASH_SECONDS, deployment.crash(city, CRASH_SECONDS), deployment);
            }
        }
        Harness.print(table, List.of(), figures.put("unanswered", unanswered));
        return 0;
    }

    private void note(String name, City city, int seconds, LoadReport report, Deployment deployment) {
        LoadReport.Outcome outcome = report.outcome();
        double missedPercent = 100 * (1 - city.onTime(report, seconds * 1000L / City.ROUND_LENGTH_MS));
        long restoreMs = deployment.longestRestoreMs();
        unanswered += report.unanswered();
        figures.put(name + "NotOnTimePercent", Harness.rounded(missedPercent)).put(name + "RestoreMs", restoreMs);
        table.add(List.of(
                name,
                String.valueOf(seconds),
                "%,d".formatted(outcome.decisions()),
                "%.2f%%".formatted(missedPercent),
                "%.2f%%".formatted(100 * lateShare(report)),
                "%.1f".formatted(lateShare(report) * seconds),
                "%.0f".formatted(outcome.latencyMs(99)),
                "%.0f".formatted(outcome.latencyMs(100)),
                "%,d".formatted(outcome.rejected()),
                "%,d".formatted(restoreMs)));
    }

    private static double lateShare(LoadReport report) {
        Histogram latency = report.outcome().latencyMicros();
        if (latency.getTotalCount() == 0) {
            throw new BenchmarkException("no round was answered");
        }
        return 1 - latency.getPercentileAtOrBelowValue(LATE_MICROS) / 100;
    }
}
