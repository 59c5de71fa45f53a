package io.wpcs.operations.accesspoints;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.StatePartition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The settings of each access point's last round, as JSON, from the schedulers' state. They stay in force where the settings
 * topic has lost the good record. A partition is read when it is first needed.
 */
final class RememberedSettings {
    private final Deployment deployment;
    private final Map<String, String> found = new HashMap<>();
    private final Set<TopicPartition> read = new HashSet<>();
    private @Nullable List<TopicPartition> partitions;

    RememberedSettings(Deployment deployment) {
        this.deployment = deployment;
    }

    /** Empty if it had none of its own. */
    String of(String id) {
        List<TopicPartition> all = partitions();
        if (!all.isEmpty()) {
            read(List.of(all.get(KeyPartition.of(id, all.size()))));
        }
        return found.getOrDefault(id, "");
    }

    Map<String, String> all() {
        read(partitions());
        return found;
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
            wanted.stream().filter(read::add).forEach(partition -> read(reader, partition));
        }
    }

    private void read(TopicReader reader, TopicPartition partition) {
        StatePartition.read(reader, partition)
                .ifPresent(snapshot -> snapshot.window().histories().forEach((id, history) -> {
                    if (!history.overridesJson().isEmpty()) {
                        found.put(id, history.overridesJson());
                    }
                }));
    }
}
