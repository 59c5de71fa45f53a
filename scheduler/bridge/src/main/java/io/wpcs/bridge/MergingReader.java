package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.bridge.mapping.Message;
import io.wpcs.bridge.mapping.Translator;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic's partitions as one stream, in the order of the records' timestamps. An access point's messages may lie
 * in any partition. If a backlog were read a partition at a time, the first one's reports would close the rounds, and
 * those of the others would be late. For one thread.
 */
final class MergingReader {
    private static final Duration IDLE_POLL = Duration.ofMillis(100);
    private static final Duration BUSY_POLL = Duration.ofMillis(5);

    /** How long the others wait for a partition that has records but gives none. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** A mapping sees a record with no value, such as a deleted row, as JSON's null. */
    private static final byte[] TOMBSTONE = "null".getBytes(UTF_8);

    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private final Map<TopicPartition, Lane> lanes = new LinkedHashMap<>();

    /** One partition's records that are fetched and not yet handed on. */
    private final class Lane {
        final TopicPartition partition;
        final Deque<Message> messages = new ArrayDeque<>();
        long lastHeardNanos = System.nanoTime();

        Lane(TopicPartition partition) {
            this.partition = partition;
        }

        /** Whether its next record, which may be the oldest of all, is still on its way. */
        boolean isAwaited() {
            if (!messages.isEmpty() || consumer.currentLag(partition).orElse(1) <= 0) {
                lastHeardNanos = System.nanoTime();
                return false;
            }
            return System.nanoTime() - lastHeardNanos < PATIENCE.toNanos();
        }
    }

    /** The consumer starts each partition at its group's offset. */
    MergingReader(Consumer<byte[], byte[]> consumer, String topic) {
        this.consumer = consumer;
        this.topic = topic;
    }

    /** Follows every partition, also those that are new. Returns false if there is no such topic. */
    boolean findPartitions() {
        int known = lanes.size();
        consumer.partitionsFor(topic)
                .forEach(info -> lanes.computeIfAbsent(new TopicPartition(topic, info.partition()), Lane::new));
        if (lanes.size() > known) {
            consumer.assign(lanes.keySet());
        }
        return !lanes.isEmpty();
    }

    /** The next messages; none if a short wait brings none. */
    List<Message> next() {
        fetch();
        List<Message> batch = new ArrayList<>();
        if (lanes.values().stream().filter(Lane::isAwaited).count() > 0) {
            return batch;
        }
        int bytes = 0;
        for (Lane lane = oldest(); lane != null; lane = oldest()) {
            Message message = lane.messages.remove();
            lane.lastHeardNanos = System.nanoTime();
            batch.add(message);
            bytes += message.weight();
            if (batch.size() == Translator.BATCH_MESSAGES || bytes > Translator.BATCH_BYTES || lane.isAwaited()) {
                break;
            }
        }
        return batch;
    }

    private void fetch() {
        List<TopicPartition> stocked = lanes.values().stream()
                .filter(lane -> !lane.messages.isEmpty())
                .map(lane -> lane.partition)
                .toList();
        consumer.resume(
                lanes.keySet().stream().filter(each -> !stocked.contains(each)).toList());
        consumer.pause(stocked);
        var records = consumer.poll(stocked.isEmpty() ? IDLE_POLL : BUSY_POLL);
        for (TopicPartition partition : records.partitions()) {
            Lane lane = Objects.requireNonNull(lanes.get(partition));
            records.records(partition).forEach(record -> lane.messages.add(message(record)));
        }
    }

    private @Nullable Lane oldest() {
        Lane oldest = null;
        long time = Long.MAX_VALUE;
        for (Lane lane : lanes.values()) {
            Message head = lane.messages.peek();
            if (head != null && head.receivedAt() <= time) {
                oldest = lane;
                time = head.receivedAt();
            }
        }
        return oldest;
    }

    private static Message message(ConsumerRecord<byte[], byte[]> record) {
        return new Message(
                record.topic(),
                record.key() == null ? null : new String(record.key(), UTF_8),
                record.timestamp(),
                Objects.requireNonNullElse(record.value(), TOMBSTONE),
                new Message.Place(record.partition(), record.offset()));
    }
}
