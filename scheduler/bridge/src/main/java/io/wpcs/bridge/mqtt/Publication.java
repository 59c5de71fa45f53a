package io.wpcs.bridge.mqtt;

/**
 * A message as the broker delivers it.
 *
 * @param payload only its start, if the message is huge
 * @param size of the whole payload
 * @param packetId 0 for QoS 0, which the broker neither keeps nor sends again
 * @param marked whether it has the user property by which a bridge knows another's messages
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; copying the bytes would only cost time.
public record Publication(
        String topic, byte[] payload, int size, int packetId, boolean resent, boolean retained, boolean marked) {}
