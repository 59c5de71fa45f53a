package io.wpcs.bridge.mapping;

import org.jspecify.annotations.Nullable;

/**
 * What a gateway sent.
 *
 * @param key a Kafka record's key
 * @param receivedAt a Kafka record's timestamp, or when the bridge got an MQTT message, in epoch ms
 * @param size of the payload as it was sent, of which a huge message keeps only the start
 * @param place where a Kafka record lies
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; copying the bytes would only cost time.
public record Message(
        String topic,
        @Nullable String key,
        long receivedAt,
        byte[] payload,
        int size,
        @Nullable Place place) {
    /** A Kafka record's place in its topic. */
    public record Place(int partition, long offset) {}

    /** One that is whole. */
    public Message(String topic, @Nullable String key, long receivedAt, byte[] payload, @Nullable Place place) {
        this(topic, key, receivedAt, payload, payload.length, place);
    }

    /** About how much of the heap it takes. */
    public int weight() {
        return payload.length + topic.length() + (key == null ? 0 : key.length());
    }
}
