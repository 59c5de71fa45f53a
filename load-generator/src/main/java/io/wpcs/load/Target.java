package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.CompactedTopic;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.UnreadableRecordException;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The deployment that a load is sent to. Its topics must exist.
 *
 * @param codecs feedback is written in their output format
 */
public record Target(Cluster cluster, Topics topics, Codecs codecs, RoundTiming timing) {
    /** How many records have ever been written to the feedback topic. */
    public long feedbackRecords() {
        try (TopicReader reader = TopicReader.open(cluster, ReadMode.TO_THE_END);
                Admin admin = cluster.connect()) {
            return cluster.offsets(admin, reader.partitionsOf(topics.feedback()), OffsetSpec.latest()).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    /** Each key's last readable record in a compacted topic. */
    <T extends SpecificRecord> Map<String, T> stored(String topic, Class<T> type) {
        RecordReader<T> records = codecs.reader(type);
        Map<String, T> stored = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : new CompactedTopic(cluster, topic).records()) {
            try {
                if (record.key() != null) {
                    stored.compute(
                            new String(record.key(), UTF_8),
                            (key, before) -> record.value() == null ? null : records.read(record.value()));
                }
            } catch (UnreadableRecordException ignored) {
                // As in the scheduler, which reports it, the last good record stays in force.
            }
        }
        return stored;
    }
}
