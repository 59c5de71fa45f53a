package io.wpcs.operations.history;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.TopicReader;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Hands out one partition's committed records one at a time. It takes over its reader until the next cursor does. */
final class PartitionCursor {
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    /** A shorter way is read through, since a seek throws away what has been fetched. */
    private static final int WORTH_A_SEEK = 20_000;

    private final TopicReader reader;
    private final TopicPartition partition;
    private final long end;
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();
    private long skipBelow;

    PartitionCursor(TopicReader reader, TopicPartition partition, long from, long end) {
        this.reader = reader;
        this.partition = partition;
        this.end = end;
        // Reading no records makes the reader let go of other partitions.
        reader.readUntil(Map.of(partition, 0L), record -> true);
        reader.followFrom(Map.of(partition, Math.min(from, end)));
    }

    /** The next record, unless it lies past this offset or the end. */
    @Nullable
    ConsumerRecord<byte[], byte[]> nextUpTo(long lastOffset) {
        while (fetch() && fetched.getFirst().offset() <= Math.min(lastOffset, end - 1)) {
            ConsumerRecord<byte[], byte[]> record = fetched.removeFirst();
            if (record.offset() >= skipBelow) {
                return record;
            }
        }
        return null;
    }

    @Nullable
    ConsumerRecord<byte[], byte[]> next() {
        return nextUpTo(Long.MAX_VALUE);
    }

    /** Passes over the records below this offset. */
    void skipTo(long offset) {
        skipBelow = offset;
        if (!fetched.isEmpty() && offset > fetched.getLast().offset() + WORTH_A_SEEK) {
            fetched.clear();
            reader.followFrom(Map.of(partition, Math.min(offset, end)));
        }
    }

    private boolean fetch() {
        if (!fetched.isEmpty()) {
            return true;
        }
        long began = System.nanoTime();
        while (fetched.isEmpty() && reader.position(partition) < end) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new ClusterException(
                        "Kafka has sent nothing of " + partition + " for " + PATIENCE.toSeconds() + " s");
            }
            fetched.addAll(reader.poll().records(partition));
        }
        return !fetched.isEmpty();
    }
}
