package io.wpcs.bridge;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicReader;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the decisions are published. It is kept as a consumer group's offsets, whose metadata is two times
 * in ms: the longest round seen, which says how old a decision can be and still be fresh, and the longest life of a plan.
 * For one thread.
 */
final class Bookmark {
    private static final Duration SAVE_PERIOD = Duration.ofMillis(100);

    /** What is assumed of rounds that were never seen. */
    private static final Duration LONG_ROUND = Duration.ofMinutes(5);

    private static final Duration SHORT_LIFE = Duration.ofSeconds(10);
    private static final Pattern METADATA = Pattern.compile("(\\d{1,12})(?: (\\d{1,12}))?");

    private final Cluster cluster;
    private final String group;
    /** How far each partition is read, and which of its records are still on their way. */
    private final Map<TopicPartition, Long> offsets = new HashMap<>();

    private final Map<TopicPartition, NavigableSet<Long>> held = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> saved = Map.of();
    private long longestRoundMs;
    private long longestLifeMs = SHORT_LIFE.toMillis();
    private long lastSaveNanos = System.nanoTime();
    private KafkaFuture<Void> saving = KafkaFuture.completedFuture(null);

    Bookmark(Cluster cluster, String group, long roundLengthMs) {
        this.cluster = cluster;
        this.group = group;
        this.longestRoundMs = Math.max(roundLengthMs, LONG_ROUND.toMillis());
    }

    /** Where to go on: after what is published, and after what is too old to be fresh. */
    Map<TopicPartition, Long> start(Admin admin, TopicReader reader, List<TopicPartition> partitions) {
        saved = Map.of();
        saving = KafkaFuture.completedFuture(null);
        cluster.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(), operation())
                .forEach((partition, stored) -> {
                    if (stored != null) {
                        offsets.putIfAbsent(partition, stored.offset());
                        Matcher times = METADATA.matcher(stored.metadata());
                        if (times.matches()) {
                            saw(
                                    Long.parseLong(times.group(1)),
                                    times.group(2) == null ? 0 : Long.parseLong(times.group(2)));
                        }
                    }
                });
        Map<TopicPartition, Long> start = new HashMap<>(reader.offsetsSince(partitions, oldestFresh()));
        start.replaceAll((partition, recent) -> Math.max(recent, offsets.getOrDefault(partition, 0L)));
        return start;
    }

    /** Notes a round's length, and how long after it was written its plan ends. */
    void saw(long roundMs, long lifeMs) {
        longestRoundMs = Math.max(longestRoundMs, roundMs);
        longestLifeMs = Math.max(longestLifeMs, Math.min(lifeMs, 3 * longestRoundMs));
    }

    /** A plan that was written before this time, in epoch ms, has run. */
    long oldestRunning() {
        return System.currentTimeMillis() - longestLifeMs;
    }

    /** A decision that was written before this time, in epoch ms, is stale. */
    long oldestFresh() {
        return System.currentTimeMillis() - 2 * longestRoundMs;
    }

    void readUntil(TopicPartition partition, long offset) {
        offsets.put(partition, offset);
    }

    /** Keeps the bookmark before a record that was just read, until the result is run, on any thread. */
    Runnable hold(TopicPartition partition, long offset) {
        Set<Long> open = held.computeIfAbsent(partition, unused -> new java.util.concurrent.ConcurrentSkipListSet<>());
        open.add(offset);
        readUntil(partition, offset + 1);
        return () -> open.remove(offset);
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
        Map<TopicPartition, OffsetAndMetadata> marks = new HashMap<>();
        offsets.forEach((partition, read) -> {
            Long oldest = held.getOrDefault(partition, Collections.emptyNavigableSet())
                    .ceiling(0L);
            marks.put(
                    partition,
                    new OffsetAndMetadata(oldest == null ? read : oldest, longestRoundMs + " " + longestLifeMs));
        });
        if (!marks.equals(saved)) {
            saving = admin.alterConsumerGroupOffsets(group, marks).all();
            lastSaveNanos = System.nanoTime();
            saved = marks;
        }
    }

    private String operation() {
        return "Read on the group " + group;
    }
}
