package io.wpcs.app.load;

import io.wpcs.load.feed.DeviceClass;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a replayed trace. */
final class TraceOptions {
    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Replay measured signal strength from this CSV file; - is standard input.")
    @Nullable
    Path file;

    @Option(names = "--time-column", paramLabel = "COLUMN", description = "A name, or a position from 1. Default: 1.")
    @Nullable
    String timeColumn;

    @Option(names = "--sensor-column", paramLabel = "COLUMN", description = "Default: 2.")
    @Nullable
    String sensorColumn;

    @Option(names = "--access-point-column", paramLabel = "COLUMN", description = "Default: 3.")
    @Nullable
    String accessPointColumn;

    @Option(
            names = "--rssi-column",
            paramLabel = "COLUMN",
            description = "In dBm. Default: 4. In a file with a header, all four are found by name.")
    @Nullable
    String rssiColumn;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "s, ms, us or ns, if the times are numbers. Default: what the header or the values show.")
    TraceClock.@Nullable Unit timeUnit;

    @Option(
            names = "--transmit-power-dbm",
            paramLabel = "DBM",
            description = "The power with which the measured signal was sent. Default: 0.")
    double transmitPowerDbm;

    @Option(
            names = "--device-class",
            paramLabel = "NAME",
            description = "Where the sensors' constants come from: paper (the default), band, watch or glasses.")
    DeviceClass deviceClass = DeviceClass.PAPER;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's encoding. Default: detected.")
    @Nullable
    Charset encoding;
}
