package io.wpcs.bridge.mapping;

/** Why a message, or a part of it, gave no report. */
public record Fault(Reason reason, String detail) {
    private static final int MAX_DETAIL_CHARS = 1000;

    /** The kinds of fault. */
    public enum Reason {
        NOT_JSON,
        MAPPING_FAILED,
        OVER_LIMIT,
        BAD_REPORT
    }

    /** Cuts the detail, which may quote the message at any length. */
    public Fault {
        detail = detail.length() > MAX_DETAIL_CHARS ? detail.substring(0, MAX_DETAIL_CHARS) + "..." : detail;
    }

    @Override
    public String toString() {
        return reason + ": " + detail;
    }
}
