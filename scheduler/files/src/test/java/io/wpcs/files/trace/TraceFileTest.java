package io.wpcs.files.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.files.BadInputException;
import io.wpcs.files.TextFile;
import io.wpcs.load.feed.Reading;
import io.wpcs.testing.Fuzz;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class TraceFileTest {

    @TempDir
    Path directory;

    /** A slash between spaces ends a line. */
    private TraceFile.Trace replay(String csv, String options) throws IOException {
        return read(Files.writeString(directory.resolve("trace.csv"), csv.replace(" / ", "\n")), options);
    }

    /** The options are split at spaces; the further arguments are not. */
    private static TraceFile.Trace read(Path file, String options, String... more) {
        TraceOptions parsed = new TraceOptions();
        new CommandLine(parsed)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(
                        Stream.concat(Stream.of(options.split(" +")).filter(word -> !word.isEmpty()), Stream.of(more))
                                .toArray(String[]::new));
        return TraceFile.read(file, parsed);
    }

    /** In order of time, from the first. */
    private static List<String> events(TraceFile.Trace trace) {
        List<Reading> readings = trace.readings().stream()
                .sorted(Comparator.comparingLong(Reading::timeMs))
                .toList();
        return readings.stream()
                .map(one -> String.format(
                        Locale.ROOT,
                        "%d %s %s %.2e",
                        one.timeMs() - readings.get(0).timeMs(),
                        one.accessPointId(),
                        one.sensorId(),
                        one.channelGain()))
                .toList();
    }

    private static String notes(TraceFile.Trace trace) {
        return String.join("\n", trace.notes());
    }

    @Test
    void warnsOfMeasurementsForIdsAndReadsOneSensorWithNoColumnForIt() throws IOException {
        String csv =
                "0,0.114,0.991,0.052,1,-60,1.25 / 0.5,0.131,0.987,0.048,2,-50,4.01 / 1.25,0.402,0.903,-0.021,1,-70,2.77 / 2,0,0.741,0.013,3,-60,0.42";

        assertThat(notes(replay(csv.replace("2,0,", "2,0.6,"), "--access-point-column 5 --rssi-column 6")))
                .contains(
                        "warning: the sensor ids, such as '0.114', look like measurements; name their column with --sensor-column");
        assertThat(notes(replay(csv, "--sensor-column 5 --rssi-column 6")))
                .contains("warning: the access-point ids, such as '0.991'");
        TraceFile.Trace one = replay(csv, "--access-point-column 5 --rssi-column 6 --sensor-column none");
        assertThat(events(one))
                .containsExactly(
                        "0 1 sensor 1.00e-06",
                        "500 2 sensor 1.00e-05",
                        "1250 1 sensor 1.00e-07",
                        "2000 3 sensor 1.00e-06");
        assertThat(notes(one)).contains("one sensor").doesNotContain("warning");
        assertThat(events(replay("0.5,-60 / 1.5,-50", "--sensor-column none")))
                .containsExactly("0 trace sensor 1.00e-06", "1000 trace sensor 1.00e-05");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "--sensor-columns 3-5", "--sensor-columns RSSI_n1,RSSI_n2,RSSI_n3 --access-point-column none"
            })
    void readsAColumnForEachSensor(String options) throws IOException {
        TraceFile.Trace trace = replay(
                "timestamp;temp;RSSI_n1;RSSI_n2;RSSI_n3 / 1700000000;11.5;-50;-70; / 1700000002;11.6;-60;-70;-80",
                options);

        assertThat(events(trace))
                .containsExactly(
                        "0 trace RSSI_n1 1.00e-05",
                        "0 trace RSSI_n2 1.00e-07",
                        "2000 trace RSSI_n1 1.00e-06",
                        "2000 trace RSSI_n2 1.00e-07",
                        "2000 trace RSSI_n3 1.00e-08");
        assertThat(notes(trace)).contains("a sensor for each RSSI, one access point", "1 cell where nothing was heard");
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
            13/03/2025 10:00:00,007,hall,-60 / 13/03/2025 10:00:02.5,b,hall,-70 |
            3/12/2025 11:59:59 PM,007,hall,-60 / 3/13/2025 12:00:01.5 AM,b,hall,-70 |
            04.04.2025 10:00,007,hall,-60 / 04.04.2025 10:00:02.5,b,hall,-70 |
            28-Feb-25 23:59:59,007,hall,-60 / 1-Mar-25 0:00:01.5,b,hall,-70 |
            Mon Feb  3 09:00:00 UTC 2025,007,hall,-60 / Mon Feb  3 09:00:02.5 UTC 2025,b,hall,-70 |
            20250203235959000,007,hall,-60 / 20250204000001500,b,hall,-70 |
            04/03/2025 23:59:59,007,hall,-60 / 05/03/2025 00:00:01.5,b,hall,-70 | --time-format day-first
            04/03/25 23:59:59,007,hall,-60 / 04/04/25 00:00:01.5,b,hall,-70 | --time-format %m/%d/%y
            04/03/2025 23:59:59,007,hall,-60 / 05/03/2025 00:00:01.5,b,hall,-70 | --time-format DD/MM/YYYY
            23.59.59.000,007,hall,-60 / 00.00.01.500,b,hall,-70 | --time-format HH.mm.ss.SSS
            23:59:59,007,hall,-60 / 00:00:01.5,b,hall,-70 |
            2025-02-03,23:59:59,007,hall,-60 / 2025-02-04,00:00:01.5,b,hall,-70 |
            Time;Date;node;ap;rssi / 23:59:59;28.02.2025;007;hall;-60 / 00:00:01,5;01.03.2025;b;hall;-70 |
            date,time,node,ap,rssi / 45691,23:59:59,007,hall,-60 / 45692,00:00:01.5,b,hall,-70 |
            date,time,node,ap,rssi / 2025-02-03,1738573200,007,hall,-60 / 2025-02-04,1738573202.5,b,hall,-70 |
            date,time_s,node,ap,rssi / 2025-02-03,86399,007,hall,-60 / 2025-02-04,1.5,b,hall,-70 | --date-column 1
            date,node,ap,rssi / 2025-02-03 23:59:57.5,007,hall,-60 / 2025-02-04,b,hall,-70 |
            45720.5,007,hall,-60 / 45720.5000289352,b,hall,-70 | --time-unit d
            time (min),node,ap,rssi / 0.5,007,hall,-60 / 0.541667,b,hall,-70 |
            t,rx_id,beacon,rssi / 0.5,007,hall,-60 dBm / t,rx_id,beacon,rssi / 3,b,hall,-70dBm |
            t,node,ap,rssi,Tx power (mW) / 0.5,007,hall,-50,10 / 3,b,hall,-70,1 |
            t,node,ap,rssi,txpowermw / 0.5,007,hall,-50,10 / 3,b,hall,-70,1 |
            t,node,ap,rssi,txPower / 0.5,007,hall,-60,-59 / 3,b,hall,-70,-59 | --transmit-power-dbm 0
            '# t; node; ap; rssi / 0.5,007,hall,-60 / 3,b,hall,-70' |
            0.5,007,hall,-60,ble / 1,door,open,yes,event / 3,b,hall,-70,ble | --where 5=ble
            0.5,007,hall,-60 / 1,21.5,-3.25,-40.5 / 2,21.5,-3.5,-40.5 / 2.5,note,turn,left,here / 3,b,hall,-70 |
            """)
    void everyWayOfWritingATraceGivesTheSameEvents(String csv, String options) throws IOException {
        TraceFile.Trace load = replay(csv, options == null ? "" : options);

        assertThat(events(load)).as(notes(load)).containsExactly("0 hall 007 1.00e-06", "2500 hall b 1.00e-07");
    }

    private static TraceFile.Trace saved(String name, String options, String... more) {
        return read(Path.of("src/test/resources/traces", name + ".csv"), options, more);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            comma-header-semicolon-rows | --sensor-column EPC --access-point-column Antenna \
                | 0 1 AA01 7.08e-06, 500 1 AA02 2.00e-06, 2100 2 AA01 8.91e-07
            tid-column | --sensor-column epc | 0 trace AA01 7.94e-06, 500 trace AA02 2.00e-06, 2100 trace AA01 1.00e-06
            date-and-time-columns | | 0 g1 n1 7.94e-08, 1000 g1 n2 2.00e-08, 3000 g1 n1 1.00e-07
            wide | --rssi-columns 3-5 | 0 b1 n1 7.94e-08, 0 b3 n1 1.00e-08, 2000 b2 n1 2.51e-07, 2000 b3 n1 6.31e-09
            wide | --rssi-columns b2 | 0 b2 n1 2.51e-07
            mixed-records | --sensor-column 3 --access-point-column 2 \
                | 0 Radio tag-1 7.94e-08, 100 Radio tag-2 2.00e-08, 2000 Radio tag-1 1.00e-07
            tx-power-column | | 0 9 1 1.00e-05, 500 9 2 1.00e-07
            spreadsheet-serial | | 0 g1 n1 7.94e-08, 2000 g1 n2 2.00e-08, 4000 g1 n1 1.00e-07
            """)
    void exportsOfReadersLoggersAndSpreadsheetsAreRead(String name, String options, String expected) {
        TraceFile.Trace load = saved(name, options == null ? "" : options);

        assertThat(events(load)).as(notes(load)).containsExactly(expected.split(", "));
    }

    @Test
    void anAmbiguousDateAsksForItsFormatWhichThenWorks() {
        assertThatThrownBy(() -> saved("day-or-month", ""))
                .hasMessageContainingAll("line 2, column 1", "--time-format");
        assertThat(events(saved("day-or-month", "--time-format", "dd/MM/yyyy HH:mm:ss")))
                .containsExactly("0 g1 n1 7.94e-08", "2000 g1 n2 2.00e-08");
    }

    @Test
    void doubtsAreSaid() throws IOException {
        assertThatThrownBy(() -> saved("wide", ""))
                .hasMessageContainingAll("one reading in each row", "--rssi-columns");
        assertThatThrownBy(() -> saved("spreadsheet-serial", "--time-unit s"))
                .hasMessageContainingAll("one millisecond", "--time-unit d");
        assertThat(saved("mixed-records", "--sensor-column 3 --access-point-column 2")
                        .notes()
                        .toString())
                .contains(
                        "left out 2 implausible readings",
                        "(line 2, 5)",
                        "left out 1 row of another shape",
                        "(line 1)");
        assertThat(replay("1700000000000,a,h,-60 / 1700000002000,a,h,-7,x / 1700000002000,a,h,-60", "--time-unit us")
                        .notes()
                        .toString())
                .contains(
                        "look like dates in ms",
                        "kept 1 implausible reading",
                        "kept 1 reading from rows of another shape");
    }

    @Test
    void aDamagedTraceIsReadOrRefusedByName() throws IOException {
        List<byte[]> traces = new ArrayList<>();
        try (Stream<Path> files =
                Files.list(Path.of("src/test/resources/traces")).sorted()) {
            for (Path file : files.toList()) {
                traces.add(Files.readAllBytes(file));
            }
        }
        List<String> pieces =
                List.of(",", ";", "\n", "\"", "-", ":", "/", ".", " ", "0", "31", "1e308", "e-320", "NaN", "date");
        Fuzz.cases(1000, random -> {
            byte[] damaged = Fuzz.damage(random, Fuzz.pick(random, traces), pieces);
            try {
                assertThat(TraceFile.read(TextFile.of("t.csv", damaged), new TraceOptions())
                                .readings())
                        .isNotEmpty()
                        .allMatch(reading -> reading.channelGain() <= 0.51 && Math.abs(reading.timeMs()) <= 1e15);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("t.csv");
            }
        });
    }

    @Test
    void aTraceWithNoAccessPointIsAboutOne() throws IOException {
        assertThat(events(replay("time,sensor,rssi / 0.5,a,-60", ""))).containsExactly("0 trace a 1.00e-06");
        assertThat(events(replay("0.5,a,-60", ""))).containsExactly("0 trace a 1.00e-06");
    }

    @Test
    void impossibleReadingsAreCountedAndNeverUsed() throws IOException {
        TraceFile.Trace load = replay(
                "1700000000,a,h,-60 / 1700000001,a,h,29 / 1700000001,a,h,0 / 1700000001,a,h,-999 / 1700000001,a,h,NaN"
                        + " / 0,a,h,-60 / 1700000002,a,h,-70 / 1700000003,a",
                "");

        assertThat(events(load)).containsExactly("0 h a 1.00e-06", "2000 h a 1.00e-07");
        assertThat(notes(load))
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
            01/02/2024 10:00,a,h,-60 | | line 1, column 1: '01/02/2024 10:00' is ambiguous
            13/02/24 10:00,a,h,-60 | | --time-format day-first or year-first
            13/02/2024 10:00,a,h,-60 / 02/14/2024 10:00,a,h,-60 | | line 2, column 1: '02/14/2024 10:00' is not day-first
            30/02/2024 10:00,a,h,-60 | | is not a date and time
            02/14/2024 10:00,a,h,-60 | --time-format day-first | is not a time in the --time-format 'day-first'
            02/14/2024 10:00,a,h,-60 | --time-format {} | --time-format must be
            date,node,rssi / 2024-02-01,a,-60 | | the dates have no time of day
            2024-02-01 10:00,a,h,-60 / 10:01,a,h,-60 | | '10:01' has no date, unlike line 1
            date,time_s,node,rssi / 2025-02-03,86399,a,-60 / 2025-02-04,1,a,-70 | | --date-column 1 if they start anew
            date,time,node,rssi / 2025-02-03,0.5,a,-60 | | the times do not show their unit
            0.5,a,-71,-200,-80 | | one reading in each row
            t,node,rssi,txPower / 0.5,a,-60,-59 | | may be a beacon's RSSI at 1 m
            0.5,a,h,-60 | --where 2=b | holds no readings with [2=b]
            0.5,a,h,-60 / 1,a,h,weak | | line 2, column 4
            time,sensor,beacn,rssi / 0.5,a,h,-60 | | line 1, column 3: 'beacn' is not known
            time,sensor,ap,level / 0.5,a,h,-60 | | no column is called rssi
            0.5,a,h,-60 | --rssi-column 9 | --rssi-column is 9, but the columns are 1 to 4
            0.5,a,h,-60 | --rssi-column level | the file has no header
            0.5,a,h,-60 | --sensor-column 3 | one column cannot hold two things
            0.5,a,h,60 | | no reading is possible
            time,sensor,ap,rssi | | holds no readings
            """)
    void whatCannotBeReadIsRefusedWithItsCause(String csv, String options, String message) throws IOException {
        assertThatThrownBy(() -> replay(csv, options == null ? "" : options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
