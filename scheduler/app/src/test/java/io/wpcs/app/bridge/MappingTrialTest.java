package io.wpcs.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import io.wpcs.testing.Readings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command's options and its dry run, with no broker. */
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

    @Test
    void printsTheReportsOfASample() {
        String stem = "../../examples/mappings/readings";

        Run run = Run.of("bridge", "--map", stem + ".jq", "--dry-run", stem + ".sample.jsonl", "--topic", "g/dock/r");

        assertThat(fields(run.result(), "accessPointId", "sensorId", "channelGainDb"))
                .containsExactly("dock w7 -31.5", "dock w8 -36");
    }

    @Test
    void takesWhatTheBridgeTakesUnderTheSameLimits() throws IOException {
        Path map = Files.writeString(
                folder.resolve("map.jq"), REPORT + "range(.n // 1) as $i | report + {sensorId: (.id + $key)}");
        Path sample = folder.resolve("sample");
        try (var out = new java.util.zip.GZIPOutputStream(Files.newOutputStream(sample))) {
            out.write("{\"id\":\"Caf\u00e9\"}\n{\"id\":\"a\"}\0\n{\"id\":\"b\",\n\"t\":nan}\n"
                    .getBytes(StandardCharsets.ISO_8859_1));
            out.write(("{\"id\":\"\u00e9\"}\n{\"id\":\"c\",\"n\":51}\n\"" + "x".repeat(99) + "\"").getBytes(UTF_8));
        }

        Run run = Run.of(
                "bridge",
                "--map",
                "" + map,
                "--dry-run",
                "" + sample,
                "--key",
                "k",
                "--set=maxReportsPerMessage=50",
                "--set=maxMessageBytes=100");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(fields(run.out(), "sensorId")).containsExactly("Caf\u00e9k", "ak", "bk", "\u00e9k");
        assertThat(run.err())
                .hasLineCount(3)
                .contains(
                        "line 6: OVER_LIMIT: the mapping gave more reports than maxReportsPerMessage (50)",
                        "line 7: OVER_LIMIT: the message has 101 bytes",
                        "2 of 6 messages");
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
    void refusesAProgramThatCouldNeverRun() throws IOException {
        assertThat(dryRun(".a\n| | .b", "{}").refusal()).contains("map.jq, line 2, column 3: this is not valid");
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
                "--mqtt ssl://127.0.0.1 --subscribe s --set mqttKeyStore=pom.xml|mqttKeyStore pom.xml: it is neither PEM",
                "--mqtt ssl://127.0.0.1 --subscribe s --set mqttKeyFile=pom.xml|mqttKeyFile needs mqttKeyStore",
                "--mqtt tcp://127.0.0.1/mqtt --subscribe s|--mqtt must be tcp://HOST:PORT",
                "--mqtt 127.0.0.1 --subscribe s --set mqttVersion=4|3.1.1",
                "--mqtt 127.0.0.1 --subscribe s --publish-form schedule|--publish-form needs --publish",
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
