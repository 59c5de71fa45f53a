package io.wpcs.app.run;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code 500ms}, {@code 30s}, {@code 1.5m} or {@code 2h}. A bare number is seconds. */
final class DurationOption implements ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(ms|s|m|h|)");
    private static final Map<String, Integer> UNIT_MS = Map.of("ms", 1, "s", 1000, "m", 60_000, "h", 3_600_000);

    @Override
    public Duration convert(String text) {
        Matcher matcher = FORM.matcher(text.strip());
        if (!matcher.matches()) {
            throw new TypeConversionException("'" + text + "' is not a duration such as 30s, 5m or 2h");
        }
        return Duration.ofMillis(
                Math.round(Double.parseDouble(matcher.group(1)) * UNIT_MS.getOrDefault(matcher.group(2), 1000)));
    }
}
