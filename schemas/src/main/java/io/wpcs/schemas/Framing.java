package io.wpcs.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** The headers that stand before an Avro body. */
final class Framing {
    static final int SINGLE_OBJECT_BYTES = 10;
    static final int CONFLUENT_BYTES = 5;

    private static final byte SINGLE_OBJECT_MAGIC = (byte) 0xC3;
    private static final byte SINGLE_OBJECT_VERSION = 1;
    private static final byte CONFLUENT_MAGIC = 0;

    private Framing() {}

    static WireFormat formatOf(byte[] value) {
        return switch (value[0]) {
            case SINGLE_OBJECT_MAGIC -> WireFormat.AVRO;
            case CONFLUENT_MAGIC -> WireFormat.CONFLUENT;
            default -> WireFormat.JSON;
        };
    }

    static byte[] singleObjectHeader(long fingerprint) {
        return ByteBuffer.allocate(SINGLE_OBJECT_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(SINGLE_OBJECT_MAGIC)
                .put(SINGLE_OBJECT_VERSION)
                .putLong(fingerprint)
                .array();
    }

    static byte[] confluentHeader(int schemaId) {
        return ByteBuffer.allocate(CONFLUENT_BYTES)
                .put(CONFLUENT_MAGIC)
                .putInt(schemaId)
                .array();
    }

    static long fingerprint(byte[] value) {
        if (value.length < SINGLE_OBJECT_BYTES || value[1] != SINGLE_OBJECT_VERSION) {
            throw UnreadableRecordException.malformed("the Avro single-object header is truncated or damaged");
        }
        return ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    }

    /** In the order of its bytes in a record, which is how {@code wpcs schema} and Avro's own tools print it. */
    static String printed(long fingerprint) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint));
    }

    static int schemaId(byte[] value) {
        if (value.length < CONFLUENT_BYTES) {
            throw UnreadableRecordException.malformed("the Confluent header is truncated");
        }
        return ByteBuffer.wrap(value).getInt(1);
    }
}
