package io.wpcs.pipeline.window;

import io.wpcs.cluster.KeyPartition;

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
        return KeyPartition.of(accessPointId, partitions);
    }
}
