package io.wpcs.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mappings, their limits and the command's options, with no broker. */
class MappingTrialTest {
    private static final String REPORT =
            "def report: {accessPointId: \"dock\", sensorId: \"w7\", timestamp: 1750000000100, channelGainDb: -30};\n";

    @TempDir
    Path folder;

    private Run dryRun(String program, String messages, String... options) throws IOException {
        Path map = Files.writeString(folder.resolve("map.jq"), program);
        Path sample = Files.writeString(folder.resolve("sample"), messages, UTF_16);
        return Run.of(
                Stream.concat(Stream.of("bridge", "--map", "" + map, "--dry-run", "" + sample), Stream.of(options))
                        .toList());
    }

    private static List<String> fields(String reports, String... names) {
        return reports.lines()
                .map(line -> Readings.json(line.getBytes(UTF_8)))
                .map(report -> String.join(
                        " ",
                        Stream.of(names).map(name -> report.get(name).asText()).toList()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "impinj|dock-reader 3034257BF400B7800004CB2F -31.5;dock-reader 3034257BF400B7800004CB30 -38.25;"
                        + "dock-reader 3034257BF400B7800004CB31 -32.5",
                "chirpstack|0200000000000002 02000000000000a7 -35",
                "things-stack|room-3 bed-7 -33",
                "kafka-connect|dock w7 -31.5;dock w8 -36",
                "readings|dock w7 -31.5;dock w8 -36",
            })
    void eachShippedMappingReadsItsSample(String name, String expected) {
        String stem = "../../examples/mappings/" + name;

        Run run = Run.of("bridge", "--map", stem + ".jq", "--dry-run", stem + ".sample.jsonl", "--topic", "g/dock/r");

        assertThat(fields(run.result(), "accessPointId", "sensorId", "channelGainDb"))
                .containsExactly(expected.split(";"));
    }

    @Test
    void aMappingThatRunsAwayFailsOnlyItsOwnMessage() throws IOException {
        String program = REPORT + """
                if . == "loop" then range(1e15) | empty
                elif . == "recurse" then def f: [f]; f
                elif . == "string" then "x" * 1e9
                elif . == "double" then reduce range(99) as $i ("x"; . + .)
                elif . == "endless" then try (range(1e15) | report) catch empty
                else report end
                """;

        Run run = dryRun(
                program,
                "1\n\"loop\"\n2\n\"recurse\"\n\"string\"\n\"double\"\n\"endless\"\n3\n\"" + "x".repeat(99) + "\"\n4",
                "--set=maxReportsPerMessage=50",
                "--set=maxMessageBytes=100");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).hasLineCount(4);
        assertThat(run.err())
                .hasLineCount(7)
                .contains(
                        "line 2: OVER_LIMIT: the mapping took longer than maxMappingMs",
                        "line 4: OVER_LIMIT: the mapping recursed",
                        "line 5: OVER_LIMIT: the mapping needed more than 64 MB",
                        "line 6: OVER_LIMIT: the mapping needed more than 64 MB",
                        "line 7: OVER_LIMIT: the mapping gave more reports than maxReportsPerMessage (50)",
                        "line 9: OVER_LIMIT: the message has 101 bytes",
                        "6 of 10 messages");
    }

    @Test
    void aBadReportSparesTheOthersOfItsMessageButAFailedMappingDoesNot() throws IOException {
        String messages = """
                [
                  {"sensorId": "a"},
                  {"sensorId": "b", "timestamp": 1750000000},
                  {"sensorId": "c"}
                ]

                [{"sensorId": "d"}, 5]
                [
                  {"sensorId": oops}
                ]
                [{"sensorId": "e"}] [{"sensorId": "f"}]
                """;

        Run run = dryRun(REPORT + ".[] | report + .", messages);

        assertThat(fields(run.out(), "sensorId")).containsExactly("a", "c", "e", "f");
        assertThat(run.err())
                .hasLineCount(4)
                .containsPattern("line 1: BAD_REPORT: report 2 of 3, for sensor 'b': .* it looks like seconds")
                .containsPattern("line 7: MAPPING_FAILED: .* cannot be added")
                .containsPattern("line 8: NOT_JSON: .*'oops'");
    }

    @Test
    void readsTimesWithNanosecondsAndOffsetsAndHasTheFunctionsThatTheLibraryLacks() throws IOException {
        String program = REPORT + """
                [report + {timestamp: (fromdate * 1000), sensorId: ([
                    (-2 | abs), (-2.5 | trunc), isempty(empty), (2 | IN(1, 2)), (0 | todate),
                    [limit(3; 1 | repeat(. * 2))], $key] | tojson)}] # A comment ends the file.""";

        Run run = dryRun(program, "\"2025-06-15T17:06:40.100999999+02:00\"", "--key", "k");

        assertThat(fields(run.result(), "timestamp", "sensorId"))
                .containsExactly("1750000000100 [2,-2,true,true,\"1970-01-01T00:00:00Z\",[1,2,4],\"k\"]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "'.a\n| | .b'@map.jq, line 2, column 3: this is not valid",
                "{a: (1@ends too soon",
                "def f(g): g; if .a then f(1) else selct(.b) end@the function selct/1 is not defined",
                "'# nothing'@holds no jq program",
            })
    void refusesAProgramThatCouldNeverRun(String program, String cause) throws IOException {
        assertThat(dryRun(program, "{}").refusal()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--name a|give one source",
                "--from-topic t --subscribe s|give one source",
                "--subscribe s|--subscribe needs --mqtt",
                "--from-topic t --publish {accessPointId}|--publish needs --mqtt",
                "--from-topic t --mqtt 127.0.0.1|serves only --publish",
                "--from-topic wpcs.feedback|the bridge writes to it",
                "--mqtt 127.0.0.1 --subscribe a/#/b|must be an MQTT topic filter",
                "--mqtt 127.0.0.1 --subscribe s --publish out|must hold {accessPointId}",
                "--mqtt 127.0.0.1 --subscribe s --publish +/{accessPointId}|no wildcard",
                "--mqtt http://u:hunter2@127.0.0.1 --subscribe s|--mqtt must be tcp://HOST:PORT",
                "--mqtt ssl://127.0.0.1 --subscribe s --set mqttCaFile=pom.xml|cannot read it as certificates",
                "--topic t|are for --dry-run",
            })
    void namesWhatIsWrongWithTheOptions(String options, String cause) {
        String command = "bridge --bootstrap-servers 127.0.0.1:1 --map " + Readings.MAPPING + " " + options;

        assertThat(Run.of(List.of(command.split(" "))).refusal())
                .contains(cause)
                .doesNotContain("hunter2");
    }

    @Test
    void configMasksThePasswords() {
        assertThat(Run.of("config", "--set", "mqttPassword=hunter2", "--set", "mqttKeyStorePassword=hunter2")
                        .result())
                .containsPattern("mqttPassword +\\*+ +--set")
                .doesNotContain("hunter2");
    }
}
