package io.wpcs.app.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.kafka.Cluster;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the recent past of some topics and then all that is committed to them, with no consumer group. A missing topic
 * counts as empty. For one thread; a method that gets no answer from Kafka throws after a few seconds.
 */
final class Tail implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration POLL = Duration.ofMillis(250);
    /** So that a quiet partition is read too, however busy the others are. */
    private static final int MIN_BACKLOG = 100;

    /**
     * A decoded record.
     *
     * @param timestamp the Kafka record's
     * @param afterCut whether it is the first of a partition whose older records were skipped
     */
    record Entry<T>(T value, long timestamp, boolean afterCut) {}

    /** What to read: a topic, only the records of one key if there is one, and where they go. */
    record Subscription<T extends SpecificRecord>(
            String topic, @Nullable String key, RecordReader<T> reader, Consumer<Entry<T>> handler) {}

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, Subscription<?>> subscriptions = new HashMap<>();
    private final Map<String, Integer> partitionCounts = new HashMap<>();
    private final Map<TopicPartition, Long> backlogEnds = new HashMap<>();
    private final Set<TopicPartition> cut = new HashSet<>();
    private long unreadable;
    private @Nullable String lastFault;

    Tail(Cluster cluster) {
        Map<String, Object> config = cluster.consumerConfig(Map.of());
        // A position that is gone means a new log, and the follower starts again.
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        config.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
        config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, (int) TIMEOUT.toMillis());
        // A few large fetches a second, in place of one for each of the scheduler's transactions.
        config.put(ConsumerConfig.FETCH_MIN_BYTES_CONFIG, 256 * 1024);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 150);
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 * 1024 * 1024);
        consumer = new KafkaConsumer<>(config);
    }

    boolean follows(String topic) {
        return subscriptions.containsKey(topic);
    }

    /** Starts about {@code backlog} offsets back, shared by size, so that all partitions reach equally far back in time. */
    void followRecent(Subscription<?> subscription, long backlog) {
        List<TopicPartition> partitions = assign(subscription);
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions);
        Map<TopicPartition, Long> sizes = new HashMap<>(noteEnds(partitions));
        starts.forEach((partition, start) -> sizes.merge(partition, -start, Long::sum));
        double share = (double) backlog / Math.max(1, sizes.values().stream().reduce(0L, Long::sum));
        sizes.forEach((partition, size) -> {
            long skipped = Math.max(0, size - Math.max(MIN_BACKLOG, (long) (share * size)));
            consumer.seek(partition, starts.getOrDefault(partition, 0L) + skipped);
            if (skipped > 0) {
                cut.add(partition);
            }
        });
    }

    /** Starts at the first record stamped {@code timestamp} or later, but at most {@code backlog} offsets back. */
    void followSince(Subscription<?> subscription, long timestamp, long backlog) {
        noteEnds(assign(subscription)).forEach((partition, end) -> {
            OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(partition, Math.max(0, timestamp)))
                    .get(partition);
            consumer.seek(partition, first == null ? end : Math.max(first.offset(), end - backlog));
        });
    }

    /** Whether all has been read that was there when it was asked for. */
    boolean caughtUp() {
        backlogEnds.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
        return backlogEnds.isEmpty();
    }

    /** Whether a topic has appeared, gone or grown. It also finds an outage, on which polling is silent. */
    boolean topicsChanged() {
        if (!partitionCounts.keySet().stream().allMatch(this::isUnchanged)) {
            return true;
        }
        consumer.endOffsets(consumer.assignment());
        return false;
    }

    /** Waits briefly for records, and hands them to their handlers. */
    void poll() {
        if (consumer.assignment().isEmpty()) {
            LockSupport.parkNanos(POLL.toNanos());
            return;
        }
        var records = consumer.poll(POLL);
        subscriptions.forEach((topic, subscription) -> deliver(records.records(topic), subscription));
    }

    long unreadable() {
        return unreadable;
    }

    /** What was wrong with the last unreadable record. */
    @Nullable
    String lastFault() {
        return lastFault;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private boolean isUnchanged(String topic) {
        return partitionCounts.getOrDefault(topic, 0)
                == consumer.partitionsFor(topic).size();
    }

    private List<TopicPartition> assign(Subscription<?> subscription) {
        String topic = subscription.topic();
        String key = subscription.key();
        int count = consumer.partitionsFor(topic).size();
        subscriptions.put(topic, subscription);
        partitionCounts.put(topic, count);
        List<TopicPartition> partitions = IntStream.range(0, count)
                .filter(partition -> key == null || partition == partitionOf(key, count))
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
        Set<TopicPartition> assignment = new HashSet<>(consumer.assignment());
        if (assignment.addAll(partitions)) {
            consumer.assign(assignment);
        }
        return partitions;
    }

    private static int partitionOf(String key, int partitions) {
        return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
    }

    private Map<TopicPartition, Long> noteEnds(List<TopicPartition> partitions) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        backlogEnds.putAll(ends);
        return ends;
    }

    private <T extends SpecificRecord> void deliver(
            Iterable<ConsumerRecord<byte[], byte[]>> records, Subscription<T> subscription) {
        String key = subscription.key();
        byte[] wanted = key == null ? null : key.getBytes(UTF_8);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (wanted == null || Arrays.equals(wanted, record.key())) {
                decode(record, subscription);
            }
        }
    }

    private <T extends SpecificRecord> void decode(
            ConsumerRecord<byte[], byte[]> record, Subscription<T> subscription) {
        try {
            T value = subscription.reader().read(record.value());
            boolean afterCut = !cut.isEmpty() && cut.remove(new TopicPartition(record.topic(), record.partition()));
            subscription.handler().accept(new Entry<>(value, record.timestamp(), afterCut));
        } catch (UnreadableRecordException e) {
            unreadable++;
            lastFault = "%s, partition %d, offset %d: %s"
                    .formatted(record.topic(), record.partition(), record.offset(), e.getMessage());
        }
    }
}
