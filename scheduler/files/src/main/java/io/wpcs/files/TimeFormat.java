package io.wpcs.files;

import io.wpcs.schemas.internal.Dates;
import io.wpcs.schemas.internal.Dates.Order;
import io.wpcs.schemas.internal.Dates.Time;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code --time-format}: an order such as {@code day-first}, or a pattern such as {@code dd/MM/yyyy HH:mm}.
 *
 * <p>Java, spreadsheets and strftime disagree on what m and M mean. So a pattern first only tells {@link Dates} the
 * order of day, month and year, and is taken letter by letter, as Java's, for a text that is still unread.
 */
public final class TimeFormat {
    private final @Nullable Order order;
    private final @Nullable DateTimeFormatter exact;

    private TimeFormat(@Nullable Order order, @Nullable DateTimeFormatter exact) {
        this.order = order;
        this.exact = exact;
    }

    /** Refuses what is neither an order nor a pattern. */
    public static TimeFormat of(String format) {
        Order order = Arrays.stream(Order.values())
                .filter(one ->
                        Names.fold(one.name()).equals(Names.fold(format)) || one.letters.equals(dateLetters(format)))
                .findFirst()
                .orElse(null);
        try {
            return new TimeFormat(
                    order,
                    new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(format)
                            .parseDefaulting(ChronoField.ERA, 1)
                            .toFormatter(Locale.ENGLISH)
                            .withResolverStyle(ResolverStyle.STRICT));
        } catch (IllegalArgumentException e) {
            if (order != null) {
                return new TimeFormat(order, null);
            }
            throw new BadInputException(
                    "--time-format must be day-first, month-first, year-first or a pattern such as"
                            + " 'dd/MM/yyyy HH:mm:ss', not " + Names.quote(format),
                    e);
        }
    }

    /** The text's one meaning; empty if it is not in this format. */
    public Optional<Time> read(String text) {
        Order known = order;
        Optional<Time> time = known == null
                ? Optional.empty()
                : Dates.read(text)
                        .filter(read -> read.millis().containsKey(known))
                        .map(read -> inOrder(read, known));
        return time.or(() -> readExactly(text));
    }

    private static Time inOrder(Time time, Order order) {
        return new Time(
                Map.of(order, Objects.requireNonNull(time.millis().get(order))), time.hasDate(), time.hasClock());
    }

    private Optional<Time> readExactly(String text) {
        if (exact == null) {
            return Optional.empty();
        }
        try {
            TemporalAccessor parsed = exact.parse(text);
            LocalTime clock = parsed.query(TemporalQueries.localTime());
            LocalDate date = parsed.query(TemporalQueries.localDate());
            if (clock == null || (date == null && hasPartOfDate(parsed))) {
                return Optional.empty();
            }
            ZoneId zone = Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC);
            ZonedDateTime time = ZonedDateTime.of(date == null ? LocalDate.EPOCH : date, clock, zone);
            return Optional.of(Time.certain(time.toInstant().toEpochMilli(), date != null, true));
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static boolean hasPartOfDate(TemporalAccessor parsed) {
        return Arrays.stream(ChronoField.values())
                .anyMatch(field -> field != ChronoField.ERA && field.isDateBased() && parsed.isSupported(field));
    }

    /** The letters d, m and y in the pattern's order, less those of quoted text and of the time of day. */
    private static String dateLetters(String pattern) {
        return pattern.toLowerCase(Locale.ROOT)
                .replaceAll("'[^']*'|(?:%i|[hk]+(?:24)?)[-:.]?%?m{1,2}|[ap]m\\b", "")
                .replace('u', 'y')
                .replace("%b", "m")
                .replaceAll("[^dmy]", "")
                .replaceAll("(.)\\1+", "$1");
    }
}
