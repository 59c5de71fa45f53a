package io.wpcs.benchmarks.city;

import io.wpcs.load.LoadReport;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One measured run of a city.
 *
 * @param bytes written to each topic for an event: feedback, decisions, telemetry and state
 * @param lags reports not yet committed, sampled while every access point was sending
 */
record Trial(
        String program,
        City city,
        long rounds,
        LoadReport report,
        List<Long> lags,
        double liveMib,
        Heap.Collections gc,
        Cpu cpu,
        List<Double> bytes) {
    static final double TARGET_P99_MS = 100;

    /** In the closed loop a decision need only come before its plan starts. */
    static final double TARGET_ON_TIME = 0.99;

    /** Wearables walk, so now and then an access point has none. */
    private static final double ANSWERED_SHARE = 0.999;

    static final List<String> HEADER = List.of(
            "",
            "wearables",
            "s",
            "events/s",
            "p50 ms",
            "p99 ms",
            "max ms",
            "on time",
            "rejected",
            "lag first",
            "lag last",
            "live MiB",
            "peak MiB",
            "GC ms",
            "µs/event",
            "cores",
            "broker",
            "load",
            "slip ms",
            "B/event",
            "holds");

    /** The CPU time of each of the three processes. */
    record Cpu(Duration scheduler, Duration broker, Duration generator) {
        Cpu since(Cpu earlier) {
            return new Cpu(
                    scheduler.minus(earlier.scheduler),
                    broker.minus(earlier.broker),
                    generator.minus(earlier.generator));
        }
    }

    double p99Ms() {
        return report.outcome().latencyMs(99);
    }

    double onTime() {
        return city.onTime(report, rounds);
    }

    /** The cores that the program and the broker used together. */
    double sharedCores() {
        return cpu.scheduler().plus(cpu.broker()).toMillis() / 1000.0 / seconds();
    }

    /** Every round was answered, and the lag grew by no more than the target's worth of events. */
    boolean keepsUp() {
        return report.outcome().decisions() >= ANSWERED_SHARE * rounds * city.accessPoints()
                && lastLag() - firstLag() <= Math.max(eventsPerSecond() * TARGET_P99_MS / 1000, city.sensors() * 10);
    }

    /** Every event is in a decision, in time, and it keeps up. */
    boolean holds() {
        boolean inTime = city.inLoop() ? onTime() >= TARGET_ON_TIME : p99Ms() <= TARGET_P99_MS;
        return report.outcome().used() == report.sent().events() && inTime && keepsUp();
    }

    List<String> row() {
        LoadReport.Outcome outcome = report.outcome();
        return List.of(
                program,
                "%,d".formatted(city.wearables()),
                "%.0f".formatted(seconds()),
                "%,.0f".formatted(eventsPerSecond()),
                "%.1f".formatted(outcome.latencyMs(50)),
                "%.1f".formatted(p99Ms()),
                "%.1f".formatted(outcome.latencyMs(100)),
                "%.2f%%".formatted(100 * onTime()),
                "%,d".formatted(outcome.rejected()),
                "%,.0f".formatted(firstLag()),
                "%,.0f".formatted(lastLag()),
                "%.0f".formatted(liveMib),
                gc.peakMib() == 0 ? "-" : String.valueOf(gc.peakMib()),
                "%.0f".formatted(gc.longestPauseMs()),
                "%.1f".formatted(cpu.scheduler().toNanos() / 1e3 / report.sent().events()),
                cores(cpu.scheduler()),
                cores(cpu.broker()),
                cores(cpu.generator()),
                String.valueOf(report.sent().worstSlip().toMillis()),
                bytes.stream().map("%.0f"::formatted).collect(Collectors.joining("+")),
                outcome.used() == 0 ? "-" : holds() ? "yes" : "NO");
    }

    private double seconds() {
        return rounds * City.ROUND_LENGTH_MS / 1000.0;
    }

    private double eventsPerSecond() {
        return report.sent().events() / seconds();
    }

    private String cores(Duration time) {
        return "%.2f".formatted(time.toMillis() / 1000.0 / seconds());
    }

    private double firstLag() {
        return mean(lags.subList(0, third()));
    }

    private double lastLag() {
        return mean(lags.subList(lags.size() - third(), lags.size()));
    }

    private int third() {
        return (lags.size() + 2) / 3;
    }

    private static double mean(List<Long> samples) {
        return samples.stream().mapToLong(Long::longValue).average().orElse(0);
    }
}
