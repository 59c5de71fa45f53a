package io.wpcs.pipeline.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Decided;
import io.wpcs.pipeline.kafka.commit.Transaction;
import io.wpcs.pipeline.kafka.input.Input;
import io.wpcs.pipeline.kafka.tenure.OwnedPartition;
import io.wpcs.pipeline.partition.Output;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scheduler's meters. No label holds anything that a device sent. Outcomes count once they are committed. */
public final class PipelineMetrics {
    private static final Duration[] LATENCY_BUCKETS =
            buckets(ChronoUnit.MILLIS, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000);
    private static final Duration[] SOLVE_BUCKETS =
            buckets(ChronoUnit.MICROS, 10, 30, 100, 300, 1000, 3000, 10_000, 100_000);

    private final MeterRegistry registry;
    private final Counter events;
    private final Counter decisions;
    private final Counter warmStarts;
    private final Counter forwarded;
    private final Counter commits;
    private final Counter aborts;
    private final Counter restarts;
    private final Counter badSettings;
    private final Counter badProfiles;
    private final Counter unsolved;
    private final Counter stale;
    private final LoopMetrics loop;
    private final ServiceMetrics service;
    private final Map<RejectionReason, Counter> rejections = new EnumMap<>(RejectionReason.class);
    private final Timer latency;
    private final Timer solveTime;
    private final DistributionSummary gap;
    private volatile Beams beams = Beams.ON;
    private final Supplier<Stream<Map.Entry<Integer, OwnedPartition>>> partitions;

    PipelineMetrics(
            MeterRegistry registry,
            BooleanSupplier ready,
            Supplier<Stream<Map.Entry<Integer, OwnedPartition>>> partitions) {
        this.partitions = partitions;
        this.registry = registry;
        events = counter("wpcs.events", "Feedback records read, including those read again after a hand-over");
        decisions = counter("wpcs.decisions", "Rounds decided");
        warmStarts = counter("wpcs.warm.starts", "Rounds solved from the previous round's solution");
        forwarded = counter("wpcs.forwarded", "Feedback records forwarded to their access point's partition");
        commits = counter("wpcs.transactions.committed", "Transactions committed");
        aborts = counter("wpcs.transactions.aborted", "Transactions given up, or of unknown outcome");
        restarts = counter("wpcs.restarts", "Times that a fault made the scheduler start again from its last commit");
        badSettings = counter("wpcs.bad.settings", "Access point settings records that were ignored");
        badProfiles = counter("wpcs.bad.profiles", "Device profile records that were ignored");
        unsolved = counter("wpcs.unsolved.rounds", "Rounds in which nobody was served, because the optimizer failed");
        stale = counter(
                "wpcs.stale.decisions", "Decisions committed more than a round's length after their round's end");
        loop = new LoopMetrics(
                registry, () -> partitions.get().map(Map.Entry::getKey).collect(Collectors.toSet()));
        service = new ServiceMetrics(registry);
        for (RejectionReason reason : RejectionReason.values()) {
            rejections.put(
                    reason,
                    Counter.builder("wpcs.rejections")
                            .description("Feedback records rejected")
                            .tag("reason", reason.name())
                            .register(registry));
        }
        latency =
                timer("wpcs.decision.latency", "From the moment that a round may close to its commit", LATENCY_BUCKETS);
        solveTime = timer("wpcs.solve.time", "Time in the optimizer for a round", SOLVE_BUCKETS);
        gap = DistributionSummary.builder("wpcs.gap")
                .description("Relative distance from a round's reward to its upper bound")
                .register(registry);
        gauge("wpcs.ready", "1 if the scheduler is ready, else 0", () -> ready.getAsBoolean() ? 1 : 0);
        gauge(
                "wpcs.beams.off",
                "1 if the beams of any access point are switched off, else 0",
                () -> beams.anyOff() ? 1 : 0);
        gauge(
                "wpcs.silent.access.points",
                "Access points that have stopped reporting, and are not switched off",
                () -> sum(OwnedPartition::silentAccessPoints));
        gauge("wpcs.partitions", "Feedback partitions owned", () -> sum(partition -> 1));
        gauge("wpcs.lag.records", "Feedback records waiting in the partitions owned", () -> sum(OwnedPartition::lag));
        gauge("wpcs.open.rounds", "Rounds collecting feedback", () -> sum(OwnedPartition::openRounds));
    }

    void read(Input input) {
        if (input instanceof Input.Events batch) {
            events.increment(batch.reports());
        }
    }

    public void committed(Transaction transaction, long logTime) {
        commits.increment();
        for (Output output : transaction.outputs()) {
            output.decided().forEach(telemetry -> decided(telemetry, logTime));
            output.rejected()
                    .forEach(rejection -> Objects.requireNonNull(rejections.get(rejection.getReason()))
                            .increment());
            forwarded.increment(output.forwarded());
            unsolved.increment(output.unsolved().size());
        }
    }

    public void obeys(Beams orders) {
        beams = orders;
    }

    public void aborted() {
        aborts.increment();
    }

    void restarted() {
        restarts.increment();
    }

    public void badSettings() {
        badSettings.increment();
    }

    public void badProfile() {
        badProfiles.increment();
    }

    private void decided(RewardTelemetry telemetry, long logTime) {
        decisions.increment();
        if (logTime > Decided.staleAfter(telemetry.getRoundStart(), telemetry.getRoundEnd())) {
            stale.increment();
        }
        service.decided(telemetry, logTime);
        if (telemetry.getWarmStart()) {
            warmStarts.increment();
        }
        latency.record(Math.max(0, logTime - telemetry.getClosableAt().toEpochMilli()), TimeUnit.MILLISECONDS);
        solveTime.record(telemetry.getSolveMicros(), TimeUnit.MICROSECONDS);
        // Slots of a least length leave the closed loop a gap that no setting closes.
        if (telemetry.getSettings().getHorizonMs() == null) {
            gap.record(telemetry.getGap());
        }
        loop.decided(telemetry);
    }

    private long sum(ToLongFunction<OwnedPartition> quantity) {
        return partitions.get().map(Map.Entry::getValue).mapToLong(quantity).sum();
    }

    private Counter counter(String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    private Timer timer(String name, String description, Duration[] buckets) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }

    private static Duration[] buckets(ChronoUnit unit, long... bounds) {
        return Arrays.stream(bounds).mapToObj(bound -> Duration.of(bound, unit)).toArray(Duration[]::new);
    }
}
