package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of a key's records is the newest. Within a partition that is the last. But clients disagree on a key's
 * partition, and between partitions the timestamp decides. For one topic and one thread.
 */
public final class KeyOrder {
    private final Map<ByteBuffer, Place> newest = new HashMap<>();
    private @Nullable String scatteredKey;

    private record Place(int partition, long timestamp, boolean tombstone) {}

    /** Takes a partition's next record, and says whether it is its key's newest so far. */
    public boolean isNewest(ConsumerRecord<byte[], byte[]> record) {
        if (record.key() == null) {
            return true;
        }
        Place place = new Place(record.partition(), record.timestamp(), record.value() == null);
        ByteBuffer key = ByteBuffer.wrap(record.key());
        Place known = newest.getOrDefault(key, place);
        if (scatteredKey == null
                && known.partition() != place.partition()
                && !known.tombstone()
                && !place.tombstone()) {
            scatteredKey = new String(record.key(), UTF_8);
        }
        return place.equals(newest.merge(key, place, KeyOrder::newer));
    }

    /** The first key that was seen with values in two partitions. */
    public Optional<String> scatteredKey() {
        return Optional.ofNullable(scatteredKey);
    }

    private static Place newer(Place known, Place next) {
        if (known.partition() == next.partition() || known.timestamp() == next.timestamp()) {
            return next.partition() >= known.partition() ? next : known;
        }
        return next.timestamp() > known.timestamp() ? next : known;
    }
}
