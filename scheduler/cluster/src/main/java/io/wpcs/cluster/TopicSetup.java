package io.wpcs.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates the topics that are missing, and checks that those that exist can keep the promises.
 *
 * @param partitions for the topics that are created, or {@link #AUTOMATIC}; they follow a feedback topic that exists
 * @param replicationFactor for the topics that are created, or {@link #AUTOMATIC}
 */
public record TopicSetup(Cluster cluster, Topics topics, int partitions, int replicationFactor, TopicOptions options) {
    /** {@link #DEFAULT_PARTITIONS}. Three replicas, or one on each broker of a smaller cluster. */
    public static final int AUTOMATIC = 0;

    public static final int DEFAULT_PARTITIONS = 6;

    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final int SAFE_REPLICAS = 3;
    private static final Duration PROPAGATION_PAUSE = Duration.ofMillis(50);
    private static final int PROPAGATION_TRIES = 200;

    /** Small segments, because the newest is never compacted and every hand-over reads it. */
    private static final Map<String, String> STATE_CONFIG = Map.of(
            MESSAGE_TIMESTAMP_TYPE_CONFIG,
            TopicRules.LOG_APPEND_TIME,
            SEGMENT_BYTES_CONFIG,
            String.valueOf(2 << 20),
            DELETE_RETENTION_MS_CONFIG,
            String.valueOf(Duration.ofMinutes(30).toMillis()));

    /** To a scheduler that has missed a tombstone, a removal looks like a loss, and it keeps its copy in force. */
    private static final Map<String, String> LASTING_TOMBSTONES = Map.of(
            DELETE_RETENTION_MS_CONFIG, String.valueOf(Duration.ofDays(3650).toMillis()));

    /** The feedback topic as it is now. Its id changes if it is deleted and created again. */
    public record Layout(int partitions, String topicId) {}

    /** Refuses a config that a scheduler would refuse. */
    public TopicSetup {
        TopicRules rules = new TopicRules(cluster, topics);
        for (String topic : rules.names()) {
            options.wanted(topic.substring(topics.prefix().length())).forEach((key, value) -> {
                if (rules.forbids(topic, key, value)) {
                    throw new IllegalArgumentException(
                            "topicConfig cannot give " + topic + " " + key + "=" + value + ": wpcs would refuse it");
                }
            });
        }
    }

    /** With the default options. */
    public TopicSetup(Cluster cluster, Topics topics, int partitions, int replicationFactor) {
        this(cluster, topics, partitions, replicationFactor, TopicOptions.DEFAULT);
    }

    /** With the default partitions and replication. */
    public static TopicSetup of(Cluster cluster, Topics topics) {
        return new TopicSetup(cluster, topics, AUTOMATIC, AUTOMATIC);
    }

    /**
     * Makes the topics ready. Safe to run from several processes at once. It is no failure if the cluster
     * refuses to create one that is {@link TopicRules#optional}.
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
                : partitions == AUTOMATIC ? DEFAULT_PARTITIONS : partitions;
        create(admin, existing, feedbackPartitions);
        Layout layout = layout(admin);
        Map<String, Map<String, String>> configs = new HashMap<>(TopicFacts.configs(cluster, admin, rules().names()));
        for (String topic : List.of(topics.feedback(), topics.state(), topics.accessPoints())) {
            configs.computeIfAbsent(topic, unseen -> configOf(admin, topic));
        }
        rules().check(configs);
        return layout;
    }

    /** Creates a further stream of one partition, with the feedback's replicas and retention, unless it exists. */
    public void createStream(Admin admin, String topic) {
        int replicas = describe(admin, topics.feedback())
                .partitions()
                .get(0)
                .replicas()
                .size();
        TopicPlan plan = plan(topic, 1, replicas, Map.of(), options.ofStreams());
        plan.finish(cluster, admin, plan.submit(admin));
        awaitLeaders(admin, topic);
    }

    public TopicRules rules() {
        return new TopicRules(cluster, topics);
    }

    /** In words, what the user has asked for and does not get, because wpcs leaves existing topics alone. */
    public List<String> unmetWishes(Map<String, TopicFacts> facts, Map<String, Map<String, String>> configs) {
        List<String> unmet = new ArrayList<>();
        TopicFacts feedback = facts.get(topics.feedback());
        if (feedback != null && partitions != AUTOMATIC && partitions != feedback.partitions()) {
            unmet.add("partitions is %d, but %s exists with %d, and keeps them. %s"
                    .formatted(
                            partitions,
                            topics.feedback(),
                            feedback.partitions(),
                            partitions > feedback.partitions()
                                    ? "To grow, stop the schedulers and run: wpcs repartition --partitions "
                                            + partitions
                                    : "Kafka cannot remove partitions, and wpcs repartition only adds them"));
        }
        List<String> replicated = new TreeMap<>(facts)
                .entrySet().stream()
                        .filter(topic -> topic.getValue().replicas() != replicationFactor)
                        .map(topic ->
                                topic.getKey() + " has " + topic.getValue().replicas())
                        .toList();
        if (replicationFactor != AUTOMATIC && !replicated.isEmpty()) {
            unmet.add("replicationFactor is %d, but %s. To change existing topics, use kafka-reassign-partitions.sh"
                    .formatted(replicationFactor, String.join(", ", replicated)));
        }
        new TreeMap<>(configs)
                .forEach((topic, actual) -> wanted(topic).forEach((key, value) -> {
                    if (!value.equals(actual.get(key))) {
                        unmet.add(
                                "The settings ask for %s=%s, but %s exists with %s. To change it, use kafka-configs.sh"
                                        .formatted(key, value, topic, actual.getOrDefault(key, "no such config")));
                    }
                }));
        return unmet;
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
                            repartitioningCure(count, stateCount)));
        }
        return new Layout(count, feedback.topicId().toString());
    }

    private String repartitioningCure(int count, int stateCount) {
        return "Otherwise create %s again with %d partitions, or stop the schedulers and run: wpcs repartition --partitions %d"
                .formatted(topics.feedback(), stateCount, Math.max(count, stateCount));
    }

    private void create(Admin admin, Set<String> existing, int feedbackPartitions) {
        int replicas = replicationFactor == AUTOMATIC
                ? Math.min(
                        SAFE_REPLICAS,
                        cluster.await(admin.describeCluster().nodes()).size())
                : replicationFactor;
        Map<TopicPlan, KafkaFuture<Void>> submitted = new LinkedHashMap<>();
        plans(feedbackPartitions, replicas).stream()
                .filter(plan -> !existing.contains(plan.name()))
                .forEach(plan -> submitted.put(plan, plan.submit(admin)));
        submitted.forEach((plan, creation) -> {
            try {
                plan.finish(cluster, admin, creation);
                awaitLeaders(admin, plan.name());
                // An optional one is missing after an upgrade too.
                if (existing.contains(topics.state()) && !rules().optional().contains(plan.name())) {
                    LOG.warn("{} was missing, and is now empty. If it was deleted, its records are lost", plan.name());
                }
            } catch (ClusterException e) {
                if (e.isPassing() || !rules().optional().contains(plan.name())) {
                    throw e;
                }
            }
        });
    }

    private List<TopicPlan> plans(int count, int replicas) {
        Map<String, String> stamped = Map.of(MESSAGE_TIMESTAMP_TYPE_CONFIG, TopicRules.LOG_APPEND_TIME);
        Map<String, String> compacted = Map.of(CLEANUP_POLICY_CONFIG, TopicRules.COMPACT);
        Map<String, String> stream = options.ofStreams();
        return List.of(
                plan(topics.feedback(), count, replicas, stamped, stream),
                plan(topics.state(), count, replicas, compacted, STATE_CONFIG),
                plan(topics.accessPoints(), 1, replicas, compacted, LASTING_TOMBSTONES),
                plan(topics.profiles(), 1, replicas, compacted, LASTING_TOMBSTONES),
                plan(BeamsTopic.nameIn(topics), 1, replicas, compacted, stamped),
                plan(topics.decisions(), count, replicas, Map.of(), stream),
                plan(topics.telemetry(), count, replicas, Map.of(), stream),
                plan(topics.rejected(), count, replicas, Map.of(), stream));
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

    private TopicPlan plan(
            String name, int count, int replicas, Map<String, String> needed, Map<String, String> optional) {
        Map<String, String> allNeeded = new HashMap<>(needed);
        allNeeded.putAll(wanted(name));
        Map<String, String> allOptional = new HashMap<>(optional);
        allOptional.put(MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= SAFE_REPLICAS ? "2" : "1");
        return new TopicPlan(name, count, replicas, allNeeded, allOptional);
    }

    private Map<String, String> wanted(String topic) {
        return options.wanted(topic.substring(topics.prefix().length()));
    }

    private Map<String, String> configOf(Admin admin, String topic) {
        Map<ConfigResource, Config> configs = onceKnown(
                () -> admin.describeConfigs(List.of(TopicFacts.resource(topic))).all(),
                "DescribeConfigs on the topic " + topic);
        return TopicFacts.values(configs.values().iterator().next());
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
