package io.wpcs.dashboard.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the recent past of some topics and then all that is committed to them, with no consumer group. A missing topic
 * counts as empty. For one thread; a method that gets no answer from Kafka throws after a few seconds.
 */
public final class Subscriptions implements AutoCloseable {

    /** So that a quiet partition is read too, however busy the others are. */
    private static final int MIN_BACKLOG = 100;

    /**
     * A decoded record.
     *
     * @param timestamp the Kafka record's
     * @param afterCut whether it is the first of a partition whose older records were skipped
     */
    public record Entry<T>(T value, long timestamp, boolean afterCut) {}

    /**
     * What to read, and where it goes.
     *
     * @param key if there is one, only its partition is read
     * @param wanted the records that are decoded
     */
    public record Subscription<T extends SpecificRecord>(
            String topic,
            @Nullable String key,
            Predicate<ConsumerRecord<byte[], byte[]>> wanted,
            RecordReader<T> reader,
            Consumer<Entry<T>> handler) {
        /** Wants the records of the key, or all if there is none. */
        public Subscription(String topic, @Nullable String key, RecordReader<T> reader, Consumer<Entry<T>> handler) {
            this(topic, key, hasKey(key), reader, handler);
        }

        public Subscription<T> taking(Predicate<ConsumerRecord<byte[], byte[]>> records) {
            return new Subscription<>(topic, key, records, reader, handler);
        }

        private static Predicate<ConsumerRecord<byte[], byte[]>> hasKey(@Nullable String key) {
            byte[] bytes = key == null ? null : key.getBytes(UTF_8);
            return record -> bytes == null || Arrays.equals(bytes, record.key());
        }
    }

    private final TopicReader reader;
    private final Map<String, Consumer<ConsumerRecord<byte[], byte[]>>> handlers = new HashMap<>();
    private final Map<String, Integer> partitionCounts = new HashMap<>();
    private final Map<TopicPartition, Long> backlogEnds = new HashMap<>();
    private final Set<TopicPartition> cut = new HashSet<>();
    private final Set<String> optional = new HashSet<>();
    private final Set<String> denied = new HashSet<>();
    private long unreadable;
    private @Nullable String lastFault;

    Subscriptions(Cluster cluster) {
        reader = TopicReader.open(cluster, ReadMode.VIEW);
    }

    public boolean follows(String topic) {
        return handlers.containsKey(topic);
    }

    /** Starts about {@code backlog} offsets back, shared by size, so that all partitions reach equally far back in time. */
    public void followRecent(Subscription<?> subscription, long backlog) {
        List<TopicPartition> partitions = register(subscription);
        Map<TopicPartition, Long> starts = reader.starts(partitions);
        Map<TopicPartition, Long> sizes = new HashMap<>(noteEnds(partitions));
        starts.forEach((partition, start) -> sizes.merge(partition, -start, Long::sum));
        double share = (double) backlog / Math.max(1, sizes.values().stream().reduce(0L, Long::sum));
        sizes.forEach((partition, size) -> {
            long skipped = Math.max(0, size - Math.max(MIN_BACKLOG, (long) (share * size)));
            reader.followFrom(Map.of(partition, starts.getOrDefault(partition, 0L) + skipped));
            if (skipped > 0) {
                cut.add(partition);
            }
        });
    }

    /** Starts at the first record stamped {@code timestamp} or later, but at most {@code backlog} offsets back. */
    public void followSince(Subscription<?> subscription, long timestamp, long backlog) {
        List<TopicPartition> partitions = register(subscription);
        Map<TopicPartition, Long> starts = new HashMap<>(reader.offsetsSince(partitions, timestamp));
        noteEnds(partitions).forEach((partition, end) -> starts.merge(partition, end - backlog, Math::max));
        reader.followFrom(starts);
    }

