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
import java.util.List;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How late decisions come when a live city's scheduler starts cold, and when it is replaced under load. */
@Command(name = "restarts", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false)
public final class RestartBenchmark implements Callable<Integer> {
    private static final long LATE_MICROS = 1_000_000;
    private static final int COLD_SECONDS = 24;
    private static final int ROLLING_SECONDS = 80;
    private static final Duration OVERLAP = Duration.ofSeconds(30);

    @Option(names = "--wearables", description = "The size of the city, at 100 for each access point.")
    private int wearables = 200_000;

    @Option(names = "--build", paramLabel = "LAUNCHER", description = "Measure another build's bin/wpcs instead.")
    private @Nullable Path otherBuild;

    @Mixin
    private SchedulerOptions scheduler;

    public static void main(String[] args) {
        Harness.run(new RestartBenchmark(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (wearables < 100) {
            throw new BenchmarkException("a run needs at least 100 wearables");
        }
        City city = City.of(wearables, true, City.Reports.FULL);
        LoadReport cold;
        LoadReport rolling;
        try (Rig rig = otherBuild == null ? Rig.start() : Rig.start(otherBuild);
                Deployment deployment = Deployment.scheduler(rig, scheduler)) {
            deployment.compile(City.of(wearables / 10, true, City.Reports.FULL));
            deployment.warmUp(city);
            cold = deployment.startCold(city, COLD_SECONDS);
            rolling = deployment.rollOver(city, ROLLING_SECONDS, OVERLAP);
        }
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("", "s", "rounds", "over 1 s late", "in s of rounds", "p99 ms", "max ms", "rejected"));
        table.add(row("cold start", COLD_SECONDS, cold));
        table.add(row("rolling restart", ROLLING_SECONDS, rolling));
        ObjectNode figures = JsonNodeFactory.instance
                .objectNode()
                .put("coldLateSeconds", Harness.rounded(lateShare(cold) * COLD_SECONDS))
                .put("rollingLatePercent", Harness.rounded(100 * lateShare(rolling)))
                .put("unanswered", cold.unanswered() + rolling.unanswered());
        Harness.print(table, List.of(), figures);
        return 0;
    }

    private static List<String> row(String name, int seconds, LoadReport report) {
        LoadReport.Outcome outcome = report.outcome();
        return List.of(
                name,
                String.valueOf(seconds),
                "%,d".formatted(outcome.decisions()),
                "%.2f%%".formatted(100 * lateShare(report)),
                "%.1f".formatted(lateShare(report) * seconds),
                "%.0f".formatted(outcome.latencyMs(99)),
                "%.0f".formatted(outcome.latencyMs(100)),
                "%,d".formatted(outcome.rejected()));
    }

    private static double lateShare(LoadReport report) {
        Histogram latency = report.outcome().latencyMicros();
        if (latency.getTotalCount() == 0) {
            throw new BenchmarkException("no round was answered");
        }
        return 1 - latency.getPercentileAtOrBelowValue(LATE_MICROS) / 100;
    }
}
