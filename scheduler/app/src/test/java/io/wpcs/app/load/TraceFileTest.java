package io.wpcs.app.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.SensorFeedback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceFileTest {
    private static final long ORIGIN_MS = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    @TempDir
    Path directory;

    /** A slash between spaces ends a line. */
    private Load replay(String csv, String options) throws IOException {
        Path file = Files.writeString(directory.resolve("trace.csv"), csv.replace(" / ", "\n"));
        return Load.run("--dry-run " + options, "--trace", file.toString());
    }

    private static List<String> events(Load load) {
        return load.out()
                .lines()
                .map(line -> Codecs.defaults().reader(SensorFeedback.class).read(line.getBytes(UTF_8)))
                .map(event -> String.format(
                        Locale.ROOT,
                        "%d %s %s %.2e",
                        event.getTimestamp().toEpochMilli() - ORIGIN_MS,
                        event.getAccessPointId(),
                        event.getSensorId(),
                        event.getChannelGain()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1700000000.25,007,hall,-60,1.5,2.5 / 1700000002.75,b,hall,-70,1.5,2.5 |
            1700000002750,b,hall,-70 / 1700000000250,007,hall,-60 |
            1700000000250000,007,hall,-60 / 1700000002750000,b,hall,-70 |
            0.5,007,hall,-60 / 3,b,hall,-70 |
            0,007,hall,-60 / 2500,b,hall,-70 | --time-unit ms
            time_ms,sensor,ap,rssi / 0,007,hall,-60 / 2500,b,hall,-70 |
            Walk 3 /  / RSSI (dBm);Beacon;Time (s);Receiver / -60,0;hall;10;007 /  / -70,0;hall;12,5;b |
            2024-03-01T12:00:00Z,007,hall,-60 / 2024-03-01T13:00:02.5+01:00,b,hall,-70 |
            2024-03-01 12:00:00+0100,007,hall,-60 / 2024-03-01 12:00:02.500+01,b,hall,-70 |
            2024/03/01 12:00,007,hall,-60 / 2024-03-01 12:00:02.500 UTC,b,hall,-70 |
            0.5,007,hall,-56 / 3,b,hall,-66 | --transmit-power-dbm 4
            -60,hall,007,0.5 / -70,hall,b,3 | --rssi-column 1 --access-point-column 2 --sensor-column 3 --time-column 4
            Zeit,Knoten,ap,Pegel / 0.5,007,hall,-60 / 3,b,hall,-70 | --time-column zeit --sensor-column 2 --rssi-column Pegel
            """)
    void everyWayOfWritingATraceGivesTheSameEvents(String csv, String options) throws IOException {
        Load load = replay(csv, options == null ? "" : options);

        assertThat(events(load)).as(load.err()).containsExactly("0 hall 007 1.00e-06", "2500 hall b 1.00e-07");
    }

    @Test
    void aTraceWithNoAccessPointIsAboutOne() throws IOException {
        assertThat(events(replay("time,sensor,rssi / 0.5,a,-60", ""))).containsExactly("0 trace a 1.00e-06");
        assertThat(events(replay("0.5,a,-60", ""))).containsExactly("0 trace a 1.00e-06");
    }

    @Test
    void impossibleReadingsAreCountedAndNeverUsed() throws IOException {
        Load load = replay(
                "1700000000,a,h,-60 / 1700000001,a,h,29 / 1700000001,a,h,0 / 1700000001,a,h,-999 / 1700000001,a,h,NaN"
                        + " / 0,a,h,-60 / 1700000002,a,h,-70 / 1700000003,a",
                "");

        assertThat(events(load)).containsExactly("0 h a 1.00e-06", "2000 h a 1.00e-07");
        assertThat(load.err())
                .contains(
                        "2 impossible readings, where the RSSI is not below the transmit power (line 2, 3)",
                        "1 impossible reading, where the RSSI is below thermal noise (line 4)",
                        "2 impossible readings, where a value is missing (line 5, 8)",
                        "1 impossible reading, where the time is on another clock than the rest (line 6)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,a,h,-60 / 2500,b,h,-70 | | line 1, column 1: the times do not show their unit; give --time-unit
            45352.5,a,h,-60 / 45352.51,b,h,-70 | | the times do not show their unit
            01/02/2024 10:00,a,h,-60 | | line 1, column 1: '01/02/2024 10:00' is not an ISO 8601 time
            0.5,a,h,-60 / 1,a,h,weak | | line 2, column 4
            time,sensor,beacn,rssi / 0.5,a,h,-60 | | line 1, column 3: 'beacn' is not known
            time,sensor,ap,level / 0.5,a,h,-60 | | no column is called rssi
            0.5,a,h,-60 | --rssi-column 9 | --rssi-column is 9, but the columns are 1 to 4
            0.5,a,h,-60 | --rssi-column level | the file has no header
            0.5,a,h,-60 | --sensor-column 3 | one column cannot hold two things
            0.5,a,h,60 | | no reading is possible
            time,sensor,ap,rssi | | holds no readings
            0.5,a,h,-60 | --sensors 3 | --sensors does not go with --trace
            """)
    void whatCannotBeReadIsRefusedWithItsCause(String csv, String options, String message) throws IOException {
        Load load = replay(csv, options == null ? "" : options);

        assertThat(load.err()).contains(message);
        assertThat(load.exitCode()).isEqualTo(2);
        assertThat(load.out()).isEmpty();
    }
}
