package io.wpcs.app.load;

import io.wpcs.app.files.Names;
import io.wpcs.app.files.Row;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the times of a trace: ISO 8601, or numbers in a unit that is stated or that the values leave no doubt about. */
final class TraceClock {
    private static final double EARLIEST_MS =
            Instant.parse("1990-01-01T00:00:00Z").toEpochMilli();
    private static final double LATEST_MS =
            Instant.parse("2100-01-01T00:00:00Z").toEpochMilli();

    /** A stopwatch starts below this; a spreadsheet's day numbers, which have fractions too, are above it. */
    private static final double STOPWATCH_START = 10_000;

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern DATE_OR_CLOCK = Pattern.compile(".*\\d[-/:]\\d.*");
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("uuuu-MM-dd['T'][ ]")
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[ ][XXX][XX][X]['UTC']")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    /** A unit of time, with the endings of a column's name that state it. */
    @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
    enum Unit {
        MS(1, "ms", "millis", "milliseconds"),
        US(1e-3, "us", "µs", "micros", "microseconds"),
        NS(1e-6, "ns", "nanos", "nanoseconds"),
        S(1e3, "s", "sec", "seconds");

        final double millis;
        private final List<String> suffixes;

        Unit(double millis, String... suffixes) {
            this.millis = millis;
            this.suffixes = List.of(suffixes);
        }
    }

    private TraceClock() {}

    /** What may follow "time" in a column's name. */
    static Stream<String> suffixes() {
        return Stream.concat(
                Stream.of("", "Utc"), Arrays.stream(Unit.values()).flatMap(unit -> unit.suffixes.stream()));
    }

    /** The unit in a name such as {@code time_ms}, {@code timeMs} or {@code Time (s)}. */
    static Optional<Unit> statedBy(String columnName) {
        String last = Names.fold(WORD_BREAK.splitAsStream(columnName).reduce("", (before, word) -> word));
        return Arrays.stream(Unit.values())
                .filter(unit -> unit.suffixes.contains(last))
                .findFirst();
    }

    /** The unit in which the middle value is a Unix time; or seconds, for a stopwatch that shows fractions. */
    static Optional<Unit> shownBy(double[] sortedTimes) {
        double median = sortedTimes[sortedTimes.length / 2];
        boolean stopwatch = sortedTimes[0] < STOPWATCH_START
                && Arrays.stream(sortedTimes).anyMatch(time -> time != Math.rint(time));
        return Arrays.stream(Unit.values())
                .filter(unit -> isUnixTime(median * unit.millis))
                .findFirst()
                .or(() -> stopwatch ? Optional.of(Unit.S) : Optional.empty());
    }

    static boolean isUnixTime(double millis) {
        return millis >= EARLIEST_MS && millis < LATEST_MS;
    }

    static boolean isDate(String cell) {
        return DATE_OR_CLOCK.matcher(cell).matches();
    }

    /** A time with no offset is taken as UTC, since only differences count. */
    static long isoMillis(Row row, int column) {
        try {
            TemporalAccessor time = ISO.parse(row.text(column).replace(',', '.').replace('/', '-'));
            ZoneOffset offset = time.query(TemporalQueries.offset());
            return LocalDateTime.from(time)
                    .toInstant(offset == null ? ZoneOffset.UTC : offset)
                    .toEpochMilli();
        } catch (DateTimeParseException | ArithmeticException e) {
            throw row.error(
                    column,
                    Names.quote(row.text(column)) + " is not an ISO 8601 time such as 2024-03-01T12:30:05.250Z");
        }
    }
}
