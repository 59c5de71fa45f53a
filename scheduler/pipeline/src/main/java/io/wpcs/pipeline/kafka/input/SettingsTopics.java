package io.wpcs.pipeline.kafka.input;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.KeyOrder;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.cluster.TopicFacts;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.kafka.ClusterWatch;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.planner.Ids;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * Reads the topics of settings, profiles and beams on to their ends, without assuming that offsets only grow: any may be
 * replaced or lose records, and the optional ones may be out of reach. For one thread, except {@link #cancel}.
 */
final class SettingsTopics {
    private static final Duration DENIAL_PAUSE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final Topics topics;
    private final Admin admin;
    private final IntSupplier changes;
    private final ThrottledLog warnings;
    private final BiConsumer<String, String> onLoss;
    private final TopicReader reader;
    private final Map<String, Followed> followed = new HashMap<>();
    private final List<String> optional;
    private final Set<String> denied = new HashSet<>();
    private int changesSeen = -1;
    private long deniedAtNanos;

    /** One topic, and the offset up to which each of its partitions has been read. */
    private record Followed(String id, KeyOrder order, Map<TopicPartition, Long> readUntil) {}

    /**
     * Follows nothing until the first read.
     *
     * @param changes see {@link ClusterWatch#settingsChanges}
     * @param onLoss takes a topic's name, and what has happened to it in words
     */
    SettingsTopics(
            PipelineConfig config,
            Admin admin,
            IntSupplier changes,
            ThrottledLog warnings,
            BiConsumer<String, String> onLoss) {
        this.cluster = config.cluster();
        this.topics = config.topics();
        this.optional = config.setup().rules().optional();
        this.admin = admin;
        this.changes = changes;
        this.warnings = warnings;
        this.onLoss = onLoss;
        this.reader = TopicReader.open(cluster, ReadMode.TO_THE_END);
    }

    /** Passes on each record since the last call that is its key's newest so far. */
    void read(Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        int changesNow = changes.getAsInt();
        if (changesNow != changesSeen
                || !followed.containsKey(topics.accessPoints())
                || (!denied.isEmpty() && System.nanoTime() - deniedAtNanos > DENIAL_PAUSE.toNanos())) {
            denied.clear();
            identify();
            if (changesSeen < 0 && !followed.containsKey(topics.accessPoints())) {
                throw new KafkaException("nothing is decided before " + topics.accessPoints() + " has been read");
            }
            changesSeen = changesNow;
        }
        readWhatIsAllowed(sink);
    }

    private void readWhatIsAllowed(Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        try {
            readOn(sink);
        } catch (TopicAuthorizationException e) {
            if (!optional.containsAll(e.unauthorizedTopics()) || !denied.addAll(e.unauthorizedTopics())) {
                throw e;
            }
            deniedAtNanos = System.nanoTime();
            for (String topic : e.unauthorizedTopics()) {
                goOnWithout(topic, "ACLs deny Read on it");
                unfollow(topic);
            }
            readWhatIsAllowed(sink);
        }
    }

    void cancel() {
        reader.cancel();
    }

    void close() {
        reader.close();
    }

    private void readOn(Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        List<TopicPartition> partitions = new ArrayList<>();
        followed.keySet().forEach(topic -> partitions.addAll(reader.partitionsOf(topic)));
        Map<TopicPartition, Long> ends = reader.committedEnds(partitions);
        reader.checkPositions();
        if (ends.entrySet().stream().anyMatch(end -> kept(end.getKey(), end.getValue()) < readUntil(end.getKey()))) {
            identify();
            ends.keySet().removeIf(partition -> !followed.containsKey(partition.topic()));
            ends.forEach(this::goBack);
        }
        reader.readUntil(ends, record -> {
            take(record, sink);
            return true;
        });
        ends.forEach((partition, end) -> topicOf(partition).readUntil().put(partition, end));
    }

    private void take(ConsumerRecord<byte[], byte[]> record, Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        reportLossFrom(partition, record.offset());
        KeyOrder order = topicOf(partition).order();
        if (order.isNewest(record)) {
            sink.accept(record);
        }
        order.scatteredKey()
                .ifPresent(key -> warnings.once(("%s holds the key %s in several partitions, so the record with the"
                                + " newest timestamp holds. Give librdkafka clients partitioner=murmur2_random")
                        .formatted(record.topic(), Ids.quote(key))));
    }

    /** How much of what has been read is still there. The consumer moves back by itself to where the logs part. */
    private long kept(TopicPartition partition, long end) {
        boolean begun = readUntil(partition) > 0 && reader.followed().contains(partition);
        return begun ? Math.min(end, reader.position(partition)) : 0;
    }

    private void goBack(TopicPartition partition, long end) {
        long kept = kept(partition, end);
        if (kept < readUntil(partition)) {
            reportLossFrom(partition, kept);
            reader.followFrom(Map.of(partition, kept));
        }
    }

    private void reportLossFrom(TopicPartition partition, long offset) {
        long readUntil = readUntil(partition);
        if (offset < readUntil) {
            topicOf(partition).readUntil().put(partition, offset);
            onLoss.accept(
                    partition.topic(),
                    "has lost offsets %d to %d of partition %d, as in an unclean leader election"
                            .formatted(offset, readUntil - 1, partition.partition()));
        }
    }

    /** Follows the topics that there are now, and from its start any that is not the one it was. */
    private void identify() {
        List<String> names = Stream.concat(Stream.of(topics.accessPoints()), optional.stream())
                .filter(topic -> !denied.contains(topic))
                .toList();
        Map<String, TopicFacts> now = TopicFacts.of(cluster, admin, names);
        for (String topic : names) {
            Followed before = followed.get(topic);
            TopicFacts facts = now.get(topic);
            if (before != null && (facts == null || !facts.id().equals(before.id()))) {
                unfollow(topic);
                onLoss.accept(topic, "was deleted with all its records");
            }
            if (facts != null && !followed.containsKey(topic)) {
                follow(topic, facts.id());
            } else if (facts == null && optional.contains(topic)) {
                goOnWithout(topic, "it is missing, or ACLs hide it");
            }
        }
    }

    private void follow(String topic, String id) {
        followed.put(topic, new Followed(id, new KeyOrder(), new HashMap<>()));
        reader.starts(reader.partitionsOf(topic)).forEach((partition, start) -> {
            if (start > 0) {
                warnings.once("The records before offset %d of %s have been deleted; write again what only they held"
                        .formatted(start, partition));
            }
        });
    }

    private void unfollow(String topic) {
        followed.remove(topic);
        reader.unfollow(topic);
    }

    private void goOnWithout(String topic, String why) {
        warnings.once(
                "Going on without the topic %s: %s. To %s, create it with cleanup.policy=compact, and grant Read on it"
                        .formatted(
                                topic,
                                why,
                                topic.equals(topics.profiles()) ? "use profiles" : "obey 'wpcs beams off'"));
    }

    private long readUntil(TopicPartition partition) {
        return topicOf(partition).readUntil().getOrDefault(partition, 0L);
    }

    private Followed topicOf(TopicPartition partition) {
        return Objects.requireNonNull(followed.get(partition.topic()));
    }
}
