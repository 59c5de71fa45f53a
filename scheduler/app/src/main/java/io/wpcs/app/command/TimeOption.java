package io.wpcs.app.command;

import static java.util.Objects.requireNonNull;

import io.wpcs.schemas.internal.Dates;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a point in time as epoch ms: an age such as {@code 10m}, a date and time in ISO 8601, or epoch ms. */
public final class TimeOption implements ITypeConverter<Long> {
    /** For an option's description. */
    public static final String FORMS = "an age (90s, 10m, 2h, 1d), ISO 8601 (in UTC if it has no zone), or epoch ms.";

    private static final Pattern AGE = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(ms|s|m|min|h|d)(?: ago)?");
    private static final Pattern EPOCH_MS = Pattern.compile("0|\\d{12,13}");
    private static final Map<String, Integer> UNIT_MS =
            Map.of("ms", 1, "s", 1000, "m", 60_000, "min", 60_000, "h", 3_600_000, "d", 86_400_000);

    @Override
    public Long convert(String argument) {
        String text = argument.strip();
        Matcher age = AGE.matcher(text);
        if (age.matches()) {
            return Math.max(
                    0,
                    System.currentTimeMillis()
                            - Math.round(Double.parseDouble(age.group(1)) * requireNonNull(UNIT_MS.get(age.group(2)))));
        }
        if (EPOCH_MS.matcher(text).matches()) {
            return Long.parseLong(text);
        }
        Instant time = Dates.iso(text, false);
        if (time == null) {
            throw new TypeConversionException(
                    text.matches("\\d{4}-\\d\\d-\\d\\d([T ][\\d:.]+ ?(Z|[-+][\\d:]+)?)?")
                            ? "there is no such time as '" + text + "'"
                            : "'" + text
                                    + "' is not a time such as 10m (ago), 2026-03-01T14:30:00Z or 1772375400000 (in ms)");
        }
        return Math.max(0, time.toEpochMilli());
    }
}
