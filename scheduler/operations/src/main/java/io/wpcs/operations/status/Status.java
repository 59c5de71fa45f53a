package io.wpcs.operations.status;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.TopicReader;
import io.wpcs.cluster.TopicRules;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.Remembered;
import io.wpcs.operations.accesspoints.SettingsInForce;
import io.wpcs.operations.accesspoints.StoredSettings;
import io.wpcs.operations.profiles.StoredProfiles;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Ids;
import io.wpcs.schemas.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * A deployment at one moment. Times are in epoch ms.
 *
 * @param ignoredSettings what is wrong with each record that the schedulers pass over, as is {@code ignoredProfiles}
 * @param lostProfiles the names of those that are in force though their topic has no record of them
 * @param topicFaults topics' configs that are not as they should be
 * @param beams null if ACLs hide the orders
 * @param stateFault why the schedulers' state cannot be read, if it cannot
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
        List<TopicRules.Fault> topicFaults,
        @Nullable Switches beams,
        Fleet fleet,
        Bridges bridges,
        @Nullable String stateFault) {
    /** The {@code stateFault} of a user who may not read the state. The schedulers may well be able to. */
    static final String STATE_HIDDEN = "ACLs deny Read on the state";

    /** What an instance may take to confirm an order. */
    private static final long CONFIRMATION_MS = 10_000;

    /**
     * A running scheduler.
     *
     * @param settings those that differ from the defaults; null if it has not said
     * @param disobeys whether beams are off, and its commits show that it does not know
     */
    public record Instance(
            String id,
            String host,
            List<Integer> partitions,
            long lag,
            @Nullable Map<String, String> settings,
            boolean disobeys) {}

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

        /** Such as {@code off for all access points but 'dock'}. */
        public String inWords() {
            String named = Ids.listed(exceptions);
            if (offByDefault) {
                return "off for all access points" + (named.isEmpty() ? "" : " but " + named);
            }
            return named.isEmpty() ? "on for all access points" : "off for " + named;
        }
    }

    public long lag() {
        return partitions.stream().mapToLong(Partition::lag).sum();
    }

    public long waitingMs() {
        return partitions.stream().mapToLong(Partition::waitingMs).max().orElse(0);
    }

    /**
     * Looks now. It only reads.
     *
     * @param standIn for the schedulers' settings, if none tells its own
     */
    public static Status read(Deployment deployment, AppliedSettings standIn) {
        try (Admin admin = deployment.cluster().connect();
                TopicReader reader = deployment.reader()) {
            Optional<Beams> beams =
                    BeamsTopic.of(deployment.cluster(), deployment.topics()).readIfAllowed();
            Instances schedulers = deployment.instances(admin);
            Instances.Group group = schedulers.group();
            // Taken first, so that the time spent in looking does not count as the feedback's waiting.
            long nowMs = System.currentTimeMillis();
            List<Partition> partitions = schedulers.progress().stream()
                    .map(progress -> partition(deployment, reader, progress, nowMs))
                    .toList();
            Remembered state = new Remembered(deployment);
            String stateFault = faultOf(state);
            Remembered remembered = stateFault == null ? state : Remembered.nothing(deployment);
            StoredSettings settings =
                    new StoredSettings(deployment, SettingsInForce.toldIn(group).orElse(standIn), remembered);
            // Version 0.1.0 makes no topic for profiles.
            Optional<StoredProfiles> profiles = Optional.of(deployment.topics().profiles())
                    .filter(topic -> !reader.partitionsOf(topic).isEmpty())
                    .map(topic -> new StoredProfiles(deployment, remembered));
            RecentOutput recent = RecentOutput.read(deployment, reader, nowMs);
            return new Status(
                    nowMs,
                    deployment.groupId(),
                    group.state() != GroupState.STABLE && !group.instances().isEmpty(),
                    group.instances().stream()
                            .map(instance -> instance(instance, partitions, beams.orElse(Beams.ON), nowMs))
                            .toList(),
                    partitions,
                    recent,
                    List.copyOf(settings.faults().values()),
                    profiles.map(stored -> List.copyOf(stored.faults().values()))
                            .orElse(List.of()),
                    profiles.map(StoredProfiles::lost).orElse(List.of()),
                    topicFaults(deployment, admin, reader, partitions.size()),
                    beams.map(Switches::of).orElse(null),
                    Fleet.of(settings, remembered.histories(), beams.orElse(Beams.ON), nowMs),
                    Bridges.read(deployment, admin, reader, recent.since(), nowMs),
                    stateFault);
        }
    }

    private static @Nullable String faultOf(Remembered state) {
        try {
            state.histories();
            return null;
        } catch (AuthorizationException notForThisUser) {
            return STATE_HIDDEN;
        } catch (ClusterException e) {
            if (e.isPassing()) {
                throw e;
            }
            return e.getMessage();
        }
    }

    private static Instance instance(Instances.Instance instance, List<Partition> partitions, Beams beams, long nowMs) {
        boolean disobeys = beams.anyOff()
                && instance.note()
                        .map(note -> note.beams() == null
                                || (!note.obeys(beams.mark())
                                        && nowMs - beams.mark().time() > CONFIRMATION_MS))
                        .orElse(false);
        long lag = partitions.stream()
                .filter(partition -> instance.partitions().contains(partition.partition()))
                .mapToLong(Partition::lag)
                .sum();
        return new Instance(
                instance.id(),
                instance.host(),
                instance.partitions(),
                lag,
                instance.settings().orElse(null),
                disobeys);
    }

    private static Partition partition(
            Deployment deployment, TopicReader reader, Instances.Progress progress, long nowMs) {
        TopicPartition partition = new TopicPartition(deployment.topics().feedback(), progress.partition());
        return new Partition(
                progress.partition(),
                progress.lag(),
                progress.lag() == 0 ? 0 : ageAt(reader, partition, progress.endOffset() - progress.lag(), nowMs));
    }

    /** Of the first committed record from this offset on; 0 if there is none. */
    static long ageAt(TopicReader reader, TopicPartition partition, long offset, long nowMs) {
        List<Long> oldest = new ArrayList<>();
        Map<TopicPartition, Long> end = reader.committedEnds(List.of(partition));
        reader.followFrom(Map.of(partition, offset));
        reader.readUntil(end, record -> !oldest.add(record.timestamp()));
        return oldest.isEmpty() ? 0 : Math.max(0, nowMs - oldest.get(0));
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
