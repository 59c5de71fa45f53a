package io.wpcs.bridge;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing, and keeps asking for them: Kafka's clients wait out an outage in silence. */
final class KafkaWatch implements RetryLoop.Task {
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration SHORT_PAUSE = Duration.ofMillis(50);
    private static final int TIMEOUT_MS = 5000;

    private final BridgeConfig config;
    private final Cluster cluster;
    private volatile boolean topicsReady;

    KafkaWatch(BridgeConfig config) {
        this.config = config;
        this.cluster = config.cluster();
    }

    @Override
    public void run(RetryLoop loop) throws InterruptedException {
        Admin admin = cluster.connect();
        try {
            while (!loop.isStopping()) {
                ensureTopics(admin);
                topicsReady = true;
                loop.working();
                loop.pause(PERIOD);
            }
        } finally {
            topicsReady = false;
            admin.close(Duration.ZERO);
        }
    }

    /** For the other tasks: waits until Kafka answers and has the topics. Returns false if their loop stops first. */
    boolean await(RetryLoop loop) throws InterruptedException {
        while (!topicsReady) {
            if (!loop.pause(SHORT_PAUSE)) {
                return false;
            }
        }
        return true;
    }

    private void ensureTopics(Admin admin) {
        Topics topics = config.topics();
        if (!exists(admin, topics.feedback()) || (config.outlet() != null && !exists(admin, topics.decisions()))) {
            config.setup().ensure(admin);
        }
        if (!exists(admin, BridgeConfig.deadLetters(topics))) {
            config.setup().createStream(admin, BridgeConfig.deadLetters(topics));
        }
    }

    private boolean exists(Admin admin, String topic) {
        try {
            DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS);
            cluster.await(
                    admin.describeTopics(List.of(topic), options).allTopicNames(), "Describe on the topic " + topic);
            return true;
        } catch (ClusterException e) {
            if (Failures.causedBy(e, UnknownTopicOrPartitionException.class)) {
                return false;
            }
            throw e;
        }
    }
}
