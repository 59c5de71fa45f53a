package io.wpcs.schemas;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bytes that are not a record of the type asked for. It has no stack trace, since a stream may hold millions. */
public final class UnreadableRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final RejectionReason reason;
    private final @Nullable String accessPointId;
    private final @Nullable String sensorId;

    private UnreadableRecordException(
            RejectionReason reason, String detail, @Nullable String accessPointId, @Nullable String sensorId) {
        super(detail, null, false, false);
        this.reason = reason;
        this.accessPointId = accessPointId;
        this.sensorId = sensorId;
    }

    static UnreadableRecordException malformed(String detail) {
        return new UnreadableRecordException(RejectionReason.MALFORMED, detail, null, null);
    }

    static UnreadableRecordException invalid(String detail) {
        return new UnreadableRecordException(RejectionReason.INVALID, detail, null, null);
    }

    static UnreadableRecordException overLimit(String detail) {
        return new UnreadableRecordException(RejectionReason.OVER_LIMIT, detail, null, null);
    }

    UnreadableRecordException from(@Nullable String accessPointId, @Nullable String sensorId) {
        return new UnreadableRecordException(reason, getMessage(), accessPointId, sensorId);
    }

    /**
     * {@code MALFORMED} for bytes in no known format, {@code INVALID} for a missing or mistyped field, {@code OVER_LIMIT}
     * for a batch with too many reports.
     */
    public RejectionReason reason() {
        return reason;
    }

    /** The value's {@code accessPointId}, if it could be read. It is the sender's text, of any length. */
    public Optional<String> accessPointId() {
        return Optional.ofNullable(accessPointId);
    }

    /** The value's {@code sensorId}, if it could be read. It is the sender's text, of any length. */
    public Optional<String> sensorId() {
        return Optional.ofNullable(sensorId);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
