package io.wpcs.dashboard;

import io.wpcs.cluster.Instances;
import io.wpcs.cluster.Instances.Progress;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.GroupState;
import org.jspecify.annotations.Nullable;

/**
 * The schedulers, and how they keep up.
 *
 * @param rebalancing whether partitions are changing hands
 * @param unowned the partitions that no instance has
 * @param lag the feedback records that wait in all partitions
 */
record InstancesView(boolean rebalancing, List<Row> rows, List<Integer> unowned, long lag) {
    /** An instance. Its rate is null until there are two readings. */
    record Row(
            String id,
            String host,
            List<Integer> partitions,
            long lag,
            @Nullable Double eventsPerSecond) {}

    /** The partitions' progress at a time, on a clock that only runs forward. */
    record Reading(long nanos, Map<Integer, Progress> partitions) {
        static Reading of(long nanos, List<Progress> progress) {
            return new Reading(
                    nanos, progress.stream().collect(Collectors.toMap(Progress::partition, Function.identity())));
        }

        private long lag(Collection<Integer> owned) {
            return partitions.values().stream()
                    .filter(each -> owned.contains(each.partition()))
                    .mapToLong(Progress::lag)
                    .sum();
        }

        private @Nullable Double rateSince(Reading earlier, List<Integer> owned) {
            long events = 0;
            for (int partition : owned) {
                Progress now = partitions.get(partition);
                Progress then = earlier.partitions.get(partition);
                if (now != null && then != null) {
                    events += Math.max(0, (now.endOffset() - now.lag()) - (then.endOffset() - then.lag()));
                }
            }
            return nanos == earlier.nanos ? null : 1e9 * events / (nanos - earlier.nanos);
        }
    }

    static InstancesView of(Instances.Group group, Reading earlier, Reading now) {
        Set<Integer> unowned = new HashSet<>(now.partitions().keySet());
        group.instances().forEach(instance -> instance.partitions().forEach(unowned::remove));
        return new InstancesView(
                group.state() != GroupState.STABLE && !group.instances().isEmpty(),
                group.instances().stream()
                        .map(each -> new Row(
                                each.id(),
                                each.host(),
                                each.partitions(),
                                now.lag(each.partitions()),
                                now.rateSince(earlier, each.partitions())))
                        .toList(),
                unowned.stream().sorted().toList(),
                now.lag(now.partitions().keySet()));
    }
}
