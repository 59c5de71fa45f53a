package io.wpcs.operations.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.ClusterException;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads the parts of a Kafka record. */
public final class Records {
    private Records() {}

    /** Empty if it has none. */
    public static String key(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    /** Empty if the value is unreadable. */
    public static <T extends SpecificRecord> Optional<T> read(
            RecordReader<T> reader, ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.of(reader.read(record.value()));
        } catch (UnreadableRecordException e) {
            return Optional.empty();
        }
    }

    /**
     * A record that a scheduler wrote.
     *
     * @throws ClusterException if it is unreadable, since an answer without it could be wrong
     */
    public static <T extends SpecificRecord> T output(RecordReader<T> reader, ConsumerRecord<byte[], byte[]> record) {
        try {
            return reader.read(record.value());
        } catch (UnreadableRecordException e) {
            throw new ClusterException("cannot read " + place(record) + ": " + e.getMessage());
        }
    }

    public static String place(ConsumerRecord<byte[], byte[]> record) {
        return record.topic() + "-" + record.partition() + " offset " + record.offset();
    }
}
