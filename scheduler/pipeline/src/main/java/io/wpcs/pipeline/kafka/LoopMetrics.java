package io.wpcs.pipeline.kafka;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The closed loop's meters. The gauges add up the latest round of each access point that this instance still decides, so
 * that a sum over the instances counts it once.
 */
final class LoopMetrics {
    private static final int QUIET_AFTER_ROUNDS = 3;
    private static final long QUIET_AFTER_MS = 10_000;

    private record Latest(
            int partition, long quietAtMs, double reward, int dead, int charging, int waking, int remembered) {}

    private final MeterRegistry registry;
    private final Supplier<Set<Integer>> partitions;
    private final Counter planned;
    private final Counter delivered;
    private final Counter lost;
    private final Map<String, Latest> latest = new ConcurrentHashMap<>();
    private volatile long nextSweepMs;

    /** @param partitions those that are owned now */
    LoopMetrics(MeterRegistry registry, Supplier<Set<Integer>> partitions) {
        this.registry = registry;
        this.partitions = partitions;
        planned = counter("wpcs.planned.bytes", "Sensed data that closed-loop decisions expect");
        delivered = counter("wpcs.delivered.bytes", "Sensed data that the reports' counters show to have arrived");
        lost = counter("wpcs.memories.lost", "Closed-loop rounds before which the planner's memory had to be dropped");
        gauge("wpcs.delivered.reward", "Reward for a round, from the data lately delivered", Latest::reward);
        gauge("wpcs.sensors.dead", "Sensors whose store is below its reserve", Latest::dead);
        gauge("wpcs.sensors.charging", "Sensors with a slot", Latest::charging);
        gauge("wpcs.sensors.waking", "Sensors with a task", Latest::waking);
        gauge(
                "wpcs.sensors.remembered",
                "Sensors that the planner remembers, silent ones included",
                Latest::remembered);
    }

    void decided(RewardTelemetry round) {
        if (round.getSettings().getHorizonMs() == null) {
            latest.remove(round.getAccessPointId());
            return;
        }
        planned.increment(requireNonNullElse(round.getPlannedBits(), 0.0) / Byte.SIZE);
        delivered.increment(requireNonNullElse(round.getDeliveredBits(), 0.0) / Byte.SIZE);
        lost.increment(Boolean.TRUE.equals(round.getMemoryLost()) ? 1 : 0);
        long now = nowMs();
        latest.put(
                round.getAccessPointId(),
                new Latest(
                        round.getPartition(),
                        now
                                + Math.max(
                                        QUIET_AFTER_MS,
                                        QUIET_AFTER_ROUNDS * round.getSettings().getRoundLengthMs()),
                        requireNonNullElse(round.getDeliveredReward(), 0.0),
                        requireNonNullElse(round.getDead(), 0),
                        requireNonNullElse(round.getCharging(), 0),
                        requireNonNullElse(round.getWaking(), 0),
                        requireNonNullElse(round.getRemembered(), 0)));
        if (now >= nextSweepMs) {
            nextSweepMs = now + QUIET_AFTER_MS;
            latest.values().removeIf(one -> one.quietAtMs() < now);
        }
    }

    private double sum(ToDoubleFunction<Latest> quantity) {
        Set<Integer> owned = partitions.get();
        long now = nowMs();
        return latest.values().stream()
                .filter(one -> one.quietAtMs() >= now && owned.contains(one.partition()))
                .mapToDouble(quantity)
                .sum();
    }

    private long nowMs() {
        return registry.config().clock().wallTime();
    }

    private Counter counter(String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    private void gauge(String name, String description, ToDoubleFunction<Latest> quantity) {
        Gauge.builder(name, () -> sum(quantity)).description(description).register(registry);
    }
}
