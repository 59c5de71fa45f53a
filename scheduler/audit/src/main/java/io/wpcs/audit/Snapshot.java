package io.wpcs.audit;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Position;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A consistent view of topics that are still being written. Kafka has no read across partitions, so it is built in
 * steps, each of which covers the one before:
 *
 * <ol>
 *   <li>The group's offsets say which input must have an outcome by now.
 *   <li>The <em>due</em> offsets are the ends of the logs, so they cover every such outcome.
 *   <li>The <em>end</em> offsets are taken once every transaction with a record below <em>due</em> has finished, so they
 *       cover those transactions whole.
 *   <li>The feedback's end comes last, so it covers all input that those outputs name.
 * </ol>
 *
 * @param progress by feedback partition; absent where the group has no offset
 */
record Snapshot(Extent feedback, Extent decisions, Extent telemetry, Extent rejected, Map<Integer, Position> progress) {
    static Snapshot take(Cluster cluster, Topics topics, String groupId) {
        try (Admin admin = cluster.connect()) {
            return new Camera(cluster, admin).take(topics, groupId);
        }
    }

    Position progress(int partition) {
        return progress.getOrDefault(partition, new Position(0, 0));
    }

    private record Camera(Cluster cluster, Admin admin) {
        private static final Logger LOG = LoggerFactory.getLogger(Snapshot.class);
        private static final Duration PAUSE = Duration.ofMillis(50);
        private static final int PAUSES_BEFORE_NOTICE = 40;
        private static final Duration PATIENCE = Duration.ofMinutes(2);

        /** A horizon from one machine's clock is compared with times from another's. */
        private static final long CLOCK_SLACK_MS = 60_000;

        Snapshot take(Topics topics, String groupId) {
            List<TopicPartition> feedback = partitions(topics.feedback());
            List<TopicPartition> outputs = new ArrayList<>(partitions(topics.decisions()));
            outputs.addAll(partitions(topics.telemetry()));
            outputs.addAll(partitions(topics.rejected()));

            Map<Integer, Position> progress = progress(groupId, topics.feedback());
            Map<TopicPartition, Long> due = settledEnds(outputs);
            Map<TopicPartition, Long> ends = settledEnds(outputs);
            Map<TopicPartition, Long> feedbackEnds = settledEnds(feedback);
            return new Snapshot(
                    extent(topics.feedback(), feedbackEnds, feedbackEnds),
                    extent(topics.decisions(), due, ends),
                    extent(topics.telemetry(), due, ends),
                    extent(topics.rejected(), due, ends),
                    progress);
        }

        private List<TopicPartition> partitions(String topic) {
            try {
                return cluster
                        .await(admin.describeTopics(List.of(topic)).allTopicNames(), "Read on the topic " + topic)
                        .values()
                        .stream()
                        .flatMap(description -> description.partitions().stream())
                        .map(info -> new TopicPartition(topic, info.partition()))
                        .toList();
            } catch (ClusterException e) {
                for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                    if (cause instanceof UnknownTopicOrPartitionException) {
                        throw cluster.missingTopic(topic);
                    }
                }
                throw e;
            }
        }

        private Map<Integer, Position> progress(String groupId, String topic) {
            Map<Integer, Position> progress = new HashMap<>();
            cluster.await(
                            admin.listConsumerGroupOffsets(groupId).partitionsToOffsetAndMetadata(),
                            "Describe on the group " + groupId)
                    .forEach((partition, commit) -> {
                        if (commit != null && partition.topic().equals(topic)) {
                            // A commit by another tool, such as a reset of the offsets, says nothing of the scheduler.
                            Position.fromCommit(commit.offset(), commit.metadata())
                                    .ifPresent(at -> progress.put(partition.partition(), at));
                        }
                    });
            return progress;
        }

        /** The ends of the logs now, returned once no transaction below them is open. */
        private Map<TopicPartition, Long> settledEnds(List<TopicPartition> partitions) {
            Map<TopicPartition, Long> ends = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            for (int pauses = 0; ; pauses++) {
                Optional<TopicPartition> blocked =
                        offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED).entrySet().stream()
                                .filter(stable -> stable.getValue() < at(ends, stable.getKey()))
                                .map(Map.Entry::getKey)
                                .findFirst();
                if (blocked.isEmpty()) {
                    return ends;
                }
                if (System.nanoTime() - deadline > 0) {
                    throw new ClusterException("a transaction in " + blocked.get() + " is still open after "
                            + PATIENCE.toSeconds() + " s; find it with kafka-transactions.sh find-hanging");
                }
                if (pauses == PAUSES_BEFORE_NOTICE) {
                    LOG.info("Waiting for a transaction in {} to end", blocked.get());
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }

        private Extent extent(String topic, Map<TopicPartition, Long> due, Map<TopicPartition, Long> ends) {
            List<TopicPartition> partitions =
                    ends.keySet().stream().filter(p -> p.topic().equals(topic)).toList();
            Map<TopicPartition, Long> starts =
                    offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
            long latest = partitions.stream()
                    .filter(partition -> at(starts, partition) > 0)
                    .mapToLong(this::horizon)
                    .max()
                    .orElse(Extent.NOTHING_EXPIRED);
            List<Extent.Span> spans = new ArrayList<>();
            for (int index = 0; index < partitions.size(); index++) {
                TopicPartition partition = new TopicPartition(topic, index);
                // Even a whole partition has a horizon: if it was added later, its keys' first records lay in others.
                long horizon = latest == Extent.NOTHING_EXPIRED ? latest : Math.min(latest, horizon(partition));
                spans.add(new Extent.Span(
                        index, at(starts, partition), at(due, partition), at(ends, partition), horizon));
            }
            return new Extent(topic, spans);
        }

        /** What was deleted is no newer than the first record left; if none is left, it may be of any age. */
        private long horizon(TopicPartition partition) {
            ListOffsetsResultInfo first = cluster.await(admin.listOffsets(Map.of(partition, OffsetSpec.forTimestamp(0)))
                    .partitionResult(partition));
            return first.offset() < 0 ? Long.MAX_VALUE : first.timestamp() + CLOCK_SLACK_MS;
        }

        private Map<TopicPartition, Long> offsets(
                Collection<TopicPartition> partitions, OffsetSpec spec, IsolationLevel isolation) {
            Map<TopicPartition, OffsetSpec> request = new HashMap<>();
            partitions.forEach(partition -> request.put(partition, spec));
            Map<TopicPartition, Long> offsets = new HashMap<>();
            cluster.await(admin.listOffsets(request, new ListOffsetsOptions(isolation))
                            .all())
                    .forEach((partition, info) -> offsets.put(partition, info.offset()));
            return offsets;
        }

        private static long at(Map<TopicPartition, Long> offsets, TopicPartition partition) {
            return Objects.requireNonNull(offsets.get(partition));
        }
    }
}
