package io.wpcs.operations.status;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.BackwardScan;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * What Kafka shows of the bridges. One that publishes decisions keeps its position as a group's offsets.
 *
 * @param waitingMs for each such group that this user may see, the age of the oldest decision that it has not published
 * @param deadLetters the messages that gave no report lately, counted up to a limit
 */
public record Bridges(SortedMap<String, Long> waitingMs, long deadLetters) {
    private static final long MAX_BYTES = 8L << 20;

    static Bridges read(Deployment deployment, Admin admin, TopicReader reader, long sinceMs, long nowMs) {
        Cluster cluster = deployment.cluster();
        SortedMap<String, Long> waitingMs = new TreeMap<>();
        for (GroupListing group : cluster.await(admin.listGroups().valid())) {
            if (group.groupId().startsWith(deployment.topics().prefix() + "bridge-")) {
                cluster.await(admin.listConsumerGroupOffsets(group.groupId()).partitionsToOffsetAndMetadata())
                        .forEach((partition, position) -> {
                            if (position != null
                                    && partition
                                            .topic()
                                            .equals(deployment.topics().decisions())) {
                                waitingMs.merge(
                                        group.groupId(),
                                        Status.ageAt(reader, partition, position.offset(), nowMs),
                                        Math::max);
                            }
                        });
            }
        }
        return new Bridges(waitingMs, deadLetters(deployment, reader, sinceMs));
    }

    private static long deadLetters(Deployment deployment, TopicReader reader, long sinceMs) {
        AtomicLong count = new AtomicLong();
        try {
            List<TopicPartition> partitions =
                    reader.partitionsOf(deployment.topics().prefix() + "dead-letters");
            if (!partitions.isEmpty()) {
                new BackwardScan(reader, partitions, sinceMs)
                        .takeWhile(MAX_BYTES, record -> count.incrementAndGet() > 0);
            }
        } catch (AuthorizationException notForThisUser) {
            return 0;
        }
        return count.get();
    }
}
