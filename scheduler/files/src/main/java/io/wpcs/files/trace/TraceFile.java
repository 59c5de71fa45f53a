package io.wpcs.files.trace;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.files.PowerUnit;
import io.wpcs.files.Row;
import io.wpcs.files.RowFilter;
import io.wpcs.files.RowNotes;
import io.wpcs.files.Table;
import io.wpcs.files.TextFile;
import io.wpcs.files.trace.TraceColumns.RssiOf;
import io.wpcs.load.feed.Reading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads measured signal strength. A cell that cannot be read is an error; a reading that cannot be true is left out. */
public final class TraceFile {
    /** The thermal noise in 1 Hz. Anything weaker is a logger's mark for no signal. */
    private static final double WEAKEST_DBM = -174;

    // Antennas that all but touch lose more than the first; those a hand's width apart, more than the second.
    private static final double LEAST_LOSS_DB = 3;
    private static final double LEAST_USUAL_LOSS_DB = 10;

    private static final double LONGEST_TIME_MS = 1e15;
    private static final String ONLY_ACCESS_POINT = "trace";
    private static final String ONLY_SENSOR = "sensor";
    private static final String IMPOSSIBLE = "left out # impossible reading(s), where ";
    private static final String WHERE = "; --where COLUMN=VALUE picks the rows to read";
    private static final Pattern MEASUREMENT = Pattern.compile("-\\d+|[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?");

    private final Table table;
    private final TraceOptions options;
    private final TraceColumns columns;
    private final TransmitPower transmitPower;
    private final List<Measured> measured = new ArrayList<>();
    private final Map<String, String> ids = new HashMap<>();
    private final RowNotes rowNotes = new RowNotes();
    private @Nullable TraceClock clock;
    private int timedRows;

    /** What a file held, and notes for the user on how it was understood and what was left out. */
    public record Trace(List<Reading> readings, List<String> notes) {}

    /** @param time the index of its row's time on the clock */
    private record Measured(long line, int width, int time, String accessPointId, String sensorId, double lossDb) {
        boolean hasMeasurementForId() {
            return MEASUREMENT.matcher(sensorId).matches()
                    || MEASUREMENT.matcher(accessPointId).matches();
        }
    }

    private TraceFile(Table table, Row first, TraceOptions options) {
        this.table = table;
        this.options = options;
        this.columns = TraceColumns.find(table, first, options);
        this.transmitPower = TransmitPower.of(table, columns.transmitPower(), options);
    }

    static Trace read(Path path, TraceOptions options) {
        try (TextFile file = TextFile.open(path, options.encoding)) {
            return read(file, options);
        }
    }

    public static Trace read(TextFile file, TraceOptions options) {
        Table table = Table.read(file, TraceColumns.knownNames(options));
        RowFilter wanted = new RowFilter(table, options.where);
        TraceFile trace = null;
        for (Row row = table.next(); row != null; row = table.next()) {
            if (wanted.test(row)) {
                trace = trace == null ? new TraceFile(table, row, options) : trace;
                trace.add(row);
            }
        }
        if (trace == null) {
            throw table.error("holds no readings" + (options.where.isEmpty() ? "" : " with " + options.where));
        }
        Trace read = trace.finish();
        return new Trace(
                read.readings(),
                read.notes().stream().map(note -> file.name() + ": " + note).toList());
    }

    /** In a file with no header, a row of another width that cannot be read is another kind of record. */
    private void add(Row row) {
        if (row.cells().equals(table.header())) {
            rowNotes.add(row.line(), "left out # repeated header(s)");
            return;
        }
        row.requireWithinHeader();
        try {
            addReadings(row);
        } catch (BadInputException e) {
            if (!table.header().isEmpty() || row.cells().size() == table.width() || !options.where.isEmpty()) {
                throw e;
            }
            rowNotes.add(row.line(), "left out # row(s) of another shape" + WHERE);
        }
    }

    private void addReadings(Row row) {
        boolean noId = IntStream.of(columns.sensor(), columns.accessPoint())
                .anyMatch(column ->
                        column != TraceColumns.NONE && row.text(column).isEmpty());
        boolean noValue = IntStream.of(columns.time(), transmitPower.column())
                .anyMatch(column -> column != TraceColumns.NONE && row.hasNoValue(column));
        if (noId || noValue) {
            rowNotes.add(row.line(), IMPOSSIBLE + "a value is missing");
            return;
        }
        List<Measured> found = new ArrayList<>();
        for (int column : columns.rssi()) {
            double rssi = row.hasNoValue(column) ? Double.NaN : PowerUnit.DBM.read(row, column);
            double sentDbm = transmitPower.dbm(row);
            String objection = objection(rssi, sentDbm);
            if (objection == null) {

                found.add(new Measured(
                        row.line(),
                        row.cells().size(),
                        timedRows,
                        columns.rssiOf() == RssiOf.AN_ACCESS_POINT
                                ? nameOf(column)
                                : id(row, columns.accessPoint(), ONLY_ACCESS_POINT),
                        columns.rssiOf() == RssiOf.A_SENSOR ? nameOf(column) : id(row, columns.sensor(), ONLY_SENSOR),
                        sentDbm - rssi));
            } else {
                rowNotes.add(row.line(), objection);
            }
        }
        if (!found.isEmpty()) {
            TraceClock used = clock == null ? TraceClock.of(row, columns, table.name(columns.time()), options) : clock;
            used.add(row);
            clock = used;
            timedRows++;
            measured.addAll(found);
        }
    }

