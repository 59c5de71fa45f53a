package io.wpcs.app.load;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.Names;
import io.wpcs.app.files.Table;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a trace hold what, counted from 0.
 *
 * @param accessPoint {@link #NONE} if the whole file is about one access point
 */
record TraceColumns(int time, int sensor, int accessPoint, int rssi) {
    static final int NONE = -1;

    private static final List<String> TIME = Stream.of("timestamp", "time", "dateTime", "unixTime", "epoch", "ts", "t")
            .flatMap(name -> TraceClock.suffixes().map(suffix -> name + suffix))
            .toList();
    private static final List<String> SENSOR = withIds("sensor", "receiver", "device", "wearable", "node", "rx");
    private static final List<String> ACCESS_POINT =
            withIds("accessPoint", "ap", "beacon", "gateway", "transmitter", "tx");
    private static final List<String> RSSI = Stream.of("rssi", "rss", "signalStrength", "signal")
            .flatMap(name -> Stream.of(name, name + "Dbm"))
            .toList();

    private static List<String> withIds(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(name + "Id", name, name + "Mac"))
                .toList();
    }

    /** The names by which a header is recognized. */
    static List<String> knownNames(TraceOptions options) {
        Stream<String> chosen = Stream.of(
                        options.timeColumn, options.sensorColumn, options.accessPointColumn, options.rssiColumn)
                .filter(Objects::nonNull)
                .filter(name -> !isPosition(name));
        return Stream.concat(chosen, Stream.of(TIME, SENSOR, ACCESS_POINT, RSSI).flatMap(List::stream))
                .toList();
    }

    /** @param width the cells of the first row; three with no header are time, sensor and RSSI */
    static TraceColumns find(String file, Table table, int width, TraceOptions options) {
        Finder finder = new Finder(file, table, Math.max(width, table.header().size()));
        int rssi = finder.required("--rssi-column", options.rssiColumn, RSSI, width == 3 ? 2 : 3);
        TraceColumns columns = new TraceColumns(
                finder.required("--time-column", options.timeColumn, TIME, 0),
                finder.required("--sensor-column", options.sensorColumn, SENSOR, 1),
                finder.find("--access-point-column", options.accessPointColumn, ACCESS_POINT, width == 3 ? NONE : 2),
                rssi);
        if (IntStream.of(columns.time, columns.sensor, columns.accessPoint, columns.rssi)
                        .distinct()
                        .count()
                < 4) {
            throw new BadInputException(file + ": one column cannot hold two things (" + columns
                    + "); name each with --time-column, --sensor-column, --access-point-column and --rssi-column");
        }
        return columns;
    }

    private static boolean isPosition(String choice) {
        return choice.matches("[0-9]{1,9}");
    }

    @Override
    public String toString() {
        return "time in column %s, sensor in %s, %s, RSSI in %s"
                .formatted(
                        time + 1,
                        sensor + 1,
                        accessPoint == NONE ? "one access point" : "access point in " + (accessPoint + 1),
                        rssi + 1);
    }

    private record Finder(String file, Table table, int width) {
        int required(String option, @Nullable String choice, List<String> names, int usual) {
            int column = find(option, choice, names, usual);
            if (column == NONE) {
                throw new BadInputException(file + ": no column is called " + names.get(0) + "; name one of "
                        + table.header() + " with " + option);
            }
            return column;
        }

        int find(String option, @Nullable String choice, List<String> names, int usual) {
            if (choice != null) {
                return isPosition(choice) ? at(option, Integer.parseInt(choice) - 1) : named(option, choice);
            }
            if (table.header().isEmpty()) {
                return usual == NONE ? NONE : at(option, usual);
            }
            OptionalInt column = table.column(names.toArray(String[]::new));
            if (column.isEmpty()) {
                refuseSlips(option, names);
            }
            return column.orElse(NONE);
        }

        private int at(String option, int column) {
            if (column < 0 || column >= width) {
                throw new BadInputException(
                        file + ": " + option + " is " + (column + 1) + ", but the columns are 1 to " + width);
            }
            return column;
        }

        private int named(String option, String name) {
            String present = table.header().isEmpty() ? "the file has no header" : "the header is " + table.header();
            return table.column(name)
                    .orElseThrow(() -> new BadInputException(
                            file + ": " + option + " is " + Names.quote(name) + ", but " + present));
        }

        private void refuseSlips(String option, List<String> names) {
            for (int column = 0; column < table.header().size(); column++) {
                String written = table.header().get(column);
                for (String name : names) {
                    if (Names.resembles(written, name)) {
                        throw table.headerError(
                                column,
                                Names.quote(written) + " is not known; call it " + name + ", or name the column with "
                                        + option);
                    }
                }
            }
        }
    }
}
