package io.wpcs.operations.status;

import static java.util.Objects.requireNonNull;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.TopicReader;
import io.wpcs.cluster.TopicRules;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.accesspoints.StoredSettings;
import io.wpcs.operations.profiles.StoredProfiles;
import io.wpcs.schemas.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A deployment at one moment. Times are in epoch ms.
 *
 * @param ignoredSettings what is wrong with each record that the schedulers pass over, as is {@code ignoredProfiles}
 * @param lostProfiles the names of those that are in force though their topic has no record of them
 * @param topicFaults topics' configs that are not as they should be
 */
public record Status(
        long at,
        String groupId,
        boolean rebalancing,
        List<Instance> instances,
        List<Partition> partitions,
        RecentOutput recent,
        List<String> ignoredSettings,
        List<String> ignoredProfiles,
        List<String> lostProfiles,
        List<TopicRules.Fault> topicFaults) {

    /**
     * A running scheduler.
     *
     * @param settings those that differ from the defaults; null if it has not said
     */
    public record Instance(
            String id,
            String host,
            List<Integer> partitions,
            long lag,
            @Nullable Map<String, String> settings) {}

    /**
     * A partition of the feedback.
     *
     * @param lag the records that are not handled yet
     * @param waitingMs the age of the oldest of them
     */
    public record Partition(int partition, long lag, long waitingMs) {}

    /**
     * Which beams are off.
     *
     * @param offByDefault whether all are off but the {@code exceptions}; otherwise all are on but those
     */
    public record Switches(boolean offByDefault, NavigableSet<String> exceptions) {
        public static Switches of(Beams beams) {
            return new Switches(beams.offByDefault(), beams.exceptions());
        }
    }

    public long lag() {
        return partitions.stream().mapToLong(Partition::lag).sum();
    }

    public long waitingMs() {
        return partitions.stream().mapToLong(Partition::waitingMs).max().orElse(0);
    }

    /** Looks now. It only reads. */
    public static Status read(Deployment deployment) {
        try (Admin admin = deployment.cluster().connect();
                TopicReader reader = deployment.reader()) {
            Instances schedulers = deployment.instances(admin);
            Instances.Group group = schedulers.group();
            // Taken first, so that the time spent in looking does not count as the feedback's waiting.
            long nowMs = System.currentTimeMillis();
            List<Partition> partitions = schedulers.progress().stream()
                    .map(progress -> partition(deployment, reader, progress, nowMs))
                    .toList();
            Optional<StoredProfiles> profiles = profiles(deployment, reader);
            return new Status(
                    nowMs,
                    deployment.groupId(),
                    group.state() != GroupState.STABLE && !group.instances().isEmpty(),
                    group.instances().stream()
                            .map(instance -> instance(instance, partitions))
                            .toList(),
                    partitions,
                    RecentOutput.read(deployment, reader, nowMs),
                    List.copyOf(new StoredSettings(deployment).faults().values()),
                    profiles.map(stored -> List.copyOf(stored.faults().values()))
                            .orElse(List.of()),
                    profiles.map(StoredProfiles::lost).orElse(List.of()),
                    topicFaults(deployment, admin, reader, partitions.size()));
        }
    }

    private static Instance instance(Instances.Instance instance, List<Partition> partitions) {
        long lag = partitions.stream()
                .filter(partition -> instance.partitions().contains(partition.partition()))
                .mapToLong(Partition::lag)
                .sum();
        return new Instance(
                instance.id(),
                instance.host(),
                instance.partitions(),
                lag,
                instance.settings().orElse(null));
    }

    private static Partition partition(
            Deployment deployment, TopicReader reader, Instances.Progress progress, long nowMs) {
        List<Long> oldest = new ArrayList<>();
        if (progress.lag() > 0) {
            TopicPartition partition = new TopicPartition(deployment.topics().feedback(), progress.partition());
            long end = Math.min(
                    progress.endOffset(),
                    requireNonNull(reader.committedEnds(List.of(partition)).get(partition)));
            reader.followFrom(Map.of(partition, progress.endOffset() - progress.lag()));
            reader.readUntil(Map.of(partition, end), record -> !oldest.add(record.timestamp()));
        }
        return new Partition(
                progress.partition(), progress.lag(), oldest.isEmpty() ? 0 : Math.max(0, nowMs - oldest.get(0)));
    }

    /** Version 0.1.0 makes no topic for profiles. */
    private static Optional<StoredProfiles> profiles(Deployment deployment, TopicReader reader) {
        return reader.partitionsOf(deployment.topics().profiles()).isEmpty()
                ? Optional.empty()
                : Optional.of(new StoredProfiles(deployment));
    }

    private static List<TopicRules.Fault> topicFaults(
            Deployment deployment, Admin admin, TopicReader reader, int partitions) {
        Topics topics = deployment.topics();
        List<TopicRules.Fault> faults = new ArrayList<>(new TopicRules(deployment.cluster(), topics).faults(admin));
        int statePartitions = reader.partitionsOf(topics.state()).size();
        if (statePartitions > 0 && statePartitions != partitions) {
            faults.add(new TopicRules.Fault(
                    topics.feedback(),
                    true,
                    "%s has %d partitions but %s has %d. Stop the schedulers, and run 'wpcs repartition --partitions %d'"
                            .formatted(
                                    topics.feedback(),
                                    partitions,
                                    topics.state(),
                                    statePartitions,
                                    Math.max(partitions, statePartitions))));
        }
        return faults;
    }
}
