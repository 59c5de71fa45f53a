package io.wpcs.benchmarks.solver;

import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** One row of the table, measured by JMH in a JVM of its own. */
record TimedCase(Workload workload, Start start, int sensors) {
    static final String HEADER = String.format(
            "%-19s %-10s %8s %12s %22s %7s %13s",
            "workload", "start", "sensors", "ns/sensor", "least - most", "passes", "bytes/sensor");

    private static final int ITERATIONS = 5;
    private static final TimeValue ITERATION_TIME = TimeValue.milliseconds(500);

    /** Times, as the median and the range of JMH's iterations, and allocation are for each sensor. */
    record Result(double nanos, double leastNanos, double mostNanos, double passes, double bytes) {}

    Result measure() throws RunnerException {
        RunResult run = new Runner(new OptionsBuilder()
                        .include((workload == Workload.CLOSED_LOOP ? PlanLoopRound.class : SolveRound.class).getName())
                        .param("workload", workload.name())
                        .param("start", start.name())
                        .param("sensors", Integer.toString(sensors))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .jvmArgsAppend("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseG1GC")
                        .warmupIterations(ITERATIONS)
                        .warmupTime(ITERATION_TIME)
                        .measurementIterations(ITERATIONS)
                        .measurementTime(ITERATION_TIME)
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        Statistics nanos = run.getPrimaryResult().getStatistics();
        double meanSensors = score(run, "solvedSensors") / score(run, "rounds");
        return new Result(
                nanos.getPercentile(50) / meanSensors,
                nanos.getMin() / meanSensors,
                nanos.getMax() / meanSensors,
                score(run, "passes") / score(run, "rounds"),
                score(run, "gc.alloc.rate.norm") / meanSensors);
    }

    String row(Result result) {
        return String.format(
                Locale.ROOT,
                "%-19s %-10s %,8d %,12.0f %22s %7.1f %13.0f",
                workload.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                start.name().toLowerCase(Locale.ROOT),
                sensors,
                result.nanos(),
                String.format(Locale.ROOT, "%,.0f - %,.0f", result.leastNanos(), result.mostNanos()),
                result.passes(),
                result.bytes());
    }

    private static double score(RunResult run, String name) {
        return Objects.requireNonNull(run.getSecondaryResults().get(name), name).getScore();
    }
}
