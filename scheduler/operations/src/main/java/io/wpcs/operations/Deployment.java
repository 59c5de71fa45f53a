package io.wpcs.operations;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/** Where one set of schedulers keeps its topics, and how to read them. */
public record Deployment(Cluster cluster, Topics topics, String groupId, Codecs codecs) {
    /** A reader of what is there already, for the caller to close. */
    public TopicReader reader() {
        return TopicReader.open(cluster, ReadMode.TO_THE_END);
    }

    /** The schedulers, as Kafka knows them. */
    public Instances instances(Admin admin) {
        return new Instances(cluster, admin, groupId, topics.feedback());
    }

    public boolean hasTopic(String topic) {
        try (TopicReader reader = reader()) {
            return !reader.partitionsOf(topic).isEmpty();
        }
    }

    /**
     * A topic's partitions, in order.
     *
     * @throws io.wpcs.cluster.ClusterException if there is no such topic
     */
    public List<TopicPartition> partitions(TopicReader reader, String topic) {
        List<TopicPartition> partitions = reader.partitionsOf(topic);
        if (partitions.isEmpty()) {
            throw cluster.missingTopic(topic);
        }
        return partitions;
    }
}
