package io.wpcs.pipeline.output;

import org.jspecify.annotations.Nullable;

/**
 * A record to write.
 *
 * @param partition null to choose it by the key
 * @param value null for a tombstone
 * @param forwardedFrom {@code partition:offset} of the feedback that this is a copy of
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; copying the bytes would only cost time.
public record Outgoing(
        String topic,
        @Nullable Integer partition,
        byte @Nullable [] key,
        byte @Nullable [] value,
        @Nullable String forwardedFrom) {
    /** The header that carries {@link #forwardedFrom}. */
    public static final String FORWARDED_FROM_HEADER = "wpcs-forwarded-from";

    private static final int OVERHEAD_BYTES = 200;

    /** Roughly the memory that it holds. */
    public int weight() {
        return OVERHEAD_BYTES + bytes();
    }

    /** Of its key and value. */
    public int bytes() {
        return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
    }
}
