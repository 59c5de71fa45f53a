package io.wpcs.files.trace;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.files.PowerUnit;
import io.wpcs.files.Row;
import io.wpcs.files.Table;
import io.wpcs.schemas.internal.Dates;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a trace hold what, counted from 0. One that the file lacks is {@link #NONE}.
 *
 * @param date if it stands apart from the time of day
 * @param accessPoint none if the whole file is about one access point, or if each has a column of RSSI
 * @param rssi one column, or one for each access point
 */
record TraceColumns(int date, int time, int sensor, int accessPoint, List<Integer> rssi, int transmitPower) {
    static final int NONE = -1;

    private static final List<String> DATE = List.of("date", "day", "dateUtc");
    private static final List<String> TIME = Stream.of("timestamp", "time", "dateTime", "unixTime", "epoch", "ts", "t")
            .flatMap(name -> TraceTimeUnit.suffixes().map(suffix -> name + suffix))
            .toList();
    private static final List<String> SENSOR =
            withIds("sensor", "receiver", "device", "wearable", "node", "rx", "tag", "epc");
    private static final List<String> ACCESS_POINT =
            withIds("accessPoint", "ap", "beacon", "gateway", "transmitter", "tx");
    private static final List<String> RSSI = Stream.of("rssi", "rss", "signalStrength", "signal")
            .flatMap(name -> Stream.of(name, name + "Dbm"))
            .toList();
    private static final List<String> TRANSMIT_POWER = Stream.of(
                    "txPower", "transmitPower", "transmissionPower", "txPowerLevel", "txPwr", "txp", "ptx", "eirp")
            .flatMap(name ->
                    Stream.concat(Stream.of(""), PowerUnit.spellings().stream()).map(unit -> name + unit))
            .toList();

    /** Among shorter names, one letter makes another word: tid is no slip for txId. */
    private static final int SHORTEST_MISSPELT = 6;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");
    private static final String ONE_READING =
            "A trace has one reading in each row: time, sensor, access point and RSSI."
                    + " If this file has a column for each access point, list those with --rssi-columns, as in --rssi-columns 3-5";

    private static List<String> withIds(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(name + "Id", name, name + "Mac"))
                .toList();
    }

    /** The names by which a header is recognized. */
    static List<String> knownNames(TraceOptions options) {
        Stream<String> chosen = Stream.concat(
                        Stream.of(
                                options.dateColumn,
                                options.timeColumn,
                                options.sensorColumn,
                                options.accessPointColumn,
                                options.rssiColumn,
                                options.transmitPowerColumn),
                        options.rssiColumns.stream())
                .filter(Objects::nonNull)
                .filter(name -> name.chars().anyMatch(Character::isLetter) && !name.equals("none"));
        return Stream.concat(
                        chosen,
                        Stream.of(DATE, TIME, SENSOR, ACCESS_POINT, RSSI, TRANSMIT_POWER)
                                .flatMap(List::stream))
                .toList();
    }

    /** With no header the columns are [date,] time, sensor, [access point,] RSSI. */
    static TraceColumns find(Table table, Row first, TraceOptions options) {
        Finder finder = new Finder(table);
        int usualTime = isDateBeforeClock(first, 1) ? 1 : 0;
        int width = options.where.isEmpty() ? table.width() : first.cells().size();
        boolean oneAccessPoint = width == usualTime + 3;
        List<Integer> rssi = finder.rssi(options, usualTime + (oneAccessPoint ? 2 : 3));
        int date = finder.optional("--date-column", options.dateColumn, DATE, NONE);
        int time = finder.optional("--time-column", options.timeColumn, TIME, usualTime);
        if (time == NONE || time == date) {
            time = finder.required(date, "--time-column", TIME);
            date = NONE;
        } else if (date == NONE && options.dateColumn == null && isDateBeforeClock(first, time)) {
            date = time - 1;
        }
        int sensor = finder.optional("--sensor-column", options.sensorColumn, SENSOR, usualTime + 1);
        return new TraceColumns(
                        date,
                        time,
                        finder.required(sensor, "--sensor-column", SENSOR),
                        options.rssiColumns.isEmpty()
                                ? finder.accessPoint(
                                        options, oneAccessPoint ? NONE : usualTime + 2, List.of(time, sensor))
                                : NONE,
                        rssi,
                        finder.optional("--transmit-power-column", options.transmitPowerColumn, TRANSMIT_POWER, NONE))
                .checked(table, first, options);
    }

    private static boolean isDateBeforeClock(Row row, int column) {
        return column > 0
                && Dates.read(row.text(column - 1))
                        .filter(time -> !time.hasClock())
                        .isPresent()
                && Dates.read(row.text(column)).filter(time -> !time.hasDate()).isPresent();
    }

    private TraceColumns checked(Table table, Row first, TraceOptions options) {
        List<Integer> used = Stream.concat(Stream.of(date, time, sensor, accessPoint, transmitPower), rssi.stream())
                .filter(column -> column != NONE)
                .toList();
        if (used.stream().distinct().count() < used.size()) {
            throw table.error("one column cannot hold two things (" + this
                    + "); name each with --time-column, --sensor-column, --access-point-column and --rssi-column");
        }
        if (accessPoint != NONE
                && options.accessPointColumn == null
                && first.text(accessPoint).matches("-\\d+([.,]\\d+)?")) {
            throw first.error(
                    accessPoint,
                    Names.quote(first.text(accessPoint)) + " looks like a power, not an access point; name their column"
                            + " with --access-point-column, which may be none. " + ONE_READING);
        }
        return this;
    }

    @Override
    public String toString() {
        String rssiColumns =
                rssi.stream().map(column -> String.valueOf(column + 1)).collect(Collectors.joining(", "));
        String accessPoints = rssi.size() > 1 ? "an access point for each RSSI" : "one access point";
        return "time in column %s%s, sensor in %s, %s, RSSI in %s"
                .formatted(
                        time + 1,
                        date == NONE ? "" : ", date in " + (date + 1),
                        sensor + 1,
                        accessPoint == NONE ? accessPoints : "access point in " + (accessPoint + 1),
                        rssiColumns);
    }

    private record Finder(Table table) {
        int optional(String option, @Nullable String choice, List<String> names, int usual) {
            if (choice != null) {
                return choice.equals("none") ? NONE : table.chosenColumn(option, choice);
            }
            if (table.header().isEmpty()) {
                return usual == NONE ? NONE : table.chosenColumn(option, String.valueOf(usual + 1));
            }
            return table.column(names.toArray(String[]::new)).orElse(NONE);
        }

        int required(int column, String option, List<String> names) {
            if (column == NONE) {
                refuseSlips(option, names, List.of());
                throw missing(option, names, "");
            }
            return column;
        }

        List<Integer> rssi(TraceOptions options, int usual) {
            if (options.rssiColumns.isEmpty()) {
                int column = optional("--rssi-column", options.rssiColumn, RSSI, usual);
                if (column == NONE) {
                    throw missing("--rssi-column", RSSI, ". " + ONE_READING);
                }
                return List.of(column);
            }
            if (options.rssiColumn != null || options.accessPointColumn != null) {
                throw new BadInputException("--rssi-columns goes with neither --rssi-column nor --access-point-column");
            }
            return options.rssiColumns.stream().flatMap(this::range).toList();
        }

        /** A column that is missed here would put all readings at one access point. */
        int accessPoint(TraceOptions options, int usual, List<Integer> taken) {
            int column = optional("--access-point-column", options.accessPointColumn, ACCESS_POINT, usual);
            if (column == NONE && options.accessPointColumn == null) {
                List<String> names = ACCESS_POINT.stream()
                        .filter(name -> name.length() >= SHORTEST_MISSPELT)
                        .toList();
                refuseSlips("--access-point-column", names, taken);
            }
            return column;
        }

        private Stream<Integer> range(String choice) {
            Matcher range = RANGE.matcher(choice);
            int first = table.chosenColumn("--rssi-columns", range.matches() ? range.group(1) : choice);
            int last = range.matches() ? table.chosenColumn("--rssi-columns", range.group(2)) : first;
            return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last))
                    .boxed();
        }

        private BadInputException missing(String option, List<String> names, String advice) {
            return table.error("no column is called " + names.get(0) + "; name one of " + table.header() + " with "
                    + option + advice);
        }

        private void refuseSlips(String option, List<String> names, List<Integer> taken) {
            for (String name : names) {
                OptionalInt slip = IntStream.range(0, table.header().size())
                        .filter(column -> !taken.contains(column)
                                && Names.resembles(table.header().get(column), name))
                        .findFirst();
                if (slip.isPresent()) {
                    throw table.headerError(
                            slip.getAsInt(),
                            Names.quote(table.header().get(slip.getAsInt())) + " is not known; call it " + name
                                    + ", or name the column with " + option);
                }
            }
        }
    }
}
