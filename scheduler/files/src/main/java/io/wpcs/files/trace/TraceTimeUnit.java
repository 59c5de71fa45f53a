package io.wpcs.files.trace;

import io.wpcs.files.Names;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The unit of times that are numbers, with the endings of a column's name that state it. */
@SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
enum TraceTimeUnit {
    MS(1, "ms", "millis", "milliseconds"),
    US(1e-3, "us", "µs", "micros", "microseconds"),
    NS(1e-6, "ns", "nanos", "nanoseconds"),
    S(1e3, "s", "sec", "seconds"),
    MIN(60e3, "min", "minutes"),
    H(3600e3, "h", "hours"),
    /** Days, which spreadsheets count from 30 December 1899. */
    D(86_400e3, "days");

    /** A spreadsheet's number for 1 January 1970. */
    static final long UNIX_EPOCH_DAY = 25_569;

    private static final double EARLIEST_MS =
            Instant.parse("1990-01-01T00:00:00Z").toEpochMilli();
    private static final double LATEST_MS =
            Instant.parse("2100-01-01T00:00:00Z").toEpochMilli();

    /** A stopwatch starts below this; a spreadsheet's day numbers, which have fractions too, are above it. */
    private static final double STOPWATCH_START = 10_000;

    private final double millis;
    private final List<String> suffixes;

    TraceTimeUnit(double millis, String... suffixes) {
        this.millis = millis;
        this.suffixes = List.of(suffixes);
    }

    /** What may follow "time" in a column's name. */
    static Stream<String> suffixes() {
        return Stream.concat(Stream.of("", "Utc"), Arrays.stream(values()).flatMap(unit -> unit.suffixes.stream()));
    }

    /** The unit in a name such as {@code time_ms}, {@code timeMs} or {@code Time (s)}. */
    static Optional<TraceTimeUnit> statedBy(String columnName) {
        return Arrays.stream(values())
                .filter(unit -> unit.suffixes.stream().anyMatch(suffix -> Names.endsWithWord(columnName, suffix)))
                .findFirst();
    }

    /** The unit in which the values are dates: a Unix time's, or a spreadsheet's days. */
    static Optional<TraceTimeUnit> ofDates(double[] sortedTimes) {
        double median = sortedTimes[sortedTimes.length / 2];
        return Stream.of(MS, US, NS, S, D)
                .filter(unit -> isUnixTime(unit.toUnixMillis(median)) && (unit != D || cannotBeSeconds(sortedTimes)))
                .findFirst();
    }

    /** Seconds, if the values are those of a stopwatch that shows fractions. */
    static Optional<TraceTimeUnit> ofStopwatch(double[] sortedTimes) {
        boolean fractions = Arrays.stream(sortedTimes).anyMatch(time -> time != Math.rint(time));
        return sortedTimes[0] < STOPWATCH_START && fractions ? Optional.of(S) : Optional.empty();
    }

    static boolean isUnixTime(double millis) {
        return millis >= EARLIEST_MS && millis < LATEST_MS;
    }

    double toMillis(double time) {
        return time * millis;
    }

    double toUnixMillis(double time) {
        return toMillis(this == D ? time - UNIX_EPOCH_DAY : time);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * 45720.5 may also be the seconds since midnight. It is not if the whole trace would last under a second, in steps of
     * under a millisecond, or if every long fraction is a whole number of a day's seconds.
     */
    private static boolean cannotBeSeconds(double[] sorted) {
        double[] steps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        boolean crowded =
                steps.length > 0 && steps[steps.length / 2] < 1e-3 && sorted[sorted.length - 1] - sorted[0] < 1;
        return crowded
                || (Arrays.stream(sorted).allMatch(time -> isNearlyWhole(time * 86_400))
                        && Arrays.stream(sorted).anyMatch(time -> !isNearlyWhole(time * 1e6)));
    }

    private static boolean isNearlyWhole(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-3;
    }
}