    /** Starts at the beginning, and hands over the records as they are. */
    public void followWhole(String topic, Consumer<ConsumerRecord<byte[], byte[]>> handler) {
        List<TopicPartition> partitions = register(topic, handler);
        reader.follow(partitions);
        noteEnds(partitions);
    }

    /**
     * Follows a topic that a page can do without, and hands over the records as they are. If the ACLs deny it, it is left.
     *
     * @param key if there is one, only its partition is read
     * @param from where to start, but at most {@code backlog} offsets back; the other partitions start at their ends
     */
    public void followIfAllowed(
            String topic,
            @Nullable String key,
            Map<Integer, Long> from,
            long backlog,
            Consumer<ConsumerRecord<byte[], byte[]>> handler) {
        optional.add(topic);
        try {
            Map<TopicPartition, Long> starts = new HashMap<>(noteEnds(ofKey(key, register(topic, handler))));
            starts.replaceAll((partition, end) ->
                    Math.max(end - backlog, Math.min(end, from.getOrDefault(partition.partition(), end))));
            reader.starts(starts.keySet()).forEach((partition, start) -> starts.merge(partition, start, Math::max));
            reader.followFrom(starts);
        } catch (TopicAuthorizationException e) {
            doWithout(e);
        }
    }

    public boolean isDenied(String topic) {
        return denied.contains(topic);
    }

    /** Stops reading a topic, which may be followed again later. */
    public void leave(String topic) {
        handlers.remove(topic);
        partitionCounts.remove(topic);
        backlogEnds.keySet().removeIf(partition -> partition.topic().equals(topic));
        cut.removeIf(partition -> partition.topic().equals(topic));
        reader.unfollow(topic);
    }

    /** Whether all has been read that was there when it was asked for. */
    boolean caughtUp() {
        backlogEnds.entrySet().removeIf(end -> reader.position(end.getKey()) >= end.getValue());
        return backlogEnds.isEmpty();
    }

    /** Whether a topic has appeared, gone or grown. It also finds an outage, on which polling is silent. */
    boolean topicsChanged() {
        if (!partitionCounts.keySet().stream().allMatch(this::isUnchanged)) {
            return true;
        }
        reader.committedEnds(reader.followed());
        return false;
    }

    /** Waits briefly for records, and hands them to their handlers. */
    void poll() {
        try {
            var records = reader.poll();
            handlers.forEach((topic, handler) -> records.records(topic).forEach(handler));
        } catch (TopicAuthorizationException e) {
            doWithout(e);
        }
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
        reader.close();
    }

    private void doWithout(TopicAuthorizationException refusal) {
        if (refusal.unauthorizedTopics().isEmpty() || !optional.containsAll(refusal.unauthorizedTopics())) {
            throw refusal;
        }
        denied.addAll(refusal.unauthorizedTopics());
        refusal.unauthorizedTopics().forEach(this::leave);
    }

    private boolean isUnchanged(String topic) {
        return partitionCounts.getOrDefault(topic, 0)
                == reader.partitionsOf(topic).size();
    }

    private List<TopicPartition> register(Subscription<?> subscription) {
        List<TopicPartition> all = register(subscription.topic(), record -> {
            if (subscription.wanted().test(record)) {
                decode(record, subscription);
            }
        });
        return ofKey(subscription.key(), all);
    }

    private static List<TopicPartition> ofKey(@Nullable String key, List<TopicPartition> all) {
        return key == null || all.isEmpty() ? all : List.of(all.get(KeyPartition.of(key, all.size())));
    }

    private List<TopicPartition> register(String topic, Consumer<ConsumerRecord<byte[], byte[]>> handler) {
        List<TopicPartition> all = reader.partitionsOf(topic);
        handlers.put(topic, handler);
        partitionCounts.put(topic, all.size());
        return all;
    }

    private Map<TopicPartition, Long> noteEnds(List<TopicPartition> partitions) {
        Map<TopicPartition, Long> ends = reader.committedEnds(partitions);
        backlogEnds.putAll(ends);
        return ends;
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
