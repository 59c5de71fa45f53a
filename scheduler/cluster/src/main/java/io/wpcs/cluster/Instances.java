package io.wpcs.cluster;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * The schedulers of a deployment, as Kafka knows them. Needs Describe on the group and on the feedback topic. Each call
 * blocks, and throws {@link ClusterException} if Kafka does not answer it.
 */
public record Instances(Cluster cluster, Admin admin, String groupId, String feedbackTopic) {
    /**
     * The group now.
     *
     * @param state {@code EMPTY} also if the group does not exist
     */
    public record Group(GroupState state, List<Instance> instances) {}

    /**
     * A member of the group. One that has died stays listed until its session times out.
     *
     * @param id its {@code kafka.group.instance.id}, or else its client id
     * @param partitions in order; none during a rebalance
     * @param note of one of its commits; empty until it has committed, and for version 0.1.0
     */
    public record Instance(String id, String host, List<Integer> partitions, Optional<CommitNote> note) {
        /** Its {@link InstanceSettings#changed}, if it has told them. */
        public Optional<Map<String, String>> settings() {
            return note.map(CommitNote::settings);
        }
    }

    /**
     * How far a feedback partition is done. An instance commits that at least once a second.
     *
     * @param position empty if no scheduler has committed one
     * @param lag the offsets from the first record that is not handled to the end; 0 if only markers are left
     */
    public record Progress(int partition, Optional<Position> position, long endOffset, long lag) {}

    public Group group() {
        Optional<ConsumerGroupDescription> group = describe(cluster, admin, groupId);
        if (group.isEmpty() || group.get().members().isEmpty()) {
            return new Group(GroupState.EMPTY, List.of());
        }
        List<CommitNote> notes = commits().values().stream()
                .flatMap(commit -> note(commit).stream())
                .toList();
        return new Group(
                group.get().groupState(),
                group.get().members().stream()
                        .map(member -> instance(member, notes))
                        .sorted(Comparator.comparing(Instance::id))
                        .toList());
    }

    /** Of every partition, in order. */
    public List<Progress> progress() {
        List<TopicPartition> partitions = partitions();
        Map<TopicPartition, Long> starts = cluster.offsets(admin, partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> ends = cluster.offsets(admin, partitions, OffsetSpec.latest());
        Map<TopicPartition, @Nullable OffsetAndMetadata> commits = commits();
        return partitions.stream()
                .map(partition -> progress(
                        partition.partition(),
                        commits.get(partition),
                        starts.getOrDefault(partition, 0L),
                        ends.getOrDefault(partition, 0L)))
                .toList();
    }

    /** The note of each partition's last commit, whoever made it, in order. */
    public List<Optional<CommitNote>> notes() {
        List<TopicPartition> partitions = partitions();
        Map<TopicPartition, @Nullable OffsetAndMetadata> commits = commits();
        return partitions.stream()
                .map(partition -> note(commits.get(partition)))
                .toList();
    }

    /** Empty if there is no such group. */
    public static Optional<ConsumerGroupDescription> describe(Cluster cluster, Admin admin, String groupId) {
        try {
            return Optional.ofNullable(cluster.await(
                            admin.describeConsumerGroups(List.of(groupId)).all(), "Describe on the group " + groupId)
                    .get(groupId));
        } catch (ClusterException e) {
            if (Failures.causedBy(e, GroupIdNotFoundException.class)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static Progress progress(int partition, @Nullable OffsetAndMetadata commit, long start, long end) {
        Optional<Position> position =
                commit == null ? Optional.empty() : Position.fromCommit(commit.offset(), commit.metadata());
        long read = note(commit)
                .map(CommitNote::read)
                .or(() -> position.map(Position::handled))
                .orElse(start);
        return new Progress(partition, position, end, Math.max(0, end - Math.max(start, read)));
    }

    private static Instance instance(MemberDescription member, List<CommitNote> notes) {
        String author = CommitNote.authorOf(member.consumerId());
        return new Instance(
                member.groupInstanceId().orElse(member.clientId()),
                member.host().replaceFirst("^/", ""),
                member.assignment().topicPartitions().stream()
                        .map(TopicPartition::partition)
                        .sorted()
                        .toList(),
                notes.stream().filter(note -> note.author().equals(author)).findFirst());
    }

    private static Optional<CommitNote> note(@Nullable OffsetAndMetadata commit) {
        return CommitNote.fromCommit(commit == null ? null : commit.metadata());
    }

    private Map<TopicPartition, @Nullable OffsetAndMetadata> commits() {
        return cluster.await(
                admin.listConsumerGroupOffsets(groupId).partitionsToOffsetAndMetadata(),
                "Describe on the group " + groupId);
    }

    private List<TopicPartition> partitions() {
        try {
            return cluster
                    .await(
                            admin.describeTopics(List.of(feedbackTopic)).allTopicNames(),
                            "Describe on the topic " + feedbackTopic)
                    .values()
                    .stream()
                    .flatMap(topic -> topic.partitions().stream())
                    .map(info -> new TopicPartition(feedbackTopic, info.partition()))
                    .sorted(Comparator.comparingInt(TopicPartition::partition))
                    .toList();
        } catch (ClusterException e) {
            throw Failures.causedBy(e, UnknownTopicOrPartitionException.class)
                    ? cluster.missingTopic(feedbackTopic)
                    : e;
        }
    }
}
