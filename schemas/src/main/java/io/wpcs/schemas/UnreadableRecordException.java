package io.wpcs.schemas;

/** Bytes that are not a record of the type asked for. It has no stack trace, since a stream may hold millions. */
public final class UnreadableRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final RejectionReason reason;

    private UnreadableRecordException(RejectionReason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    static UnreadableRecordException malformed(String detail) {
        return new UnreadableRecordException(RejectionReason.MALFORMED, detail);
    }

    static UnreadableRecordException invalid(String detail) {
        return new UnreadableRecordException(RejectionReason.INVALID, detail);
    }

    /** {@code MALFORMED} for bytes in no known format, {@code INVALID} for a missing or mistyped field. */
    public RejectionReason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
