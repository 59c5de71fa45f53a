package io.wpcs.operations.history;

import static java.util.Objects.requireNonNull;

import io.wpcs.cluster.TopicReader;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic from its end towards its start, so that recent records cost little however long the topic is. Each
 * partition comes in reverse order, and among partitions the newest stamp comes first. For one thread.
 */
public final class BackwardScan {
    private static final int FIRST_BLOCK_OFFSETS = 16;
    private static final int GROWTH = 8;
    private static final int BLOCK_BYTES = 4 << 20;
    private static final int ALL_BLOCKS_BYTES = 32 << 20;

    /** What a record takes in memory besides its value. */
    private static final int RECORD_OVERHEAD_BYTES = 150;

    private final TopicReader reader;
    private final Map<TopicPartition, Long> ends;
    private final int blockBytes;
    private final PriorityQueue<Unread> newestFirst =
            new PriorityQueue<>(Comparator.comparingLong(Unread::newestMs).reversed());
    private long bytes;
    private long reachedMs = Long.MAX_VALUE;

    /** Covers what is committed now, back to the first record that is stamped {@code sinceMs} or later. */
    public BackwardScan(TopicReader reader, List<TopicPartition> partitions, long sinceMs) {
        this.reader = reader;
        this.ends = reader.committedEnds(partitions);
        this.blockBytes = Math.min(BLOCK_BYTES, ALL_BLOCKS_BYTES / partitions.size());
        (sinceMs > 0 ? reader.offsetsSince(partitions, sinceMs) : reader.starts(partitions))
                .forEach(
                        (partition, start) -> offer(new Unread(partition, start, requireNonNull(ends.get(partition)))));
    }

    /** The newest record not yet returned; null after the oldest. */
    public @Nullable ConsumerRecord<byte[], byte[]> next() {
        Unread newest = newestFirst.poll();
        if (newest == null) {
            return null;
        }
        ConsumerRecord<byte[], byte[]> record = newest.block.removeLast();
        offer(newest);
        bytes += size(record);
        reachedMs = Math.min(reachedMs, record.timestamp());
        return record;
    }

    /** Passes on records until {@code sink} returns false, or this many bytes are read in all. */
    public void takeWhile(long maxBytes, Predicate<ConsumerRecord<byte[], byte[]>> sink) {
        boolean wanted = true;
        while (wanted && bytes < maxBytes) {
            ConsumerRecord<byte[], byte[]> record = next();
            wanted = record != null && sink.test(record);
        }
    }

    /** Goes on in these partitions only. */
    public void keepOnly(Set<Integer> partitions) {
        newestFirst.removeIf(unread -> !partitions.contains(unread.partition.partition()));
    }

    /** Where it began. */
    public Map<TopicPartition, Long> ends() {
        return ends;
    }

    /** The size of the records returned so far. */
    public long bytes() {
        return bytes;
    }

    /** How far back it has come, in epoch ms; null if nothing older is left. */
    public @Nullable Long stoppedAtMs() {
        return newestFirst.isEmpty() ? null : reachedMs;
    }

    private void offer(Unread unread) {
        unread.fill();
        if (!unread.block.isEmpty()) {
            newestFirst.add(unread);
        }
    }

    private static int size(ConsumerRecord<byte[], byte[]> record) {
        return RECORD_OVERHEAD_BYTES + Math.max(0, record.serializedValueSize());
    }

    /** What is left of a partition: a block in memory, and the offsets below it. */
    private final class Unread {
        private final TopicPartition partition;
        private final long start;
        private final Deque<ConsumerRecord<byte[], byte[]>> block = new ArrayDeque<>();
        private long end;
        private long blockOffsets = FIRST_BLOCK_OFFSETS;

        Unread(TopicPartition partition, long start, long end) {
            this.partition = partition;
            this.start = start;
            this.end = end;
        }

        long newestMs() {
            return block.getLast().timestamp();
        }

        /** A block may hold nothing but commit markers and aborted records. */
        void fill() {
            while (block.isEmpty() && end > start) {
                long from = Math.max(start, end - blockOffsets);
                reader.followFrom(Map.of(partition, from));
                reader.readUntil(Map.of(partition, end), block::add);
                long read = block.stream().mapToLong(BackwardScan::size).sum();
                double growth = Math.min(GROWTH, blockBytes / (read + 1.0));
                blockOffsets = Math.max(1, (long) ((end - from) * growth));
                end = from;
            }
        }
    }
}
