package io.wpcs.files.trace;

import io.wpcs.files.Row;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Times that are numbers, in a unit that is stated or that the values leave no doubt about. */
final class NumberClock implements TraceClock {
    private static final String UNITS = "give --time-unit s, ms, us, ns, min, h, or d for a spreadsheet's days";

    private final TraceColumns columns;
    private final @Nullable TraceTimeUnit stated;
    private final DoubleStream.Builder times = DoubleStream.builder();

    /** The days that the times count from, if the user says that they do. */
    private final @Nullable DateClock days;

    private @Nullable Row first;
    private boolean severalDays;

    NumberClock(TraceColumns columns, String timeName, TraceOptions options) {
        this.columns = columns;
        this.stated = options.timeUnit != null
                ? options.timeUnit
                : TraceTimeUnit.statedBy(timeName).orElse(null);
        this.days = options.dateColumn == null || columns.date() == TraceColumns.NONE
                ? null
                : new DateClock(null, row -> DateClock.date(row.text(columns.date())), columns.date());
    }

    @Override
    public void add(Row row) {
        double time = row.number(columns.time());
        if (days != null) {
            days.add(row);
        }
        times.add(time);
        first = first == null ? row : first;
        severalDays |=
                columns.date() != TraceColumns.NONE && !row.text(columns.date()).equals(first.text(columns.date()));
    }

    @Override
    public Times finish(Consumer<String> notes) {
        double[] values = times.build().toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        Optional<TraceTimeUnit> ofDates = TraceTimeUnit.ofDates(sorted);
        TraceTimeUnit unit = Optional.ofNullable(stated)
                .or(() -> ofDates)
                // Beside a date, 0.5 may be noon.
                .or(() -> columns.date() != TraceColumns.NONE && sorted[sorted.length - 1] < 1
                        ? Optional.empty()
                        : TraceTimeUnit.ofStopwatch(sorted))
                .orElseThrow(() -> firstRow().error(columns.time(), "the times do not show their unit; " + UNITS));
        doubt(unit, ofDates.orElse(unit), sorted, notes);
        if (days != null && ofDates.isEmpty()) {
            double[] midnights = days.settle();
            Arrays.setAll(values, i -> midnights[i] + unit.toMillis(values[i]));
            return new Times(values, unit.label() + " after each date");
        }
        if (severalDays && ofDates.isEmpty()) {
            throw firstRow()
                    .error(
                            columns.date(),
                            "the dates differ, but the times are plain numbers; give --date-column "
                                    + (columns.date() + 1) + " if they start anew each day, or --date-column none");
        }
        return new Times(Arrays.stream(values).map(unit::toUnixMillis).toArray(), unit.label());
    }

    private void doubt(TraceTimeUnit unit, TraceTimeUnit shown, double[] sorted, Consumer<String> notes) {
        double span = sorted[sorted.length - 1] - sorted[0];
        boolean collapses = span > 0 && unit.toMillis(span) < 1;
        String cure = "they look like dates in " + shown.label() + ": give --time-unit " + shown.label();
        String collapse = "in " + unit.label() + ", all the times lie within one millisecond";
        if (collapses && shown != unit) {
            throw firstRow().error(columns.time(), collapse + "; " + cure);
        }
        if (collapses) {
            notes.accept(collapse + "; check --time-unit");
        } else if (shown != unit) {
            notes.accept("the times are read in " + unit.label() + ", but " + cure + " if they are");
        }
    }

    private Row firstRow() {
        return Objects.requireNonNull(first);
    }
}
