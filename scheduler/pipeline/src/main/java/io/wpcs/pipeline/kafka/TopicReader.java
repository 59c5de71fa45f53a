package io.wpcs.pipeline.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads committed records up to given offsets, blocking. For one thread, except {@link #cancel}. */
final class TopicReader implements AutoCloseable {
    /** Longer than a transaction may stay open. */
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    private static final Duration POLL_TIMEOUT = Duration.ofMillis(50);

    // A waiting fetch holds up whatever follows it on its connection.
    private static final Map<String, Object> TUNING = Map.of(
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5,
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 16 << 20,
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000,
            ConsumerConfig.RETRY_BACKOFF_MS_CONFIG, 20,
            ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);

    private final Consumer<byte[], byte[]> consumer;

    private TopicReader(Consumer<byte[], byte[]> consumer) {
        this.consumer = consumer;
    }

    /** It never joins the group; the id only serves {@link #stableOffsets}. */
    static TopicReader open(Cluster cluster, @Nullable String groupId) {
        Map<String, Object> config = cluster.consumerConfig(TUNING);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        if (groupId != null) {
            config.put(ConsumerConfig.GROUP_ID_CONFIG, groupId);
        }
        return new TopicReader(new KafkaConsumer<>(config));
    }

    List<TopicPartition> partitionsOf(String topic) {
        return consumer.partitionsFor(topic, PATIENCE).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .sorted(Comparator.comparingInt(TopicPartition::partition))
                .toList();
    }

    /** The group's offsets, once no open transaction may still change them. A partition with none maps to null. */
    Map<TopicPartition, @Nullable OffsetAndMetadata> stableOffsets(Set<TopicPartition> partitions) {
        try {
            return consumer.committed(partitions, PATIENCE);
        } catch (TimeoutException e) {
            throw stuck("the group's offsets", e);
        }
    }

    /** Where the oldest open transaction begins, or else the end. */
    Map<TopicPartition, Long> committedEnds(Collection<TopicPartition> partitions) {
        return consumer.endOffsets(partitions, PATIENCE);
    }

    /** A partition that is new to this reader starts at its beginning. */
    void assign(Collection<TopicPartition> partitions) {
        consumer.assign(partitions);
    }

    /** Reads the assigned partitions to at least these offsets, or until {@code sink} returns false. */
    void readUntil(Map<TopicPartition, Long> ends, Predicate<ConsumerRecord<byte[], byte[]>> sink) {
        long lastProgress = System.nanoTime();
        while (isBefore(ends)) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL_TIMEOUT);
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (!sink.test(record)) {
                    return;
                }
            }
            if (!records.isEmpty()) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > PATIENCE.toNanos()) {
                throw stuck(ends.keySet().toString(), new TimeoutException());
            }
        }
    }

    /** Makes the call under way, or the next one, throw. */
    void cancel() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private static ClusterException stuck(String what, TimeoutException cause) {
        return new ClusterException(
                "cannot finish reading " + what
                        + ". If the brokers are up, a transaction hangs: run kafka-transactions.sh find-hanging",
                cause,
                true);
    }

    private boolean isBefore(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .anyMatch(end -> end.getValue() > 0 && consumer.position(end.getKey(), PATIENCE) < end.getValue());
    }
}
