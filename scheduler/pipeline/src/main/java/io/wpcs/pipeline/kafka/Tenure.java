package io.wpcs.pipeline.kafka;

import io.wpcs.pipeline.feedback.Event;
import io.wpcs.pipeline.partition.Output;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;

/**
 * The ownership of some partitions from one rebalance to the next. Its transactions carry the group metadata that it
 * began with, so Kafka refuses them once the group has moved on, however long this process was frozen.
 */
final class Tenure {
    private static final Duration MAX_SILENCE = Duration.ofSeconds(5);

    private final Map<Integer, OwnedPartition> partitions;
    private final ConsumerGroupMetadata membership;
    private final Semaphore committing = new Semaphore(1);
    private boolean mayDefer;
    private volatile boolean current = true;
    private volatile long lastMarkNanos = System.nanoTime() - MAX_SILENCE.toNanos();

    Tenure(Map<Integer, OwnedPartition> partitions, ConsumerGroupMetadata membership) {
        this.partitions = Map.copyOf(partitions);
        this.membership = membership;
    }

    Map<Integer, OwnedPartition> partitions() {
        return partitions;
    }

    OwnedPartition partition(int number) {
        return Objects.requireNonNull(partitions.get(number), "a partition that is not ours");
    }

    ConsumerGroupMetadata membership() {
        return membership;
    }

    void accept(Map<Integer, List<Event>> byPartition, boolean backlog) {
        byPartition.forEach((partition, events) -> partition(partition).accept(events));
        mayDefer = backlog;
    }

    /** Whether the output of the latest input may wait for more. A mark, which comes at least each second, says no. */
    boolean mayDefer() {
        return mayDefer;
    }

    void advance(long logTime, Map<Integer, Long> endOffsets) {
        endOffsets.forEach((partition, end) -> partition(partition).advance(logTime, end));
        lastMarkNanos = System.nanoTime();
        mayDefer = false;
    }

    Transaction solveAndEncode() {
        List<Output> outputs = new ArrayList<>();
        partitions.values().forEach(partition -> partition.takeOutput().ifPresent(outputs::add));
        return new Transaction(this, outputs);
    }

    boolean hasMoreOutput() {
        return current && partitions.values().stream().anyMatch(OwnedPartition::hasMoreOutput);
    }

    /** A recent mark shows that Kafka answers and that the chain is moving. */
    boolean isFollowingTheLog() {
        return System.nanoTime() - lastMarkNanos < MAX_SILENCE.toNanos()
                && partitions.values().stream().noneMatch(OwnedPartition::isBlocked);
    }

    boolean isCurrent() {
        return current;
    }

    /** False once the tenure has ended. If true, call {@link #endCommit} afterwards. */
    boolean beginCommit() {
        return current && committing.tryAcquire();
    }

    void endCommit() {
        committing.release();
    }

    /** Lets the transaction under way finish, to spare an abort. Nothing else is committed: the next owner redoes it. */
    void end(Duration patience) {
        current = false;
        try {
            committing.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
