package io.wpcs.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Creates the topics that are missing, and checks that those that exist can keep the promises.
 *
 * @param partitions for the topics that are created; the state topic always follows the feedback topic
 * @param replicationFactor for the topics that are created, or {@link #AUTOMATIC}
 */
public record TopicSetup(Cluster cluster, Topics topics, int partitions, int replicationFactor) {
    /** Three replicas, or one on each broker of a smaller cluster. */
    public static final int AUTOMATIC = 0;

    public static final int DEFAULT_PARTITIONS = 6;

    private static final int SAFE_REPLICAS = 3;
    private static final String LOG_APPEND_TIME = "LogAppendTime";
    private static final String COMPACT = "compact";
    private static final Duration PROPAGATION_PAUSE = Duration.ofMillis(50);
    private static final int PROPAGATION_TRIES = 200;

    /** Small segments, because the newest is never compacted and every hand-over reads it. */
    private static final Map<String, String> STATE_CONFIG = Map.of(
            CLEANUP_POLICY_CONFIG,
            COMPACT,
            MESSAGE_TIMESTAMP_TYPE_CONFIG,
            LOG_APPEND_TIME,
            SEGMENT_BYTES_CONFIG,
            String.valueOf(8 << 20),
            DELETE_RETENTION_MS_CONFIG,
            String.valueOf(Duration.ofMinutes(30).toMillis()));

    /** The feedback topic as it is now. Its id changes if it is deleted and created again. */
    public record Layout(int partitions, String topicId) {}

    /** With the default partitions and replication. */
    public static TopicSetup of(Cluster cluster, Topics topics) {
        return new TopicSetup(cluster, topics, DEFAULT_PARTITIONS, AUTOMATIC);
    }

    /**
     * Makes the topics ready. Safe to run from several processes at once.
     *
     * @throws ClusterException if the cluster cannot be reached, or a topic is unfit
     */
    public void ensure() {
        try (Admin admin = cluster.connect()) {
            ensure(admin);
        }
    }

    public Layout ensure(Admin admin) {
        Set<String> existing = cluster.await(admin.listTopics().names());
        int feedbackPartitions = existing.contains(topics.feedback())
                ? describe(admin, topics.feedback()).partitions().size()
                : partitions;
        create(admin, existing, feedbackPartitions);
        Layout layout = layout(admin);
        require(admin, topics.feedback(), MESSAGE_TIMESTAMP_TYPE_CONFIG, LOG_APPEND_TIME, "rounds close by it");
        require(admin, topics.state(), CLEANUP_POLICY_CONFIG, COMPACT, "expired state lets a round be decided twice");
        require(admin, topics.accessPoints(), CLEANUP_POLICY_CONFIG, COMPACT, "settings would expire");
        require(admin, topics.profiles(), CLEANUP_POLICY_CONFIG, COMPACT, "profiles would expire");
        return layout;
    }

    public Layout layout(Admin admin) {
        TopicDescription feedback = describe(admin, topics.feedback());
        int count = feedback.partitions().size();
        int stateCount = describe(admin, topics.state()).partitions().size();
        if (count != stateCount) {
            throw new ClusterException("%s has %d partitions but %s has %d, so a round could be decided twice. %s %s"
                    .formatted(
                            topics.feedback(),
                            count,
                            topics.state(),
                            stateCount,
                            "If the state topic is still empty, delete it and wpcs creates it anew.",
                            repartitioningCure(stateCount)));
        }
        return new Layout(count, feedback.topicId().toString());
    }

    String repartitioningCure(int originalPartitions) {
        return "To go on, create %s again with %d partitions; to use more, move to a new topicPrefix."
                .formatted(topics.feedback(), originalPartitions);
    }

    private void create(Admin admin, Set<String> existing, int feedbackPartitions) {
        int replicas = replicationFactor == AUTOMATIC
                ? Math.min(
                        SAFE_REPLICAS,
                        cluster.await(admin.describeCluster().nodes()).size())
                : replicationFactor;
        Map<String, String> stamped = Map.of(MESSAGE_TIMESTAMP_TYPE_CONFIG, LOG_APPEND_TIME);
        List<NewTopic> missing = Stream.of(
                        topic(topics.feedback(), feedbackPartitions, replicas, stamped),
                        topic(topics.state(), feedbackPartitions, replicas, STATE_CONFIG),
                        topic(topics.accessPoints(), 1, replicas, Map.of(CLEANUP_POLICY_CONFIG, COMPACT)),
                        topic(topics.profiles(), 1, replicas, Map.of(CLEANUP_POLICY_CONFIG, COMPACT)),
                        topic(topics.decisions(), feedbackPartitions, replicas, Map.of()),
                        topic(topics.telemetry(), feedbackPartitions, replicas, Map.of()),
                        topic(topics.rejected(), feedbackPartitions, replicas, Map.of()))
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        admin.createTopics(missing).values().forEach((name, creation) -> {
            try {
                cluster.await(creation, "Describe or Create on the topic " + name);
            } catch (ClusterException e) {
                if (!Failures.causedBy(e, TopicExistsException.class)) {
                    throw e;
                }
            }
        });
        missing.forEach(topic -> awaitLeaders(admin, topic.name()));
    }

    /**
     * A topic is announced before its leaders are ready. If one refuses a producer's first batch and takes the second, the
     * first is out of sequence for good, and is lost when it times out.
     */
    private void awaitLeaders(Admin admin, String topic) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        describe(admin, topic)
                .partitions()
                .forEach(info -> ends.put(new TopicPartition(topic, info.partition()), OffsetSpec.latest()));
        onceKnown(() -> admin.listOffsets(ends).all(), "Describe on the topic " + topic);
    }

    private static NewTopic topic(String name, int partitions, int replicas, Map<String, String> config) {
        Map<String, String> all = new HashMap<>(config);
        all.put(MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= SAFE_REPLICAS ? "2" : "1");
        return new NewTopic(name, partitions, (short) replicas).configs(all);
    }

    private void require(Admin admin, String topic, String key, String needed, String why) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Map<ConfigResource, Config> configs = onceKnown(
                () -> admin.describeConfigs(List.of(resource)).all(), "DescribeConfigs on the topic " + topic);
        String actual = configs.values().iterator().next().get(key).value();
        if (!needed.equals(actual)) {
            throw new ClusterException(("%s has %s=%s but needs %s (%s). Run: kafka-configs.sh --bootstrap-server %s"
                            + " --alter --entity-type topics --entity-name %1$s --add-config %2$s=%4$s")
                    .formatted(topic, key, actual, needed, why, cluster.bootstrapServers()));
        }
    }

    private TopicDescription describe(Admin admin, String topic) {
        return onceKnown(() -> admin.describeTopics(List.of(topic)).allTopicNames(), "Describe on the topic " + topic)
                .values()
                .iterator()
                .next();
    }

    /** A topic that was just created takes a moment to reach every broker. */
    private <T> T onceKnown(Supplier<KafkaFuture<T>> call, String needed) {
        for (int tries = 1; ; tries++) {
            try {
                return cluster.await(call.get(), needed);
            } catch (ClusterException e) {
                if (tries == PROPAGATION_TRIES || !Failures.causedBy(e, UnknownTopicOrPartitionException.class)) {
                    throw e;
                }
                LockSupport.parkNanos(PROPAGATION_PAUSE.toNanos());
            }
        }
    }
}
