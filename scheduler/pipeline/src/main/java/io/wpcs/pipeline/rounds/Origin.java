package io.wpcs.pipeline.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.utils.Utils;

/**
 * What a partition's state belongs to. Stored with it, so that a later owner notices a change.
 *
 * @param topicId of the feedback topic
 * @param partitions of the feedback topic
 * @param groupId of the schedulers
 */
public record Origin(String topicId, int partitions, String groupId) {
    /** The partition that owns an access point: the one that Kafka's Java producer gives its id. */
    public int partitionOf(String accessPointId) {
        return Utils.toPositive(Utils.murmur2(accessPointId.getBytes(UTF_8))) % partitions;
    }
}
