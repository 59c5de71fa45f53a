package io.wpcs.pipeline.kafka.tenure;

import io.wpcs.pipeline.kafka.commit.Transaction;
import io.wpcs.pipeline.partition.Output;
import io.wpcs.records.Event;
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
public final class Tenure {
    private static final Duration MAX_SILENCE = Duration.ofSeconds(5);

    private final Map<Integer, OwnedPartition> partitions;
    private final ConsumerGroupMetadata membership;
    private final Semaphore committing = new Semaphore(1);

    private volatile boolean current = true;
    private volatile long lastMarkNanos = System.nanoTime() - MAX_SILENCE.toNanos();

    public Tenure(Map<Integer, OwnedPartition> partitions, ConsumerGroupMetadata membership) {
        this.partitions = Map.copyOf(partitions);
        this.membership = membership;
    }

    public Map<Integer, OwnedPartition> partitions() {
        return partitions;
    }

    public OwnedPartition partition(int number) {
        return Objects.requireNonNull(partitions.get(number), "a partition that is not ours");
    }

    public ConsumerGroupMetadata membership() {
        return membership;
    }

    public void accept(Map<Integer, List<Event>> byPartition) {
        byPartition.forEach((partition, events) -> partition(partition).accept(events));
    }

    public void advance(long logTime, Map<Integer, Long> endOffsets) {
        endOffsets.forEach((partition, end) -> partition(partition).advance(logTime, end));
        lastMarkNanos = System.nanoTime();
    }

    public Transaction solveAndEncode() {
        List<Output> outputs = new ArrayList<>();
        partitions.values().forEach(partition -> partition.takeOutput().ifPresent(outputs::add));
        return new Transaction(this, outputs);
    }

    public boolean hasMoreOutput() {
        return current && partitions.values().stream().anyMatch(OwnedPartition::hasMoreOutput);
    }

    /** A recent mark shows that Kafka answers and that the chain is moving. */
    public boolean isFollowingTheLog() {
        return System.nanoTime() - lastMarkNanos < MAX_SILENCE.toNanos()
                && partitions.values().stream().noneMatch(OwnedPartition::isBlocked);
    }

    public boolean isCurrent() {
        return current;
    }

    /** False once the tenure has ended. If true, call {@link #endCommit} afterwards. */
    public boolean beginCommit() {
        return current && committing.tryAcquire();
    }

    public void endCommit() {
        committing.release();
    }

    /** Lets the transaction under way finish, to spare an abort. Nothing else is committed: the next owner redoes it. */
    public void end(Duration patience) {
        current = false;
        try {
            committing.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
