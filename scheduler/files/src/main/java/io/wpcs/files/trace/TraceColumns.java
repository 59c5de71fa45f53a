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
 * @param sensor none if the whole file is about one sensor, or if each has a column of RSSI
 * @param accessPoint none if the whole file is about one access point, or if each has a column of RSSI
 * @param rssi one column, or several
 * @param rssiOf what each of them stands for
 */
record TraceColumns(
        int date, int time, int sensor, int accessPoint, List<Integer> rssi, RssiOf rssiOf, int transmitPower) {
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
                    + " If this file has a column for each access point, list those with --rssi-columns, as in --rssi-columns 3-5;"
                    + " if it has one for each sensor, with --sensor-columns";

    private static final Pattern RSSI_OF_SOMETHING =
            Pattern.compile("(?i)rssi?[^a-z].*|rssi.+|.+[^a-z]rssi?(\\W+dbm\\W*|_dbm)?");

    /** Whose signal a column of RSSI holds. */
    enum RssiOf {
        THE_ROW,
        AN_ACCESS_POINT,
        A_SENSOR
    }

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
                        Stream.concat(options.rssiColumns.stream(), options.sensorColumns.stream()))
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

        List<Integer> ofSensors = finder.sensorColumns(options);
        boolean noSensor = "none".equals(options.sensorColumn) || !ofSensors.isEmpty();
        int usualAccessPoint = usualTime + (noSensor ? 1 : 2);
        boolean oneAccessPoint = width(table, first, options) == usualAccessPoint + 1 || !ofSensors.isEmpty();
        List<Integer> rssi =
                ofSensors.isEmpty() ? finder.rssi(options, usualAccessPoint + (oneAccessPoint ? 0 : 1)) : ofSensors;
        int date = finder.optional("--date-column", options.dateColumn, DATE, NONE);
        int time = finder.optional("--time-column", options.timeColumn, TIME, usualTime);
        if (time == NONE || time == date) {
            time = finder.required(date, "--time-column", TIME);
            date = NONE;
        } else if (date == NONE && options.dateColumn == null && isDateBeforeClock(first, time)) {
            date = time - 1;
        }
        int sensor = noSensor ? NONE : finder.sensor(options, usualTime + 1);
        return new TraceColumns(
                        date,
                        time,
                        sensor,
                        finder.accessPoint(options, oneAccessPoint ? NONE : usualAccessPoint, List.of(time, sensor)),
                        rssi,
                        rssiOf(options, ofSensors),
                        finder.optional("--transmit-power-column", options.transmitPowerColumn, TRANSMIT_POWER, NONE))
                .checked(table, first, options);
    }

    private static int width(Table table, Row first, TraceOptions options) {
        return options.where.isEmpty() ? table.width() : first.cells().size();
    }

    private static RssiOf rssiOf(TraceOptions options, List<Integer> ofSensors) {
        if (!ofSensors.isEmpty()) {
            return RssiOf.A_SENSOR;
        }
        return options.rssiColumns.isEmpty() ? RssiOf.THE_ROW : RssiOf.AN_ACCESS_POINT;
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
        String accessPoints = rssiOf == RssiOf.AN_ACCESS_POINT && rssi.size() > 1
                ? "an access point for each RSSI"
                : "one access point";
        String sensors = rssiOf == RssiOf.A_SENSOR ? "a sensor for each RSSI" : "one sensor";
        return "time in column %s%s, %s, %s, RSSI in %s"
                .formatted(
                        time + 1,
                        date == NONE ? "" : ", date in " + (date + 1),
                        sensor == NONE ? sensors : "sensor in " + (sensor + 1),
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
            return options.rssiColumns.stream()
                    .flatMap(choice -> range("--rssi-columns", choice))
                    .toList();
        }

        int sensor(TraceOptions options, int usual) {
            return required(
                    optional("--sensor-column", options.sensorColumn, SENSOR, usual), "--sensor-column", SENSOR);
        }

        /** Unless they are listed: several columns named like RSSI_n1, in a file that names no sensor in any other way. */
        List<Integer> sensorColumns(TraceOptions options) {
            boolean otherShape =
                    options.sensorColumn != null || options.rssiColumn != null || !options.rssiColumns.isEmpty();
            if (!options.sensorColumns.isEmpty()) {
                if (otherShape) {
                    throw new BadInputException(
                            "--sensor-columns goes with none of --sensor-column, --rssi-column and --rssi-columns");
                }
                return options.sensorColumns.stream()
                        .flatMap(choice -> range("--sensor-columns", choice))
                        .toList();
            }
            List<Integer> named = IntStream.range(0, table.header().size())
                    .filter(column -> RSSI_OF_SOMETHING
                            .matcher(table.header().get(column))
                            .matches())
                    .boxed()
                    .toList();
            return otherShape || named.size() < 2 || has(SENSOR) || has(RSSI) ? List.of() : named;
        }

        private boolean has(List<String> names) {
            return table.column(names.toArray(String[]::new)).isPresent();
        }

        /** A column that is missed here would put all readings at one access point. */
        int accessPoint(TraceOptions options, int usual, List<Integer> taken) {
            if (!options.rssiColumns.isEmpty()) {
                return NONE;
            }
            int column = optional("--access-point-column", options.accessPointColumn, ACCESS_POINT, usual);
            if (column == NONE && options.accessPointColumn == null) {
                List<String> names = ACCESS_POINT.stream()
                        .filter(name -> name.length() >= SHORTEST_MISSPELT)
                        .toList();
                refuseSlips("--access-point-column", names, taken);
            }
            return column;
        }

        private Stream<Integer> range(String option, String choice) {
            Matcher range = RANGE.matcher(choice);
            int first = table.chosenColumn(option, range.matches() ? range.group(1) : choice);
            int last = range.matches() ? table.chosenColumn(option, range.group(2)) : first;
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
