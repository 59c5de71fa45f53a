package io.wpcs.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The one way to read a topic: committed records only, with no group joined and nothing written. Calls block. For one
 * thread, except {@link #cancel}.
 *
 * <pre>{@code
 * try (TopicReader reader = TopicReader.open(cluster, ReadMode.TO_THE_END)) {
 *     reader.readAll(topics.accessPoints(), record -> records.add(record));
 * }
 * }</pre>
 */
public final class TopicReader implements AutoCloseable {
    private final Cluster cluster;
    private final ReadMode mode;
    private final Consumer<byte[], byte[]> consumer;

    private TopicReader(Cluster cluster, ReadMode mode, @Nullable String groupId) {
        Map<String, Object> config = cluster.consumerConfig(mode.tuning());
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, mode.offsetReset());
        if (groupId != null) {
            config.put(ConsumerConfig.GROUP_ID_CONFIG, groupId);
        }
        this.cluster = cluster;
        this.mode = mode;
        this.consumer = new KafkaConsumer<>(config);
    }

    /** A reader that follows no partition yet. */
    public static TopicReader open(Cluster cluster, ReadMode mode) {
        return new TopicReader(cluster, mode, null);
    }

    /** One that can also ask for a group's {@link #stableOffsets}. It never joins the group. */
    public static TopicReader beside(Cluster cluster, String groupId) {
        return new TopicReader(cluster, ReadMode.TO_THE_END, groupId);
    }

    /** In order; none if the topic does not exist. Answered from a cache while the topic is followed. */
    public List<TopicPartition> partitionsOf(String topic) {
        return consumer.partitionsFor(topic, mode.patience()).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .sorted(Comparator.comparingInt(TopicPartition::partition))
                .toList();
    }

    /** The first offsets that retention has left. */
    public Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return consumer.beginningOffsets(partitions, mode.patience());
    }

    /** Where the oldest open transaction begins, or else the end. */
    public Map<TopicPartition, Long> committedEnds(Collection<TopicPartition> partitions) {
        return consumer.endOffsets(partitions, mode.patience());
    }

    /** The first offsets stamped at this time or later, or else the committed ends. */
    public Map<TopicPartition, Long> offsetsSince(Collection<TopicPartition> partitions, long timeMs) {
        Map<TopicPartition, Long> offsets = new HashMap<>(committedEnds(partitions));
        Map<TopicPartition, Long> times = new HashMap<>();
        partitions.forEach(partition -> times.put(partition, Math.max(0, timeMs)));
        Map<TopicPartition, @Nullable OffsetAndTimestamp> found = consumer.offsetsForTimes(times, mode.patience());
        found.forEach((partition, first) -> {
            if (first != null) {
                offsets.put(partition, first.offset());
            }
        });
        return offsets;
    }

    /** The group's offsets, once no open transaction may still change them. A partition with none maps to null. */
    public Map<TopicPartition, @Nullable OffsetAndMetadata> stableOffsets(Set<TopicPartition> partitions) {
        try {
            return consumer.committed(partitions, mode.patience());
        } catch (TimeoutException e) {
            throw stuck("the group's offsets", e);
        }
    }

    /** Follows these partitions too. One that is new to this reader starts at its beginning. */
    public void follow(Collection<TopicPartition> partitions) {
        Set<TopicPartition> all = new HashSet<>(consumer.assignment());
        List<TopicPartition> added = partitions.stream().filter(all::add).toList();
        if (!added.isEmpty()) {
            consumer.assign(all);
            consumer.seekToBeginning(added);
        }
    }

    /** Follows these partitions too, from these offsets. */
    public void followFrom(Map<TopicPartition, Long> offsets) {
        follow(offsets.keySet());
        offsets.forEach(consumer::seek);
    }

    /** Stops following a topic, and forgets its positions. */
    public void unfollow(String topic) {
        consumer.assign(consumer.assignment().stream()
                .filter(partition -> !partition.topic().equals(topic))
                .toList());
    }

    /** Fetches nothing. If a leader has changed, a {@link #position} past what it has kept of the log moves back. */
    public void checkPositions() {
        if (!consumer.assignment().isEmpty()) {
            consumer.pause(consumer.assignment());
            try {
                consumer.poll(Duration.ZERO);
            } finally {
                consumer.resume(consumer.paused());
            }
        }
    }

    /** How much is left of a log that reached this offset under this leader epoch. Follows just that partition. */
    public long keptUntil(TopicPartition partition, long offset, int leaderEpoch) {
        consumer.assign(Set.of(partition));
        // The consumer asks the leader only if it knows which that is.
        committedEnds(Set.of(partition));
        consumer.seek(partition, new OffsetAndMetadata(offset, Optional.of(leaderEpoch), ""));
        return position(partition);
    }

    /** The partitions that it follows. */
    public Set<TopicPartition> followed() {
        return consumer.assignment();
    }

    /** The offset of a followed partition's next record. */
    public long position(TopicPartition partition) {
        return consumer.position(partition, mode.patience());
    }

    /** What has arrived in the followed partitions, after a short wait if nothing has. */
    public ConsumerRecords<byte[], byte[]> poll() {
        if (consumer.assignment().isEmpty()) {
            LockSupport.parkNanos(mode.pollTimeout().toNanos());
            return ConsumerRecords.empty();
        }
        return consumer.poll(mode.pollTimeout());
    }

    /**
     * Reads what is committed in a topic now, from its start, or until {@code sink} returns false.
     *
     * @throws ClusterException if there is no such topic
     */
    public void readAll(String topic, Predicate<ConsumerRecord<byte[], byte[]>> sink) {
        List<TopicPartition> partitions = partitionsOf(topic);
        if (partitions.isEmpty()) {
            throw cluster.missingTopic(topic);
        }
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        readUntil(committedEnds(partitions), sink);
    }

    /**
     * Follows just these partitions, and reads on to exactly these offsets. If {@code sink} returns false it stops at
     * once, and the positions are then unknown.
     */
    public void readUntil(Map<TopicPartition, Long> ends, Predicate<ConsumerRecord<byte[], byte[]>> sink) {
        if (!consumer.assignment().equals(ends.keySet())) {
            follow(ends.keySet());
            consumer.assign(ends.keySet());
        }
        try {
            long lastProgress = System.nanoTime();
            while (pauseFinished(ends)) {
                ConsumerRecords<byte[], byte[]> records = poll();
                if (!deliver(records, ends, sink)) {
                    return;
                }
                if (!records.nextOffsets().isEmpty()) {
                    lastProgress = System.nanoTime();
                } else if (System.nanoTime() - lastProgress > mode.patience().toNanos()) {
                    throw stuck(ends.keySet().toString(), new TimeoutException());
                }
            }
        } finally {
            consumer.resume(consumer.paused());
        }
    }

    /** Makes the call under way, or the next one, throw Kafka's {@code WakeupException}. */
    public void cancel() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** Returns whether any partition is unfinished. */
    private boolean pauseFinished(Map<TopicPartition, Long> ends) {
        List<TopicPartition> finished = ends.entrySet().stream()
                .filter(end -> end.getValue() == 0 || position(end.getKey()) >= end.getValue())
                .map(Map.Entry::getKey)
                .toList();
        consumer.pause(finished);
        return finished.size() < ends.size();
    }

    private boolean deliver(
            ConsumerRecords<byte[], byte[]> records,
            Map<TopicPartition, Long> ends,
            Predicate<ConsumerRecord<byte[], byte[]>> sink) {
        for (TopicPartition partition : records.partitions()) {
            long end = ends.getOrDefault(partition, 0L);
            for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                if (record.offset() >= end) {
                    consumer.seek(partition, record.offset());
                    break;
                }
                if (!sink.test(record)) {
                    return false;
                }
            }
        }
        return true;
    }

    private ClusterException stuck(String what, TimeoutException cause) {
        return new ClusterException(
                "cannot finish reading " + what + " from Kafka at " + cluster
                        + ". If the brokers are up, a transaction hangs: run kafka-transactions.sh find-hanging",
                cause,
                true);
    }
}
