package io.wpcs.pipeline.kafka.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Cuts a poll by size. Kafka limits one only by its number of records, so a poll of batches can hold a hundred times as
 * many reports as one of single reports. Decoded at once, they outgrow the processor's caches and outlive a collection.
 */
final class Portions {
    private Portions() {}

    /** Each portion ends with the record that brings it to this many bytes. The last has the poll's own positions. */
    static List<ConsumerRecords<byte[], byte[]>> of(ConsumerRecords<byte[], byte[]> poll, int bytes) {
        List<ConsumerRecords<byte[], byte[]>> portions = new ArrayList<>();
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> portion = new HashMap<>();
        long size = 0;
        for (TopicPartition partition : poll.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = poll.records(partition);
            for (int from = 0, to = 0; from < records.size(); from = to) {
                if (size >= bytes) {
                    portions.add(new ConsumerRecords<>(portion, positionsAfter(portion)));
                    portion = new HashMap<>();
                    size = 0;
                }
                while (to < records.size() && size < bytes) {
                    size += Math.max(0, records.get(to++).serializedValueSize());
                }
                portion.put(partition, new ArrayList<>(records.subList(from, to)));
            }
        }
        portions.add(new ConsumerRecords<>(portion, poll.nextOffsets()));
        return portions;
    }

    private static Map<TopicPartition, OffsetAndMetadata> positionsAfter(
            Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> portion) {
        Map<TopicPartition, OffsetAndMetadata> positions = new HashMap<>();
        portion.forEach((partition, records) -> {
            ConsumerRecord<byte[], byte[]> last = records.get(records.size() - 1);
            positions.put(partition, new OffsetAndMetadata(last.offset() + 1, last.leaderEpoch(), ""));
        });
        return positions;
    }
}
