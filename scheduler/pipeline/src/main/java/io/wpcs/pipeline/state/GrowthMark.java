package io.wpcs.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.output.Outgoing;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The two state records that a repartition leaves in each partition. One lists the earlier numbers of partitions, by
 * which gateways may still go. The other asks the next owner for a hold, and is deleted when that ends.
 */
public final class GrowthMark {
    private static final String COUNTS_KEY = StateFormat.SEPARATOR + "grown";
    private static final String HOLD_KEY = StateFormat.SEPARATOR + "hold";

    private GrowthMark() {}

    /** The earlier numbers of partitions if a hold is asked for, and otherwise none. */
    public static Set<Integer> countsToHoldFor(StoredState stored) {
        return stored.has(HOLD_KEY) ? earlierCounts(stored) : Set.of();
    }

    public static Outgoing endOfHold(String topic, int partition) {
        return new Outgoing(topic, partition, HOLD_KEY.getBytes(UTF_8), null, null);
    }

    static Set<Integer> earlierCounts(StoredState stored) {
        return stored.has(COUNTS_KEY)
                ? stored.decode(COUNTS_KEY, StateFormat::readRun).stream()
                        .map(Long::intValue)
                        .collect(Collectors.toSet())
                : Set.of();
    }

    static List<Outgoing> records(String topic, int partition, Set<Integer> earlierCounts) {
        StateFormat format = new StateFormat();
        List<Long> counts = earlierCounts.stream().sorted().map(Long::valueOf).toList();
        return List.of(
                new Outgoing(topic, partition, COUNTS_KEY.getBytes(UTF_8), format.writeRun(counts), null),
                new Outgoing(topic, partition, HOLD_KEY.getBytes(UTF_8), format.writeRun(List.of()), null));
    }
}
