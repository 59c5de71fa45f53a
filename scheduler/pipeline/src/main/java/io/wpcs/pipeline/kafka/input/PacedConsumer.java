package io.wpcs.pipeline.kafka.input;

import io.wpcs.pipeline.kafka.Pace;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/** A consumer whose polls keep to a {@link Pace}, and come in {@link Portions}. */
class PacedConsumer extends KafkaConsumer<byte[], byte[]> {
    /** Long enough for a broker to answer a fetch whose records are there. */
    private static final Duration TOP_UP = Duration.ofMillis(10);

    /** About 5,000 reports. */
    static final int PORTION_BYTES = 512 << 10;

    private final Pace pace;
    private final Supplier<@Nullable Tenure> tenure;
    private final Queue<ConsumerRecords<byte[], byte[]>> portions = new ArrayDeque<>();
    private @Nullable Tenure polledUnder;

    PacedConsumer(Map<String, Object> properties, Pace pace, Supplier<@Nullable Tenure> tenure) {
        super(properties);
        this.pace = pace;
        this.tenure = tenure;
    }

    /** While it is paused it still polls Kafka, which keeps it in the group. */
    @Override
    @SuppressWarnings("ReferenceEquality") // Each rebalance makes a new tenure.
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        if (!portions.isEmpty() && tenure.get() == polledUnder && paused().isEmpty()) {
            return portions.remove();
        }
        ConsumerRecords<byte[], byte[]> records = portions.isEmpty() ? pacedPoll(timeout) : super.poll(timeout);
        if (tenure.get() != polledUnder) {
            polledUnder = tenure.get();
            portions.clear();
        }
        if (records.isEmpty()) {
            // Its positions must not overtake the portions that wait.
            return portions.isEmpty() ? records : ConsumerRecords.empty();
        }
        portions.addAll(Portions.of(records, PORTION_BYTES));
        return portions.remove();
    }

    private ConsumerRecords<byte[], byte[]> pacedPoll(Duration timeout) {
        long rest = pace.restNanos(System.nanoTime());
        if (rest > 0) {
            LockSupport.parkNanos(rest);
        }
        long began = System.nanoTime();
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        if (rest > 0 && !records.isEmpty()) {
            records = toppedUp(records);
        }
        if (!records.isEmpty()) {
            pace.polled(rest > 0 ? began : System.nanoTime(), records.count(), lag());
        }
        return records;
    }

    /** The records that the last fetches showed to be waiting. */
    private long lag() {
        long lag = 0;
        for (TopicPartition partition : assignment()) {
            lag += currentLag(partition).orElse(0);
        }
        return lag;
    }

    /** A poll after a rest returns what was fetched ahead before it. The next one has what came meanwhile. */
    @SuppressWarnings("ReferenceEquality") // Each rebalance makes a new tenure.
    private ConsumerRecords<byte[], byte[]> toppedUp(ConsumerRecords<byte[], byte[]> early) {
        Tenure before = tenure.get();
        ConsumerRecords<byte[], byte[]> late;
        try {
            late = super.poll(TOP_UP);
        } catch (WakeupException woken) {
            // Reactor Kafka asks only that the poll return. The early records must not be lost to that.
            late = ConsumerRecords.empty();
        }
        // A rebalance has moved every position, so the early records are not the new tenure's.
        return tenure.get() == before ? joined(early, late) : late;
    }

    private static ConsumerRecords<byte[], byte[]> joined(
            ConsumerRecords<byte[], byte[]> early, ConsumerRecords<byte[], byte[]> late) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> records = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> nextOffsets = new HashMap<>();
        for (ConsumerRecords<byte[], byte[]> part : List.of(early, late)) {
            for (TopicPartition partition : part.partitions()) {
                records.computeIfAbsent(partition, any -> new ArrayList<>()).addAll(part.records(partition));
            }
            nextOffsets.putAll(part.nextOffsets());
        }
        return new ConsumerRecords<>(records, nextOffsets);
    }
}
