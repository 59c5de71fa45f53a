package io.wpcs.app.load;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.Row;
import io.wpcs.app.files.Table;
import io.wpcs.app.files.TextFile;
import io.wpcs.load.feed.Reading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads measured signal strength. A cell that cannot be read is an error; a reading that cannot be true is left out. */
final class TraceFile {
    /** The thermal noise in 1 Hz. Anything weaker is a logger's mark for no signal. */
    private static final double WEAKEST_DBM = -174;

    private static final double MOST_TRANSMIT_DBM = 100;
    private static final double LONGEST_TIME_MS = 1e15;
    private static final int LINES_SHOWN = 5;
    private static final String ONLY_ACCESS_POINT = "trace";
    private static final Set<String> NO_VALUE = Set.of("", "-", "nan", "na", "n/a", "#n/a", "null", "none");

    private final String name;
    private final TraceOptions options;
    private final TraceColumns columns;
    private final List<Measured> measured = new ArrayList<>();
    private final Map<String, String> ids = new HashMap<>();
    private final Map<String, List<Long>> linesLeftOut = new LinkedHashMap<>();
    private boolean dates;

    /** @param notes how the file was understood and what was left out, for the user */
    record Trace(List<Reading> readings, List<String> notes) {}

    private record Measured(long line, double time, String accessPointId, String sensorId, double channelGain) {}

    private TraceFile(String name, TraceOptions options, TraceColumns columns) {
        this.name = name;
        this.options = options;
        this.columns = columns;
    }

    static Trace read(Path path, TraceOptions options) {
        if (Double.isNaN(options.transmitPowerDbm) || Math.abs(options.transmitPowerDbm) > MOST_TRANSMIT_DBM) {
            throw new BadInputException(
                    "--transmit-power-dbm must be from -100 to 100, not " + options.transmitPowerDbm);
        }
        try (TextFile file = TextFile.open(path, options.encoding)) {
            Table table = Table.read(file, TraceColumns.knownNames(options));
            Row row = table.next();
            if (row == null) {
                throw new BadInputException(file.name() + ": holds no readings");
            }
            TraceColumns columns =
                    TraceColumns.find(file.name(), table, row.cells().size(), options);
            TraceFile trace = new TraceFile(file.name(), options, columns);
            for (; row != null; row = table.next()) {
                row.requireWithinHeader();
                trace.add(row);
            }
            return trace.finish(
                    columns.time() < table.header().size() ? table.header().get(columns.time()) : "");
        }
    }

    private void add(Row row) {
        String sensorId = row.text(columns.sensor());
        String accessPointId =
                columns.accessPoint() == TraceColumns.NONE ? ONLY_ACCESS_POINT : row.text(columns.accessPoint());
        if (sensorId.isEmpty() || accessPointId.isEmpty() || blank(row, columns.time()) || blank(row, columns.rssi())) {
            leaveOut(row.line(), "a value is missing");
            return;
        }
        if (measured.isEmpty()) {
            dates = TraceClock.isDate(row.text(columns.time()));
        }
        double time = dates ? (double) TraceClock.isoMillis(row, columns.time()) : row.number(columns.time());
        double rssi = row.number(columns.rssi());
        if (rssi >= options.transmitPowerDbm) {
            leaveOut(row.line(), "the RSSI is not below the transmit power");
        } else if (rssi < WEAKEST_DBM) {
            leaveOut(row.line(), "the RSSI is below thermal noise");
        } else {
            double gain = Math.pow(10, (rssi - options.transmitPowerDbm) / 10);
            measured.add(new Measured(row.line(), time, shared(accessPointId), shared(sensorId), gain));
        }
    }

    private static boolean blank(Row row, int column) {
        return NO_VALUE.contains(row.text(column).toLowerCase(Locale.ROOT));
    }

    /** A long trace repeats a few ids. */
    private String shared(String id) {
        return ids.computeIfAbsent(id, first -> first);
    }

    private void leaveOut(long line, String why) {
        linesLeftOut.computeIfAbsent(why, first -> new ArrayList<>()).add(line);
    }

    private Trace finish(String timeName) {
        requireSome(measured);
        double[] times = measured.stream().mapToDouble(Measured::time).sorted().toArray();
        TraceClock.Unit unit = dates ? TraceClock.Unit.MS : unit(timeName, times);
        boolean unixTimes = TraceClock.isUnixTime(times[times.length / 2] * unit.millis);
        List<Reading> readings = new ArrayList<>();
        for (Measured one : measured) {
            double millis = one.time() * unit.millis;
            if (unixTimes != TraceClock.isUnixTime(millis) || Math.abs(millis) > LONGEST_TIME_MS) {
                leaveOut(one.line(), "the time is on another clock than the rest");
            } else {
                readings.add(new Reading(Math.round(millis), one.accessPointId(), one.sensorId(), one.channelGain()));
            }
        }
        requireSome(readings);
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "%s: %,d readings; %s; times in %s; transmit power %s dBm",
                name,
                readings.size(),
                columns,
                dates ? "ISO 8601" : unit.name().toLowerCase(Locale.ROOT),
                options.transmitPowerDbm));
        leftOut().forEach(note -> notes.add(name + ": " + note));
        return new Trace(readings, notes);
    }

    private TraceClock.Unit unit(String timeName, double[] sortedTimes) {
        return Optional.ofNullable(options.timeUnit)
                .or(() -> TraceClock.statedBy(timeName))
                .or(() -> TraceClock.shownBy(sortedTimes))
                .orElseThrow(() -> new BadInputException("%s, line %s, column %s: the times do not show their unit; %s"
                        .formatted(
                                name, measured.get(0).line(), columns.time() + 1, "give --time-unit s, ms, us or ns")));
    }

    private void requireSome(List<?> readings) {
        if (readings.isEmpty()) {
            throw new BadInputException(
                    name + ": no reading is possible, with " + columns + ": " + String.join("; ", leftOut()));
        }
    }

    private List<String> leftOut() {
        List<String> notes = new ArrayList<>();
        linesLeftOut.forEach((why, lines) -> notes.add("left out %s impossible reading%s, where %s (line %s%s)"
                .formatted(
                        lines.size(),
                        lines.size() == 1 ? "" : "s",
                        why,
                        lines.stream().limit(LINES_SHOWN).map(String::valueOf).collect(Collectors.joining(", ")),
                        lines.size() > LINES_SHOWN ? " and more" : "")));
        return notes;
    }
}
