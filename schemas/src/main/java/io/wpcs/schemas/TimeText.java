package io.wpcs.schemas;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a time in quotes: epoch milliseconds, or ISO 8601 with a zone as languages and databases print it. */
final class TimeText {
    private static final Pattern MILLISECONDS = Pattern.compile("(\\d{1,19})(?:\\.\\d+)?");

    /** A zone's name may follow an offset, as from Go and Java. Digits beyond the millisecond are dropped. */
    private static final Pattern DATE_AND_TIME = Pattern.compile(
            "(?<date>\\d{4}-\\d\\d-\\d\\d)[T ](?<time>\\d\\d:\\d\\d(?::\\d\\d)?)(?:[.,](?<fraction>\\d{1,3})\\d*+)? ?"
                    + "(?:Z|UTC|GMT|(?<hours>[+-]\\d\\d)(?::?(?<minutes>\\d\\d))?(?: [A-Z]{3,5})?)(?:\\[[\\w/+:-]+])?",
            Pattern.CASE_INSENSITIVE);

    private TimeText() {}

    /** The time, cut to the millisecond; null if the text is no time, or has no zone. */
    static @Nullable Instant parse(String text) {
        try {
            Matcher number = MILLISECONDS.matcher(text);
            return Instant.ofEpochMilli(
                    number.matches()
                            ? Long.parseLong(number.group(1))
                            : OffsetDateTime.parse(standard(text)).toInstant().toEpochMilli());
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            return null;
        }
    }

    private static String standard(String text) {
        Matcher parts = DATE_AND_TIME.matcher(text);
        if (!parts.matches()) {
            return text;
        }
        String fraction = parts.group("fraction");
        return parts.group("date") + "T" + parts.group("time") + (fraction == null ? "" : "." + fraction)
                + Objects.requireNonNullElse(parts.group("hours"), "+00") + ":"
                + Objects.requireNonNullElse(parts.group("minutes"), "00");
    }
}
