package io.wpcs.bridge;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the decisions are published. It is kept as a consumer group's offsets, whose metadata is the longest round
 * seen: that says how old a decision can be and still be fresh. For one thread.
 */
final class Bookmark {
    private static final Duration SAVE_PERIOD = Duration.ofMillis(100);

    /** What is assumed of rounds that were never seen. */
    private static final Duration LONG_ROUND = Duration.ofMinutes(5);

    private final Cluster cluster;
    private final String group;
    private final Map<TopicPartition, Long> offsets = new HashMap<>();
    private long longestRoundMs;
    private boolean unsaved;
    private long lastSaveNanos = System.nanoTime();
    private KafkaFuture<Void> saving = KafkaFuture.completedFuture(null);

    Bookmark(Cluster cluster, String group, long roundLengthMs) {
        this.cluster = cluster;
        this.group = group;
        this.longestRoundMs = Math.max(roundLengthMs, LONG_ROUND.toMillis());
    }

    /** Where to go on: after what is published, and after what is too old to be fresh. */
    Map<TopicPartition, Long> start(Admin admin, TopicReader reader, List<TopicPartition> partitions) {
        saving = KafkaFuture.completedFuture(null);
        cluster.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(), operation())
                .forEach((partition, stored) -> {
                    if (stored != null) {
                        offsets.putIfAbsent(partition, stored.offset());
                        sawRound(stored.metadata().matches("\\d{1,12}") ? Long.parseLong(stored.metadata()) : 0);
                    }
                });
        Map<TopicPartition, Long> start =
                new HashMap<>(reader.offsetsSince(partitions, System.currentTimeMillis() - 2 * longestRoundMs));
        start.replaceAll((partition, recent) -> Math.max(recent, offsets.getOrDefault(partition, 0L)));
        return start;
    }

    void sawRound(long lengthMs) {
        longestRoundMs = Math.max(longestRoundMs, lengthMs);
    }

    void advance(Map<TopicPartition, OffsetAndMetadata> next) {
        next.forEach((partition, position) -> offsets.put(partition, position.offset()));
        unsaved |= !next.isEmpty();
    }

    /** Starts to save it, if that is due, and does not wait. Throws if the last saving failed. */
    void saveSoon(Admin admin) {
        if (saving.isDone() && System.nanoTime() - lastSaveNanos > SAVE_PERIOD.toNanos()) {
            save(admin);
        }
    }

    void saveNow(Admin admin) {
        save(admin);
        cluster.await(saving, operation());
    }

    private void save(Admin admin) {
        cluster.await(saving, operation());
        if (unsaved) {
            Map<TopicPartition, OffsetAndMetadata> marks = new HashMap<>();
            offsets.forEach((partition, offset) ->
                    marks.put(partition, new OffsetAndMetadata(offset, String.valueOf(longestRoundMs))));
            saving = admin.alterConsumerGroupOffsets(group, marks).all();
            lastSaveNanos = System.nanoTime();
            unsaved = false;
        }
    }

    private String operation() {
        return "Read on the group " + group;
    }
}
