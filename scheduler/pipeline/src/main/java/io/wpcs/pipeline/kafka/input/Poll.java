package io.wpcs.pipeline.kafka.input;

import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.RegistryUnavailableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * The records of one poll, with the tenure under which they were fetched.
 *
 * @param decoded null if that is still to do
 */
public record Poll(
        Tenure tenure,
        ConsumerRecords<byte[], byte[]> records,

        @Nullable Input decoded) {
    /**
     * Decodes them at once, unless the registry is away. An operator would do it on whichever thread asks for more, and
     * in a backlog that is the worker, which has the most to do.
     */
    static Poll of(Tenure tenure, ConsumerRecords<byte[], byte[]> records, FeedbackDecoder decoder) {
        Poll raw = new Poll(tenure, records, null);
        try {
            return new Poll(tenure, ConsumerRecords.empty(), raw.decode(decoder));
        } catch (RegistryWait.HeldRecord away) {
            return raw;
        }
    }

    public Input decode(FeedbackDecoder decoder) {
        if (decoded != null) {
            return decoded;
        }
        Map<Integer, List<Event>> byPartition = new HashMap<>();
        long newest = Long.MIN_VALUE;
        int reports = 0;
        for (TopicPartition partition : records.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> slice = records.records(partition);
            List<Event> events = new ArrayList<>(slice.size());
            for (ConsumerRecord<byte[], byte[]> record : slice) {
                long logTime = logTime(record);
                try {
                    Event event = decoder.decode(new RawRecord(record.offset(), logTime, record.key(), record.value()));
                    events.add(event);
                    reports += event.size();
                } catch (RegistryUnavailableException e) {
                    throw new RegistryWait.HeldRecord(record, e);
                }
                newest = Math.max(newest, logTime);
            }
            byPartition.put(partition.partition(), events);
        }
        return new Input.Events(tenure, byPartition, reports, newest);
    }

    /** Records from before the topic had LogAppendTime carry their sender's clock, which must not run ahead. */
    private static long logTime(ConsumerRecord<byte[], byte[]> record) {
        return record.timestampType() == TimestampType.LOG_APPEND_TIME
                ? record.timestamp()
                : Math.min(record.timestamp(), System.currentTimeMillis());
    }
}
