package io.wpcs.files.trace;

import io.wpcs.files.Numbers;
import io.wpcs.files.Row;
import io.wpcs.schemas.internal.Dates;
import java.util.function.Consumer;

/** Collects the times of a trace. What they mean is settled only at the end, since a later row may tell. */
sealed interface TraceClock permits NumberClock, DateClock {
    /** The kind of clock that this row's time is on. */
    static TraceClock of(Row first, TraceColumns columns, String timeName, TraceOptions options) {
        return options.timeFormat == null && isNumber(first.text(columns.time()))
                ? new NumberClock(columns, timeName, options)
                : new DateClock(options.timeFormat, row -> DateClock.text(row, columns), columns.time());
    }

    /** A cell such as 20250304100000 is a date. */
    private static boolean isNumber(String cell) {
        return Numbers.isNumber(cell)
                && Dates.read(cell).filter(Dates.Time::hasClock).isEmpty();
    }

    /** Takes a row's time, or throws and takes nothing. */
    void add(Row row);

    /**
     * Settles the times.
     *
     * @param notes is told of each doubt
     */
    Times finish(Consumer<String> notes);

    /**
     * The rows' times.
     *
     * @param millis one for each row that was added
     * @param understood how they were read, to follow "times in"
     */
    @SuppressWarnings("ArrayRecordComponent") // It is only passed on.
    record Times(double[] millis, String understood) {}
}
