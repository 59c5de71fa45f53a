package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.schemas.Topics;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * The compacted topic of the orders that make up {@link Beams}. A key is an access point's id, or a NUL for all, and a value
 * is {@code on} or {@code off}. Any other value counts as off. Orders are in partition 0, so that they have one sequence.
 */
public record BeamsTopic(Cluster cluster, String name) {
    private static final String ALL = "\0";
    private static final byte[] ON = "on".getBytes(UTF_8);
    private static final byte[] OFF = "off".getBytes(UTF_8);

    /** That of a deployment. */
    public static BeamsTopic of(Cluster cluster, Topics topics) {
        return new BeamsTopic(cluster, nameIn(topics));
    }

    public static String nameIn(Topics topics) {
        return topics.prefix() + "beams";
    }

    /** Empty if the record has no key, or is in another partition. */
    public static Optional<Beams.Order> order(ConsumerRecord<byte[], byte[]> record) {
        if (record.key() == null || record.partition() != 0) {
            return Optional.empty();
        }
        String key = new String(record.key(), UTF_8);
        return Optional.of(new Beams.Order(
                key.equals(ALL) ? null : key, !Arrays.equals(record.value(), ON), record.offset(), record.timestamp()));
    }

    /** As they are now. All are on if there is no such topic, as with an older release. */
    public Beams read() {
        try (BeamsFollower follower = new BeamsFollower(this)) {
            follower.catchUp();
            return follower.beams();
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    /** The same, for a reader that can do without; empty if ACLs deny Read on the topic. */
    public Optional<Beams> readIfAllowed() {
        try {
            return Optional.of(read());
        } catch (ClusterException e) {
            if (Failures.causedBy(e, AuthorizationException.class)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Gives an order for each of these, or one for all if there are none. Returns once Kafka has them. */
    public Beams.Mark write(Collection<String> accessPointIds, boolean off) {
        List<ProducerRecord<byte[], byte[]>> records = (accessPointIds.isEmpty() ? List.of(ALL) : accessPointIds)
                .stream()
                        .map(key -> new ProducerRecord<>(name, 0, key.getBytes(UTF_8), off ? OFF : ON))
                        .toList();
        RecordMetadata last =
                new CompactedTopic(cluster, name).send(producer -> records).get(records.size() - 1);
        return new Beams.Mark(last.offset() + 1, last.timestamp());
    }
}
