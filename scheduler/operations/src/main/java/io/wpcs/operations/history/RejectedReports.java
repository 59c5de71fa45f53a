package io.wpcs.operations.history;

import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.RejectedFeedback;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The places in the feedback of the records that were rejected, at a bit each. It reads no further back than asked. */
final class RejectedReports {
    private static final int PAGE_BITS = 12;
    private static final BitSet NONE = new BitSet(0);

    private final Deployment deployment;
    private final TopicReader reader;
    private final Map<Page, BitSet> pages = new HashMap<>();
    private final Map<Place, BitSet> inBatches = new HashMap<>();
    private @Nullable Map<TopicPartition, Long> readFrom;
    private long coveredSinceMs = Long.MAX_VALUE;

    private record Page(int partition, long number) {}

    private record Place(int partition, long offset) {}

    RejectedReports(Deployment deployment, TopicReader reader) {
        this.deployment = deployment;
        this.reader = reader;
    }

    boolean contains(ConsumerRecord<byte[], byte[]> feedback) {
        if (feedback.timestamp() < coveredSinceMs) {
            coverSince(feedback.timestamp());
        }
        BitSet page =
                pages.isEmpty() ? null : pages.get(new Page(feedback.partition(), feedback.offset() >> PAGE_BITS));
        return page != null && page.get(bit(feedback.offset()));
    }

    /** The indexes of a batch's rejected reports. Ask after {@link #contains}. */
    BitSet within(ConsumerRecord<byte[], byte[]> feedback) {
        return inBatches.getOrDefault(new Place(feedback.partition(), feedback.offset()), NONE);
    }

    /** A rejection is written after its record. */
    private void coverSince(long logTimeMs) {
        List<TopicPartition> partitions =
                deployment.partitions(reader, deployment.topics().rejected());
        Map<TopicPartition, Long> until = readFrom == null ? reader.committedEnds(partitions) : readFrom;
        coveredSinceMs = logTimeMs - TimeRange.CLOCK_SLACK_MS;
        readFrom = reader.offsetsSince(partitions, coveredSinceMs - TimeRange.CLOCK_SLACK_MS);
        RecordReader<RejectedFeedback> rejections = deployment.codecs().reader(RejectedFeedback.class);
        reader.followFrom(readFrom);
        reader.readUntil(until, record -> {
            // If one cannot be read, its round has a report too many, and is known to be wrong by that.
            Records.read(rejections, record).ifPresent(this::add);
            return true;
        });
    }

    private void add(RejectedFeedback rejection) {
        Integer index = rejection.getIndex();
        if (index != null && index >= 0 && index < BatchReader.MAX_REPORTS) {
            inBatches
                    .computeIfAbsent(new Place(rejection.getPartition(), rejection.getOffset()), unused -> new BitSet())
                    .set(index);
            return;
        }
        Page page = new Page(rejection.getPartition(), rejection.getOffset() >> PAGE_BITS);
        pages.computeIfAbsent(page, unused -> new BitSet()).set(bit(rejection.getOffset()));
    }

    private static int bit(long offset) {
        return (int) (offset & ((1 << PAGE_BITS) - 1));
    }
}
