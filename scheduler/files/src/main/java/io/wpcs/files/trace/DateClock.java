package io.wpcs.files.trace;

import io.wpcs.files.Names;
import io.wpcs.files.Row;
import io.wpcs.files.TimeFormat;
import io.wpcs.schemas.internal.Dates;
import io.wpcs.schemas.internal.Dates.Order;
import io.wpcs.schemas.internal.Dates.Time;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Times that are written as dates, or as times of day. It follows each order of day, month and year that all rows allow. */
final class DateClock implements TraceClock {
    private static final double HOUR_MS = 3_600_000;
    private static final double DAY_MS = 24 * HOUR_MS;
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]0?0:00(:00(\\.0+)?)?$");
    private static final Pattern DAY_NUMBER = Pattern.compile("\\d{5}([.,]0+)?");

    private final @Nullable String formatText;
    private final Function<String, Optional<Time>> reader;
    private final Function<Row, String> textOf;
    private final int column;
    private final Map<Order, DoubleStream.Builder> possible = new EnumMap<>(Order.class);

    /** For each two orders, the first row that they read differently. */
    private final Map<List<Order>, Row> disputed = new LinkedHashMap<>();

    private @Nullable Row first;
    private boolean dated;
    private boolean sawClock;

    DateClock(@Nullable String format, Function<Row, String> textOf, int column) {
        this.formatText = format;
        this.reader = format == null ? Dates::read : TimeFormat.of(format)::read;
        this.textOf = textOf;
        this.column = column;
        for (Order order : Order.values()) {
            possible.put(order, DoubleStream.builder());
        }
    }

    /** A row's time, after its date if that has a column of its own. */
    static String text(Row row, TraceColumns columns) {
        String time = row.text(columns.time());
        return columns.date() == TraceColumns.NONE
                        || Dates.read(time).filter(Time::hasDate).isPresent()
                ? time
                : date(row.text(columns.date())) + " " + time;
    }

    /** Spreadsheets save a date as its day number, or with a time of 0:00. */
    static String date(String cell) {
        return DAY_NUMBER.matcher(cell).matches()
                ? LocalDate.ofEpochDay(Long.parseLong(cell.substring(0, 5)) - TraceTimeUnit.UNIX_EPOCH_DAY)
                        .toString()
                : MIDNIGHT.matcher(cell).replaceFirst("");
    }

    @Override
    public void add(Row row) {
        String text = textOf.apply(row);
        Time time = reader.apply(text).orElseThrow(() -> row.error(column, Names.quote(text) + unreadable()));
        if (first != null && time.hasDate() != dated) {
            throw row.error(
                    column,
                    Names.quote(text) + (dated ? " has no date" : " has a date") + ", unlike line " + first.line());
        }
        if (possible.keySet().stream().noneMatch(time.millis()::containsKey)) {
            throw row.error(column, Names.quote(text) + " is not " + orders(" or ") + ", as the dates above it are");
        }
        possible.keySet().retainAll(time.millis().keySet());
        possible.forEach((order, times) ->
                times.add(Objects.requireNonNull(time.millis().get(order)).doubleValue()));
        first = first == null ? row : first;
        dated = time.hasDate();
        sawClock |= time.hasClock();
        for (Order one : possible.keySet()) {
            for (Order other : possible.keySet()) {
                if (!Objects.equals(time.millis().get(one), time.millis().get(other))) {
                    disputed.putIfAbsent(List.of(one, other), row);
                }
            }
        }
    }

    @Override
    public Times finish(Consumer<String> notes) {
        if (!sawClock && first != null) {
            throw first.error(
                    column, "the dates have no time of day; name the columns with --date-column and --time-column");
        }
        double[] millis = settle();
        if (!dated) {
            passMidnights(millis, notes);
            return new Times(millis, "hours of the day");
        }
        return new Times(millis, possible.size() == 1 ? orders("") + " dates" : "dates");
    }

    /** The times, if every order that is left gives the same. */
    double[] settle() {
        disputed.keySet().removeIf(orders -> !possible.keySet().containsAll(orders));
        if (!disputed.isEmpty()) {
            Row row = disputed.values().iterator().next();
            throw row.error(
                    column,
                    Names.quote(textOf.apply(row)) + " is ambiguous, and no other date settles it; give --time-format "
                            + orders(" or ") + ", or a pattern such as 'dd/MM/yyyy HH:mm:ss'");
        }
        return possible.values().iterator().next().build().toArray();
    }

    /** A long step back is the next day. A step forward of nearly a day is a straggler from the day before. */
    private static void passMidnights(double[] millis, Consumer<String> notes) {
        double days = 0;
        boolean passed = false;
        for (int i = 1; i < millis.length; i++) {
            double step = millis[i] + days - millis[i - 1];
            if (step < -12 * HOUR_MS || step > 23 * HOUR_MS) {
                days -= Math.signum(step) * DAY_MS;
                passed = true;
            }
            millis[i] += days;
        }
        if (passed) {
            notes.accept("the times have no date, and are taken to pass midnight; --date-column names their dates");
        }
    }

    private String orders(String between) {
        return possible.keySet().stream().map(Order::label).collect(Collectors.joining(between));
    }

    private String unreadable() {
        return formatText == null
                ? " is not a date and time such as 2024-03-01T12:30:05.250Z; --time-format takes a pattern for others"
                : " is not a time in the --time-format " + Names.quote(formatText);
    }
}
