package io.wpcs.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * How to reach Kafka. Every client's configuration is: common defaults, the caller's tuning, the user's properties.
 *
 * @param bootstrapServers comma-separated {@code host:port} pairs
 * @param properties the user's {@code kafka.*} settings, without that prefix
 */
public record Cluster(String bootstrapServers, Map<String, String> properties) {
    private static final int ADMIN_TIMEOUT_MS = 8000;

    /** Exactly-once delivery depends on these values. */
    private static final Map<String, Set<String>> PINNED = Map.of(
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, Set.of("false"),
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, Set.of("read_committed"),
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, Set.of("earliest"),
            ConsumerConfig.GROUP_PROTOCOL_CONFIG, Set.of("classic"),
            ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, Set.of(),
            ProducerConfig.ACKS_CONFIG, Set.of("all", "-1"),
            ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, Set.of("true"),
            ProducerConfig.TRANSACTIONAL_ID_CONFIG, Set.of());

    /** Refuses properties that would break exactly-once delivery. */
    public Cluster {
        properties = Map.copyOf(properties);
        properties.forEach((key, value) -> {
            Set<String> allowed = PINNED.get(key);
            if (allowed != null && allowed.stream().noneMatch(value::equalsIgnoreCase)) {
                throw new IllegalArgumentException(
                        "kafka." + key + " cannot be set to " + value + ": exactly-once delivery depends on it");
            }
        });
    }

    /** A cluster that needs no further properties. */
    public static Cluster at(String bootstrapServers) {
        return new Cluster(bootstrapServers, Map.of());
    }

    /** For a {@code read_committed} consumer of bytes that is in no group and starts from the earliest record. */
    public Map<String, Object> consumerConfig(Map<String, ?> tuning) {
        Map<String, Object> config = layered(tuning);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        config.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.putIfAbsent(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        return config;
    }

    /** For an idempotent producer of bytes. */
    public Map<String, Object> producerConfig(Map<String, ?> tuning) {
        Map<String, Object> config = layered(tuning);
        config.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        config.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        config.putIfAbsent(ProducerConfig.SEND_BUFFER_CONFIG, -1);
        return config;
    }

    /**
     * An admin client that has reached the cluster. The caller closes it.
     *
     * @throws ClusterException with the address and the cause, if it cannot
     */
    public Admin connect() {
        String protocol = properties.getOrDefault(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT");
        if (protocol.toUpperCase(Locale.ROOT).endsWith("PLAINTEXT")) {
            PlaintextProbe.check(bootstrapServers);
        }
        Admin admin;
        try {
            admin = Admin.create(layered(Map.of(
                    AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                    adminTimeoutMs(),
                    AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
                    ADMIN_TIMEOUT_MS / 2)));
        } catch (KafkaException e) {
            throw explain(e);
        }
        try {
            await(admin.describeCluster().clusterId());
            return admin;
        } catch (ClusterException e) {
            admin.close(Duration.ZERO);
            // A broker that expects a sign-in, or no TLS, just hangs up, which a client reports as silence.
            throw Failures.causedBy(e, TimeoutException.class)
                    ? new ClusterException(e.getMessage() + "; check the address and kafka.security.protocol", e, true)
                    : e;
        }
    }

    /** Throws what {@link #connect} would. */
    public void checkReachable() {
        connect().close(Duration.ZERO);
    }

    /** As {@link #await(KafkaFuture)}, and names what was denied: Kafka's own message does not. */
    public <T> T await(KafkaFuture<T> call, String operationAndResource) {
        try {
            return await(call);
        } catch (ClusterException e) {
            if (Failures.causedBy(e, AuthorizationException.class)) {
                throw denial(operationAndResource, e);
            }
            throw e;
        }
    }

    ClusterException denial(String operationAndResource, Exception cause) {
        return new ClusterException(
                "Kafka at " + this + " denies " + operationAndResource + "; check the ACLs", cause, false);
    }

    /** The result of an admin call, or its failure as a {@link ClusterException}. */
    public <T> T await(KafkaFuture<T> call) {
        try {
            return call.get();
        } catch (ExecutionException e) {
            throw explain(e);
        } catch (InterruptedException e) {
            throw explain(new InterruptException(e));
        }
    }

    /** Asks for one kind of offset of each partition. The latest is the high watermark, open transactions or not. */
    public Map<TopicPartition, Long> offsets(Admin admin, Collection<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        offsetsWithEpochs(admin, partitions, which).forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    /** The same. With the latest offset comes the leader's own epoch. */
    public Map<TopicPartition, ListOffsetsResultInfo> offsetsWithEpochs(
            Admin admin, Collection<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> question = new HashMap<>();
        partitions.forEach(partition -> question.put(partition, which));
        return await(admin.listOffsets(question).all());
    }

    /** A client's exception as one line that names this cluster and the cause. */
    public ClusterException explain(Throwable failure) {
        return Failures.explain(failure, bootstrapServers);
    }

    /** The same cluster for another member of the group. It changes nothing unless {@code group.instance.id} is set. */
    public Cluster withInstanceIdSuffix(String suffix) {
        Map<String, String> changed = new HashMap<>(properties);
        changed.computeIfPresent(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, (key, id) -> id + suffix);
        return new Cluster(bootstrapServers, changed);
    }

    /** The failure for a topic that should be there. */
    public ClusterException missingTopic(String topic) {
        return new ClusterException("Kafka at " + this + " has no topic " + topic + "; check topicPrefix");
    }

    /** Leaves out the properties, which may hold secrets. */
    @Override
    public String toString() {
        return bootstrapServers;
    }

    /** Kafka refuses a call timeout below the request timeout, which the user may have raised. */
    private String adminTimeoutMs() {
        return properties.getOrDefault(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, String.valueOf(ADMIN_TIMEOUT_MS));
    }

    private Map<String, Object> layered(Map<String, ?> tuning) {
        Map<String, Object> config = new HashMap<>();
        config.put(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, 500);
        config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        config.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        config.putAll(tuning);
        config.putAll(properties);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return config;
    }
}
