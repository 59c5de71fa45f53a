package io.wpcs.cluster;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Tells which of a key's records is the newest. Within a partition that is the last. But clients disagree on a key's
 * partition, and between partitions the timestamp decides. For one topic and one thread.
 */
public final class KeyOrder {
    private final Map<ByteBuffer, Place> newest = new HashMap<>();

    private record Place(int partition, long timestamp) {}

    /** Takes a partition's next record, and says whether it is its key's newest so far. */
    public boolean isNewest(ConsumerRecord<byte[], byte[]> record) {
        if (record.key() == null) {
            return true;
        }
        Place place = new Place(record.partition(), record.timestamp());
        return place.equals(newest.merge(ByteBuffer.wrap(record.key()), place, KeyOrder::newer));
    }

    private static Place newer(Place known, Place next) {
        if (known.partition() == next.partition() || known.timestamp() == next.timestamp()) {
            return next.partition() >= known.partition() ? next : known;
        }
        return next.timestamp() > known.timestamp() ? next : known;
    }
}
