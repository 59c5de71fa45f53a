package io.wpcs.cluster;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topic to create.
 *
 * @param needed the configs that wpcs cannot do without, and those that the user asked for
 * @param optional those that it leaves out if the cluster refuses them
 */
record TopicPlan(String name, int partitions, int replicas, Map<String, String> needed, Map<String, String> optional) {
    private static final Logger LOG = LoggerFactory.getLogger(TopicPlan.class);

    KafkaFuture<Void> submit(Admin admin) {
        return request(admin, false);
    }

    private KafkaFuture<Void> request(Admin admin, boolean validateOnly) {
        Map<String, String> configs = new TreeMap<>(optional);
        configs.putAll(needed);
        return admin.createTopics(
                        List.of(new NewTopic(name, partitions, (short) replicas).configs(configs)),
                        new CreateTopicsOptions().validateOnly(validateOnly))
                .all();
    }

    /** Waits for what was submitted. After a refusal it tries again, with fewer optional configs each time. */
    void finish(Cluster cluster, Admin admin, KafkaFuture<Void> submitted) {
        try {
            cluster.await(submitted, "Describe or Create on the topic " + name);
        } catch (ClusterException e) {
            if (Failures.causedBy(e, TopicExistsException.class)) {
                return;
            }
            if (!isRefusal(e)) {
                throw e;
            }
            String reason = Failures.rootWords(e);
            Map<String, String> dropped = blamed(cluster, admin, reason);
            if (dropped.isEmpty()) {
                throw new ClusterException(
                        "Kafka at %s refuses to create %s: %s. Change partitions, replicationFactor or topicConfig, or create it yourself"
                                .formatted(cluster, name, reason),
                        e,
                        false);
            }
            TopicPlan lesser = without(dropped);
            lesser.finish(cluster, admin, lesser.submit(admin));
            LOG.warn("Created {} without {}; topicConfig can give other values. Kafka said: {}", name, dropped, reason);
        }
    }

    private TopicPlan without(Map<String, String> dropped) {
        Map<String, String> kept = new TreeMap<>(optional);
        kept.keySet().removeAll(dropped.keySet());
        return new TopicPlan(name, partitions, replicas, needed, kept);
    }

    /** The optional configs that the refusal names; else one without which the rest would pass; else all. */
    private Map<String, String> blamed(Cluster cluster, Admin admin, String reason) {
        Map<String, String> all = new TreeMap<>(optional);
        all.keySet().removeAll(needed.keySet());
        Map<String, String> named = new TreeMap<>(all);
        named.keySet().removeIf(key -> !reason.contains(key));
        return !named.isEmpty()
                ? named
                : all.entrySet().stream()
                        .map(config -> Map.of(config.getKey(), config.getValue()))
                        .filter(one -> without(one).wouldPass(cluster, admin))
                        .findFirst()
                        .orElse(all);
    }

    private boolean wouldPass(Cluster cluster, Admin admin) {
        try {
            cluster.await(request(admin, true));
            return true;
        } catch (ClusterException e) {
            return false;
        }
    }

    private static boolean isRefusal(ClusterException e) {
        // Kafka counts a denial among the invalid configurations.
        return !Failures.causedBy(e, AuthorizationException.class)
                && (Failures.causedBy(e, PolicyViolationException.class)
                        || Failures.causedBy(e, InvalidConfigurationException.class)
                        || Failures.causedBy(e, InvalidRequestException.class));
    }
}
