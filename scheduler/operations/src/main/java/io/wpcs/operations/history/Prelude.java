package io.wpcs.operations.history;

import static java.util.Objects.requireNonNull;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/**
 * The closed-loop rounds before some chosen ones, from which a {@link MemoryTrail} can build their memory. An access
 * point's begin with its last round that was planned with no memory. If that is out of reach, they cover a few horizons.
 */
public final class Prelude {
    public static final Prelude NONE = new Prelude(Map.of());

    /** By then, little is left of the data that were delivered before. */
    private static final int HORIZONS = 10;

    private final Map<String, Stretch> stretches;

    private record Stretch(RoundHead from, long until) {}

    private Prelude(Map<String, Stretch> stretches) {
        this.stretches = stretches;
    }

    /**
     * Looks back through the telemetry.
     *
     * @param chosen the first chosen round of each access point
     * @param maxRecords how far back in a partition of the feedback to look
     */
    public static Prelude find(Deployment deployment, Collection<RoundHead> chosen, long maxRecords) {
        Map<String, RoundHead> sought = new HashMap<>();
        chosen.stream()
                .filter(head -> head.isInLoop() && head.warmStart())
                .forEach(head -> sought.put(head.accessPointId(), head));
        if (sought.isEmpty()) {
            return NONE;
        }
        try (TopicReader reader = deployment.reader()) {
            return new Prelude(lookBack(deployment, reader, sought, maxRecords));
        }
    }

    private static Map<String, Stretch> lookBack(
            Deployment deployment, TopicReader reader, Map<String, RoundHead> sought, long maxRecords) {
        String feedback = deployment.topics().feedback();
        Map<TopicPartition, Long> kept = reader.starts(deployment.partitions(reader, feedback));
        List<TopicPartition> partitions =
                deployment.partitions(reader, deployment.topics().telemetry());
        BackwardScan scan = new BackwardScan(reader, partitions, 0);
        scan.keepOnly(sought.keySet().stream()
                .map(id -> KeyPartition.of(id, partitions.size()))
                .collect(Collectors.toSet()));
        RecordReader<RewardTelemetry> telemetry = deployment.codecs().reader(RewardTelemetry.class);
        RoundHeads heads = new RoundHeads();
        Map<String, Stretch> found = new HashMap<>();
        for (var record = scan.next(); record != null && !sought.isEmpty(); record = scan.next()) {
            RoundHead first = sought.get(Records.key(record));
            RoundHead head = first == null ? null : heads.of(Records.output(telemetry, record), record);
            if (first == null || head == null || head.start() >= first.start()) {
                continue;
            }
            boolean inReach = head.firstOffset()
                            >= kept.getOrDefault(new TopicPartition(feedback, head.partition()), Long.MAX_VALUE)
                    && (head.partition() != first.partition()
                            || first.firstOffset() - head.firstOffset() <= maxRecords);
            if (inReach && (!head.warmStart() || isRecent(head, first))) {
                found.put(first.accessPointId(), new Stretch(head, first.start()));
            }
            if (!inReach || !head.warmStart()) {
                sought.remove(first.accessPointId());
            }
        }
        return found;
    }

    private static boolean isRecent(RoundHead head, RoundHead first) {
        return first.start() - head.start()
                <= HORIZONS * requireNonNull(first.settings().loop()).horizonMs();
    }

    boolean has(String accessPointId, long start) {
        Stretch stretch = stretches.get(accessPointId);
        return stretch != null && start >= stretch.from().start() && start < stretch.until();
    }

    /** None of its rounds' telemetry has an earlier stamp. */
    long writtenSinceMs() {
        return stretches.values().stream()
                .mapToLong(stretch -> stretch.from().writtenAtMs() - RoundReader.STAMP_SLACK_MS)
                .min()
                .orElse(Long.MAX_VALUE);
    }
}
