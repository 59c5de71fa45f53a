package io.wpcs.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.kafka.common.utils.Utils;

/** The part of a topic that a {@link Snapshot} covers, with one span for each partition. */
record Extent(String topic, List<Span> spans) {
    /** The horizon of a topic from which nothing was deleted. */
    static final long NOTHING_EXPIRED = Long.MIN_VALUE;

    /**
     * One partition's offsets.
     *
     * @param start the first offset that retention has left
     * @param due records below this are audited
     * @param end records below this may answer for those that are audited
     * @param horizonMs no deleted record with one of its keys was written after this time
     */
    record Span(int partition, long start, long due, long end, long horizonMs) {}

    Span span(int partition) {
        return spans.get(partition);
    }

    boolean has(int partition) {
        return partition >= 0 && partition < spans.size();
    }

    /** The partition that Kafka's Java partitioner gives this key. */
    int partitionOf(String accessPointId) {
        return Utils.toPositive(Utils.murmur2(accessPointId.getBytes(UTF_8))) % spans.size();
    }

    /** Whether retention may have deleted a record with this key that was written at or after this time. */
    boolean mayHaveExpired(String accessPointId, long timeMs) {
        return timeMs <= span(partitionOf(accessPointId)).horizonMs();
    }

    /** The latest horizon of any partition. */
    long horizonMs() {
        return spans.stream().mapToLong(Span::horizonMs).max().orElse(NOTHING_EXPIRED);
    }
}
