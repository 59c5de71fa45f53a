package io.wpcs.pipeline.kafka.input;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.kafka.BrokerClock;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.pipeline.kafka.tenure.OwnedPartition;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Lets the wall clock advance log time. It reads the clock, then asks where the partitions end: whoever has handled
 * them that far has seen all that was appended before that time. A consumer's own lag would not do, as it reads zero
 * all through an outage.
 *
 * <p>It asks when a deadline has passed, and otherwise once a second, for the lag and for readiness.
 */
public final class LogEndProbe {
    private static final long SHORTEST_PAUSE_MS = 10;

    /** Below the default grace, so that a round that opens meanwhile is seen before its deadline. */
    private static final long LONGEST_PAUSE_MS = 125;

    private static final Duration HEARTBEAT = Duration.ofSeconds(1);
    private static final Duration MAX_OUTAGE = Duration.ofSeconds(30);
    private static final Duration SLOW_JOIN = Duration.ofSeconds(20);
    private static final int TIMEOUT_MS = 2000;

    private final Cluster cluster;
    private final String topic;
    private final Admin admin;
    private final Supplier<@Nullable Tenure> tenure;
    private final BooleanSupplier heldUp;
    private final BrokerClock clock;
    private final ThrottledLog warnings;
    private volatile @Nullable Tenure lastAsked;
    private volatile long lastAskedNanos = System.nanoTime();
    private volatile long lastTenureNanos = System.nanoTime();
    private volatile long lastAnswerNanos = System.nanoTime();

    public LogEndProbe(
            PipelineConfig config,
            Admin admin,
            Supplier<@Nullable Tenure> tenure,
            BooleanSupplier heldUp,
            BrokerClock clock,
            ThrottledLog warnings) {
        this.cluster = config.cluster();
        this.topic = config.topics().feedback();
        this.admin = admin;
        this.tenure = tenure;
        this.heldUp = heldUp;
        this.clock = clock;
        this.warnings = warnings;
    }

    public Flux<Input> marks() {
        return Mono.defer(() -> Mono.delay(untilNextDeadline()))
                .filter(tick -> isDue())
                .flatMap(tick -> probe())
                .repeat();
    }

    private Duration untilNextDeadline() {
        Tenure current = tenure.get();
        long now = clock.millis();
        long wake = now + LONGEST_PAUSE_MS;
        if (current != null) {
            wake = current.partitions().values().stream()
                    .mapToLong(OwnedPartition::nextDeadline)
                    .reduce(wake, Math::min);
        }
        return Duration.ofMillis(Math.max(SHORTEST_PAUSE_MS, wake + 1 - now));
    }

    private boolean isDue() {
        Tenure current = tenure.get();
        if (current != lastAsked || System.nanoTime() - lastAskedNanos >= HEARTBEAT.toNanos()) {
            return true;
        }
        long now = clock.provenMillis();
        return current != null && current.partitions().values().stream().anyMatch(owned -> owned.awaitsClock(now));
    }

    private Mono<Input> probe() {
        Tenure current = tenure.get();
        lastAsked = current;
        lastAskedNanos = System.nanoTime();
        if (current != null) {
            lastTenureNanos = lastAskedNanos;
        } else if (lastAskedNanos - lastTenureNanos > SLOW_JOIN.toNanos()) {
            warnings.warn(
                    "joining", 1, () -> "Still joining the group or restoring state; nothing is being decided here");
        }
        long logTime = clock.provenMillis();
        Set<Integer> owned = current == null ? Set.of() : current.partitions().keySet();
        Map<TopicPartition, OffsetSpec> question = new HashMap<>();
        // With no partitions we still ask about one, to know whether Kafka is there.
        (owned.isEmpty() ? Set.of(0) : owned)
                .forEach(number -> question.put(new TopicPartition(topic, number), OffsetSpec.latest()));
        return Mono.fromCompletionStage(admin.listOffsets(question, new ListOffsetsOptions().timeoutMs(TIMEOUT_MS))
                        .all()
                        .toCompletionStage())
                .doOnNext(answer -> lastAnswerNanos = System.nanoTime())
                .flatMap(answer -> current == null ? Mono.empty() : Mono.just(mark(current, logTime, answer)))
                .onErrorResume(this::tolerate);
    }

    private Input mark(Tenure tenure, long logTime, Map<TopicPartition, ListOffsetsResultInfo> answer) {
        Map<Integer, Long> ends = new HashMap<>();
        answer.forEach((partition, end) -> ends.put(partition.partition(), end.offset()));
        ends.keySet().retainAll(tenure.partitions().keySet());
        ends.forEach((number, end) -> tenure.partition(number).endsAt(end, heldUp.getAsBoolean()));
        tenure.partitions().forEach((number, owned) -> {
            if (owned.isBlocked()) {
                warnings.warn(
                        "blocked",
                        1,
                        () -> "Partition " + number + " of " + topic
                                + " has records waiting but does not move. If output is flowing, a producer's open transaction is in the way");
            }
        });
        return new Input.Mark(tenure, logTime, ends);
    }

    private Mono<Input> tolerate(Throwable error) {
        ClusterException failure = cluster.explain(error);
        if (!failure.isPassing() || System.nanoTime() - lastAnswerNanos > MAX_OUTAGE.toNanos()) {
            return Mono.error(failure);
        }
        warnings.warn("outage", 1, () -> "Waiting: " + failure.getMessage());
        return Mono.empty();
    }
}
