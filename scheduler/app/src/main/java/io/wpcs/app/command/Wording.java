package io.wpcs.app.command;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers and times as people read them. */
public final class Wording {
    private static final DateTimeFormatter SECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final long SECOND_MS = 1000;
    private static final long MINUTE_MS = 60 * SECOND_MS;
    private static final long HOUR_MS = 60 * MINUTE_MS;
    private static final long DAY_MS = 24 * HOUR_MS;

    private Wording() {}

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as {@code 1 round} or {@code 2 rounds}. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** With this many significant digits, and an exponent only if it is very small or large. */
    public static String number(double value, int digits) {
        double size = Math.abs(value);
        if (size >= Math.pow(10, digits - 1) && size < 1e15) {
            return count(Math.round(value));
        }
        return size == 0
                ? "0"
                : String.format(Locale.ROOT, "%." + digits + "g", value).replaceFirst("e([-+])0", "e$1");
    }

    /** A setting's value as a user would write it. */
    public static String value(@Nullable Object value) {
        return value instanceof Double number
                ? number.toString().replace(".0E", "E").replace('E', 'e').replaceFirst("\\.0$", "")
                : Objects.toString(value, "(unset)");
    }

    /** Such as {@code beams=1 powerBudget=3}. */
    public static String assignments(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + value(entry.getValue()))
                .collect(Collectors.joining(" "));
    }

    /** In UTC, in a form that {@code --since} takes. */
    public static String time(long epochMs) {
        long millis = Math.floorMod(epochMs, SECOND_MS);
        return SECONDS.format(Instant.ofEpochMilli(epochMs))
                + (millis == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis)) + "Z";
    }

    /** In the unit that suits it. */
    public static String duration(long ms) {
        if (ms < SECOND_MS) {
            return ms + " ms";
        }
        if (ms < 2 * MINUTE_MS) {
            return Math.round((double) ms / SECOND_MS) + " s";
        }
        if (ms < 2 * HOUR_MS) {
            return Math.round((double) ms / MINUTE_MS) + " min";
        }
        return ms < 2 * DAY_MS
                ? Math.round((double) ms / HOUR_MS) + " h"
                : count(Math.round((double) ms / DAY_MS), "day");
    }

    /** How long before now it was. */
    public static String ago(long epochMs, long nowMs) {
        return nowMs - epochMs < SECOND_MS ? "just now" : duration(nowMs - epochMs) + " ago";
    }
}
