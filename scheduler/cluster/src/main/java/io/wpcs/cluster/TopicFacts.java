package io.wpcs.cluster;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * A topic as it is now.
 *
 * @param id changes if the topic is deleted and created again
 */
public record TopicFacts(String id, int partitions, int replicas) {
    /** By name, with one request. A topic that is missing, or hidden by ACLs, is left out. */
    public static Map<String, TopicFacts> of(Cluster cluster, Admin admin, Collection<String> topics) {
        Map<String, TopicFacts> facts = new HashMap<>();
        admin.describeTopics(topics)
                .topicNameValues()
                .forEach((name, call) -> ifShown(cluster, call).ifPresent(topic -> facts.put(name, of(topic))));
        return facts;
    }

    static TopicFacts of(TopicDescription topic) {
        return new TopicFacts(
                topic.topicId().toString(),
                topic.partitions().size(),
                topic.partitions().get(0).replicas().size());
    }

    /** Each topic's configs, likewise. */
    public static Map<String, Map<String, String>> configs(Cluster cluster, Admin admin, Collection<String> topics) {
        List<ConfigResource> resources =
                topics.stream().map(TopicFacts::resource).toList();
        Map<String, Map<String, String>> configs = new HashMap<>();
        admin.describeConfigs(resources)
                .values()
                .forEach((topic, call) ->
                        ifShown(cluster, call).ifPresent(config -> configs.put(topic.name(), values(config))));
        return configs;
    }

    static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    static Map<String, String> values(Config config) {
        Map<String, String> values = new HashMap<>();
        config.entries().stream()
                .filter(entry -> entry.value() != null)
                .forEach(entry -> values.put(entry.name(), entry.value()));
        return values;
    }

    private static <T> Optional<T> ifShown(Cluster cluster, KafkaFuture<T> call) {
        try {
            return Optional.of(cluster.await(call));
        } catch (ClusterException e) {
            if (Failures.causedBy(e, UnknownTopicOrPartitionException.class)
                    || Failures.causedBy(e, AuthorizationException.class)) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