    private @Nullable String objection(double rssi, double sentDbm) {
        if (Double.isNaN(rssi) || rssi < WEAKEST_DBM) {
            String why = Double.isNaN(rssi) ? "a value is missing" : "the RSSI is below thermal noise";
            return columns.rssiOf() == RssiOf.THE_ROW ? IMPOSSIBLE + why : "left out # cell(s) where nothing was heard";
        }
        if (!Double.isFinite(sentDbm) || sentDbm > TransmitPower.MOST_DBM) {
            return IMPOSSIBLE + "no radio has that transmit power";
        }
        if (rssi >= sentDbm) {
            return IMPOSSIBLE + "the RSSI is not below the transmit power";
        }
        return sentDbm - rssi < LEAST_LOSS_DB
                ? "left out # implausible reading(s), where the RSSI is within 3 dB of the transmit power"
                : null;
    }

    private String nameOf(int column) {
        return shared(table.name(column).isEmpty() ? "column-" + (column + 1) : table.name(column));
    }

    private String id(Row row, int column, String onlyOne) {
        return column == TraceColumns.NONE ? onlyOne : shared(row.text(column));
    }

    /** A long trace repeats a few ids. */
    private String shared(String id) {
        return ids.computeIfAbsent(id, first -> first);
    }

    private Trace finish() {
        requireSome(measured);
        List<String> notes = new ArrayList<>();
        TraceClock.Times times = Objects.requireNonNull(clock).finish(notes::add);
        noteMeasurementsForIds(notes, "sensor", Measured::sensorId);
        noteMeasurementsForIds(notes, "access-point", Measured::accessPointId);
        noteOtherRecords();
        List<Reading> readings = onOneClock(times.millis());
        requireSome(readings);
        notes.add(
                0,
                String.format(
                        Locale.ROOT,
                        "%,d readings; %s; times in %s; transmit power %s",
                        readings.size(),
                        columns,
                        times.understood(),
                        transmitPower.understood()));
        if (table.header().isEmpty()) {
            table.skippedLines().forEach(line -> rowNotes.add(line, "left out # row(s) of another shape" + WHERE));
        }
        notes.addAll(rowNotes.sentences());
        return new Trace(readings, notes);
    }

    /** A column that was taken for ids by its position may hold anything, such as accelerations. */
    private void noteMeasurementsForIds(List<String> notes, String kind, Function<Measured, String> id) {
        List<String> odd =
                measured.stream().map(id).filter(MEASUREMENT.asMatchPredicate()).toList();
        if (odd.size() > measured.size() / 2) {
            notes.add(
                    "warning: the %1$s ids, such as %2$s, look like measurements; name their column with --%1$s-column, which may be none"
                            .formatted(kind, Names.quote(odd.get(0))));
        }
    }

    /** A logger may write its other instruments into the same file, with their values where the ids should be. */
    private void noteOtherRecords() {
        boolean headless = table.header().isEmpty();
        if (!measured.stream().allMatch(Measured::hasMeasurementForId)) {
            String note = (headless ? "left out" : "kept") + " # row(s) of another shape, with a measurement for an id";
            measured.stream()
                    .filter(Measured::hasMeasurementForId)
                    .forEach(one -> rowNotes.add(one.line(), note + WHERE));
            measured.removeIf(one -> headless && one.hasMeasurementForId());
        }
        Map<Integer, Long> widths =
                measured.stream().collect(Collectors.groupingBy(Measured::width, Collectors.counting()));
        int usualWidth =
                Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey();
        for (Measured one : measured) {
            if (headless && one.width() != usualWidth) {
                rowNotes.add(one.line(), "kept # reading(s) from rows of another shape than most" + WHERE);
            }
            if (one.lossDb() < LEAST_USUAL_LOSS_DB) {
                rowNotes.add(one.line(), "kept # implausible reading(s) within 10 dB of the transmit power");
            }
        }
    }

    private List<Reading> onOneClock(double[] times) {
        double median = Arrays.stream(times).sorted().toArray()[times.length / 2];
        List<Reading> readings = new ArrayList<>();
        for (Measured one : measured) {
            double millis = times[one.time()];
            if (TraceTimeUnit.isUnixTime(median) != TraceTimeUnit.isUnixTime(millis)
                    || Math.abs(millis) > LONGEST_TIME_MS) {
                rowNotes.add(one.line(), IMPOSSIBLE + "the time is on another clock than the rest");
            } else {
                readings.add(new Reading(
                        Math.round(millis), one.accessPointId(), one.sensorId(), Math.pow(10, -one.lossDb() / 10)));
            }
        }
        return readings;
    }

    private void requireSome(List<?> readings) {
        if (readings.isEmpty()) {
            throw table.error(
                    "no reading is possible, with " + columns + ": " + String.join("; ", rowNotes.sentences()));
        }
    }
}
