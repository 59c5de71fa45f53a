package io.wpcs.operations.repartition;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreatePartitionsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Takes one topic from {@code before} partitions to {@code count}, which may be the same. */
record TopicGrowth(Cluster cluster, Admin admin, String topic, int before, int count) {
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int TRIES = 200;

    /** Asks whether Kafka would allow it. */
    void check() {
        request(true);
    }

    /** Returns once every partition has a leader that answers. */
    void apply() {
        request(false);
        for (int tries = 1; ; tries++) {
            try {
                cluster.offsets(admin, partitions(topic, count), OffsetSpec.latest());
                return;
            } catch (ClusterException e) {
                if (tries == TRIES || !Failures.causedBy(e, UnknownTopicOrPartitionException.class)) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    static List<TopicPartition> partitions(String topic, int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
    }

    private void request(boolean onlyAsk) {
        if (before == count) {
            return;
        }
        try {
            cluster.await(
                    admin.createPartitions(
                                    Map.of(topic, NewPartitions.increaseTo(count)),
                                    new CreatePartitionsOptions().validateOnly(onlyAsk))
                            .all(),
                    "Alter on the topic " + topic);
        } catch (ClusterException e) {
            throw Failures.causedBy(e, AuthorizationException.class)
                    ? e
                    : new ClusterException("cannot give " + topic + " " + count + " partitions: " + e.getMessage());
        }
    }
}
