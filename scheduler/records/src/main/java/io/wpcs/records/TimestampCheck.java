package io.wpcs.records;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Judges an event's timestamp against the broker's clock, and guesses what the device got wrong. */
final class TimestampCheck {
    private static final long EARLIEST = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    private TimestampCheck() {}

    static @Nullable String fault(long timestamp, long logTime, long maxClockSkewMs) {
        if (timestamp >= EARLIEST && timestamp <= logTime + maxClockSkewMs) {
            return null;
        }
        String fault = timestamp < EARLIEST
                ? "timestamp " + timestamp + " is before 2000"
                : "timestamp " + timestamp + " is more than maxClockSkewMs (" + maxClockSkewMs + ") ahead of log time";
        return fault + ": " + hint(timestamp, logTime);
    }

    private static String hint(long timestamp, long logTime) {
        if (isPlausible(timestamp * 1e3, logTime)) {
            return "it looks like seconds; send milliseconds";
        }
        if (isPlausible(timestamp / 1e3, logTime)) {
            return "it looks like microseconds; send milliseconds";
        }
        if (isPlausible(timestamp / 1e6, logTime)) {
            return "it looks like nanoseconds; send milliseconds";
        }
        return timestamp < EARLIEST
                ? "the device's clock seems not to be set"
                : "the device's clock is " + inWords(Duration.ofMillis(timestamp - logTime)) + " ahead";
    }

    private static boolean isPlausible(double millis, long logTime) {
        return millis >= EARLIEST && millis <= 2.0 * logTime;
    }

    private static String inWords(Duration lead) {
        long seconds = Math.round(lead.toMillis() / 1e3);
        if (seconds < 120) {
            return seconds + " s";
        }
        if (seconds < 2 * 3600) {
            return Math.round(seconds / 60.0) + " min";
        }
        long hours = Math.round(seconds / 3600.0);
        long days = Math.round(hours / 24.0);
        return hours < 24 ? hours + " h" : days + (days == 1 ? " day" : " days");
    }
}
