package io.wpcs.dashboard.trouble;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import org.jspecify.annotations.Nullable;

/**
 * A rejected record without its bytes, and with its texts cut to a bounded length.
 *
 * @param time its log time, in epoch ms
 */
public record Rejection(
        long time,
        RejectionReason reason,
        @Nullable String accessPoint,
        @Nullable String sensor,
        String detail) {
    private static final int MAX_ID = 256;
    private static final int MAX_DETAIL = 600;

    public static Rejection of(RejectedFeedback record) {
        return new Rejection(
                record.getLogTime().toEpochMilli(),
                record.getReason(),
                record.getAccessPointId() == null ? null : cutId(record.getAccessPointId()),
                record.getSensorId() == null ? null : cutId(record.getSensorId()),
                cutDetail(record.getDetail()));
    }

    static String cutId(String id) {
        return cut(id, MAX_ID);
    }

    static String cutDetail(String detail) {
        return cut(detail, MAX_DETAIL);
    }

    private static String cut(String text, int codePoints) {
        return text.length() <= codePoints || text.codePointCount(0, text.length()) <= codePoints
                ? text
                : text.substring(0, text.offsetByCodePoints(0, codePoints)) + "…";
    }
}
