package io.wpcs.records;

import org.jspecify.annotations.Nullable;

/**
 * A record of the feedback topic, undecoded.
 *
 * @param logTime when the broker appended it, in epoch ms
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; copying the bytes would only cost time.
public record RawRecord(long offset, long logTime, byte @Nullable [] key, byte @Nullable [] value) {}
