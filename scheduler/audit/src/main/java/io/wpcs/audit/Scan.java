package io.wpcs.audit;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/** A cursor over the committed records of one partition, up to a snapshot's end. It holds one fetch in memory. */
final class Scan implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicPartition partition;
    private final long end;
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();
    private long position;

    Scan(Cluster cluster, Extent extent, int partition) {
        Map<String, Object> config = cluster.consumerConfig(
                Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000, ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
        // Skipping records that retention has just deleted would show as violations.
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        this.cluster = cluster;
        this.consumer = new KafkaConsumer<>(config);
        this.partition = new TopicPartition(extent.topic(), partition);
        this.end = extent.span(partition).end();
        consumer.assign(List.of(this.partition));
        seek(extent.span(partition).start());
    }

    /** Reads a whole extent, partition by partition. */
    static void all(Cluster cluster, Extent extent, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        for (Extent.Span span : extent.spans()) {
            if (span.start() < span.end()) {
                try (Scan scan = new Scan(cluster, extent, span.partition())) {
                    scan.through(Long.MAX_VALUE, action);
                }
            }
        }
    }

    /** Passes on the records not yet passed, up to and including this offset. */
    void through(long lastOffset, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        for (var record = peek(); record != null && record.offset() <= lastOffset; record = peek()) {
            position = fetched.remove().offset() + 1;
            action.accept(record);
        }
    }

    /** The record at an offset where an earlier scan found one. Cheap if the offsets asked for rise. */
    ConsumerRecord<byte[], byte[]> at(long offset) {
        if (offset < position) {
            seek(offset);
        }
        through(offset - 1, skipped -> {});
        position = offset;
        var record = peek();
        if (record == null || record.offset() != offset) {
            throw changed();
        }
        return record;
    }

    private void seek(long offset) {
        fetched.clear();
        consumer.seek(partition, offset);
        position = offset;
    }

    private @Nullable ConsumerRecord<byte[], byte[]> peek() {
        if (fetched.isEmpty()) {
            fetch();
        }
        var record = fetched.peek();
        return record == null || record.offset() >= end ? null : record;
    }

    private void fetch() {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (fetched.isEmpty() && consumer.position(partition) < end) {
                if (System.nanoTime() - deadline > 0) {
                    throw new ClusterException("Kafka at " + cluster + " has sent nothing of " + partition + " for "
                            + PATIENCE.toSeconds() + " s");
                }
                fetched.addAll(consumer.poll(POLL).records(partition));
            }
        } catch (OffsetOutOfRangeException e) {
            throw changed();
        } catch (TopicAuthorizationException e) {
            throw new ClusterException(
                    "Kafka at " + cluster + " denies Read on the topic " + partition.topic() + "; check the ACLs");
        }
    }

    private ClusterException changed() {
        return new ClusterException("records of " + partition + " were deleted during the audit; run it again");
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
