package io.wpcs.operations;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.window.History;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * What the schedulers' state holds of access points and profiles. It stays in force where a topic has lost a good record. A
 * partition is read when it is first needed, and a {@link ClusterException} says if it cannot be.
 */
public final class Remembered {
    private final Deployment deployment;
    private final Map<String, History> histories = new HashMap<>();
    private final Map<String, String> profiles = new HashMap<>();
    private final Set<TopicPartition> read = new HashSet<>();
    private @Nullable List<TopicPartition> partitions;

    public Remembered(Deployment deployment) {
        this.deployment = deployment;
    }

    /** For a state that cannot be read. */
    public static Remembered nothing(Deployment deployment) {
        Remembered nothing = new Remembered(deployment);
        nothing.partitions = List.of();
        return nothing;
    }

    /** The settings that an access point had for itself in its last round, as JSON; empty if it had none. */
    public String overridesOf(String id) {
        List<TopicPartition> all = partitions();
        if (!all.isEmpty()) {
            read(List.of(all.get(KeyPartition.of(id, all.size()))));
        }
        History history = histories.get(id);
        return history == null ? "" : history.overridesJson();
    }

    /** Of each access point that has had a round within {@code stateRetentionMs}. */
    public Map<String, History> histories() {
        read(partitions());
        return histories;
    }

    /** As JSON, by name; none for a user who may not read the state. Each partition has them all. */
    public Map<String, String> profiles() {
        try {
            read(partitions().stream().limit(1).toList());
        } catch (AuthorizationException notForThisUser) {
            return Map.of();
        }
        return profiles;
    }

    private List<TopicPartition> partitions() {
        if (partitions == null) {
            try (TopicReader reader = deployment.reader()) {
                partitions = reader.partitionsOf(deployment.topics().state());
            }
        }
        return partitions;
    }

    private void read(List<TopicPartition> wanted) {
        if (read.containsAll(wanted)) {
            return;
        }
        try (TopicReader reader = deployment.reader()) {
            wanted.stream().filter(partition -> !read.contains(partition)).forEach(partition -> {
                StatePartition.read(reader, partition).ifPresent(snapshot -> {
                    histories.putAll(snapshot.window().histories());
                    if (partition.partition() == 0) {
                        profiles.putAll(snapshot.profiles());
                    }
                });
                read.add(partition);
            });
        }
    }
}
