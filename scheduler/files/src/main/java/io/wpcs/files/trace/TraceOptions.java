package io.wpcs.files.trace;

import io.wpcs.load.feed.Reading;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a replayed trace. */
public final class TraceOptions {
    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Replay measured signal strength from this CSV file; - is standard input.")
    @Nullable
    Path file;

    @Option(names = "--time-column", paramLabel = "COLUMN", description = "A name, or a position from 1. Default: 1.")
    @Nullable
    String timeColumn;

    @Option(
            names = "--date-column",
            paramLabel = "COLUMN",
            description = "If the date stands apart from the time, or none.")
    @Nullable
    String dateColumn;

    @Option(
            names = "--sensor-column",
            paramLabel = "COLUMN",
            description = "Or none, if all rows are of one sensor. Default: 2.")
    @Nullable
    String sensorColumn;

    @Option(names = "--access-point-column", paramLabel = "COLUMN", description = "Or none. Default: 3.")
    @Nullable
    String accessPointColumn;

    @Option(
            names = "--rssi-column",
            paramLabel = "COLUMN",
            description = "In dBm. Default: 4. In a file with a header, all four are found by name.")
    @Nullable
    String rssiColumn;

    @Option(
            names = "--rssi-columns",
            paramLabel = "COLUMN",
            split = ",",
            description = "For a file with a column of RSSI for each access point: b1,b2,b3 or 3-5.")
    List<String> rssiColumns = new ArrayList<>();

    @Option(
            names = "--sensor-columns",
            paramLabel = "COLUMN",
            split = ",",
            description = "Likewise, for one with a column of RSSI for each sensor. Default: those named like RSSI_n1.")
    List<String> sensorColumns = new ArrayList<>();

    @Option(
            names = "--transmit-power-column",
            paramLabel = "COLUMN",
            description = "Each row's own transmit power, or none. Default: a column such as tx_power.")
    @Nullable
    String transmitPowerColumn;

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Read only such rows. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description = "day-first, month-first, year-first, or a pattern such as 'dd/MM/yyyy HH:mm:ss'."
                    + " Default: what the dates show.")
    @Nullable
    String timeFormat;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description =
                    "s, ms, us, ns, min, h or d, if the times are numbers. Default: what the header or the values show.")
    @Nullable
    TraceTimeUnit timeUnit;

    @Option(
            names = "--transmit-power-dbm",
            paramLabel = "DBM",
            description = "The power with which the measured signal was sent. Default: its column, or 0.")
    @Nullable
    Double transmitPowerDbm;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's encoding. Default: detected.")
    @Nullable
    Charset encoding;

    /** Whether a trace is to be replayed. */
    public boolean isGiven() {
        return file != null;
    }

    /**
     * Reads the trace.
     *
     * @param notes is told how the file was understood, and what was left out
     */
    public List<Reading> read(Consumer<String> notes) {
        TraceFile.Trace read = TraceFile.read(Objects.requireNonNull(file), this);
        read.notes().forEach(notes);
        return read.readings();
    }
}
