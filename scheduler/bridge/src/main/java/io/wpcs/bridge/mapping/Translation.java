package io.wpcs.bridge.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What became of a message. It has both reports and a fault if only some of its reports passed the checks. */
public record Translation(
        Message message, List<Report> reports, @Nullable Fault fault) {
    /** A feedback record that passed the checks. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared; copying the bytes would only cost time.
    public record Report(String accessPointId, long timestamp, byte[] json) {}
}
