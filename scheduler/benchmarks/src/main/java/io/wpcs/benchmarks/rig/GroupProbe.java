package io.wpcs.benchmarks.rig;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;

/** Asks the broker how far a consumer group has come in a topic, so that every program is judged from outside. */
public final class GroupProbe implements AutoCloseable {
    private final Cluster cluster;
    private final Admin admin;
    private final String group;
    private final Map<TopicPartition, OffsetSpec> latest = new HashMap<>();

    public GroupProbe(Cluster cluster, String group, String topic) {
        this.cluster = cluster;
        this.admin = cluster.connect();
        this.group = group;
        cluster.await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .flatMap(description -> description.partitions().stream())
                .forEach(info -> latest.put(new TopicPartition(topic, info.partition()), OffsetSpec.latest()));
    }

    /** Whether the group is stable and holds all the topic's partitions. */
    public boolean joined() {
        try {
            return cluster.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                            .filter(description -> description.groupState() == GroupState.STABLE)
                            .flatMap(description -> description.members().stream())
                            .flatMap(member -> member.assignment().topicPartitions().stream())
                            .filter(latest::containsKey)
                            .count()
                    == latest.size();
        } catch (ClusterException noSuchGroupYet) {
            return false;
        }
    }

    /** The ends of the topic's partitions, with the records of an open transaction. */
    public Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> ends = new HashMap<>();
        cluster.await(admin.listOffsets(latest).all()).forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** How many records before these ends the group has not committed. */
    public long lag(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                cluster.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            OffsetAndMetadata offset = committed.get(end.getKey());
            lag += Math.max(0, end.getValue() - (offset == null ? 0 : offset.offset()));
        }
        return lag;
    }

    @Override
    public void close() {
        admin.close();
    }
}
