package io.wpcs.app.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.testing.ReferenceRound;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Profiles, short reports and slots in files. */
class ProfileRoundsTest {
    private static final String EXAMPLES = "../../examples/";
    private static final String TAG = """
            "utilityWeight": 0.04, "sensingRate": 5000, "sensingEnergyPerBit": 1e-9, "rewardEnergyPerBit": 1e-9, \
            "cpuFrequency": 2e6, "energyPerCycle": 1e-10, "radioPower": 0.001, \
            "harvester": [{"inputDbm": -12, "efficiency": 0.1}, {"inputDbm": 0, "efficiency": 0.5}]""";
    private static final String TAG_CSV = "profile,utilityWeight,sensingRate,sensingEnergyPerBit,rewardEnergyPerBit,"
            + "cpuFrequency,energyPerCycle,radioPower (W),inputDbm,efficiency,Remarks"
            + " / tag,0.04,5000,1e-9,1e-9,2e6,1e-10,0.001,0,0.5 / tag,,,,,,,,-12,0.1";
    private static final String ROUND = """
            {"sensors": [{"sensorId": "a", "profile": "tag", "channelGainDb": -30}, \
            {"sensorId": "b", "profile": "tag", "channelGain": 1e-6}], "profiles": {"tag": {TAG}}}""";

    @TempDir
    Path folder;

    /** A slash between spaces ends a line. */
    private Path file(String name, String text) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                text.replace("TAG_CSV", TAG_CSV).replace("TAG", TAG).replace(" / ", "\n"));
    }

    private Run solve(String text, Object... options) throws IOException {
        Stream<Object> start = Stream.of(
                "solve", file("round", text), "--set=beams=1", "--set=powerBudget=3", "--set=noisePower=4e-16");
        return Run.of(Stream.concat(start, Stream.of(options)).toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sensorId,profile,channelGainDb / a,tag,-30 / b,tag,-60 | {"tag": {TAG}} |
            sensorId,profile,channelGainDb / a,tag,-30 / b,tag,-60 | {"profiles": {"tag": {TAG}}} |
            sensorId,profile,channelGainDb / a,tag,-30 / b,tag,-60 | {"name": "x"} / {"name": "tag", TAG} |
            sensorId,profile,channelGainDb / a,tag,-30 / b,tag,-60 | TAG_CSV |
            sensorId,channelGain / a,1e-3 / b,1e-6 | {TAG} | tag
            sensorId,Profile,channelGain,utilityWeight / a,,1e-3, / b,tag,1e-6,0.04 | {TAG} | tag
            {"accessPoint": {"defaultProfile": "tag"}, "sensors": [{"sensorId": "a", "channelGain": 1e-3}, {"sensorId": "b", "channelGain": 1e-6}]} | {TAG} |
            """)
    void everyWayOfGivingAProfileHasTheSameResult(String round, String profiles, String byDefault) throws IOException {
        Run run = solve(
                round,
                "--format=csv",
                "--profiles",
                file("tag.txt", profiles),
                "--set=defaultProfile=" + (byDefault == null ? "" : byDefault));

        assertThat(run.result())
                .isEqualTo(solve(ROUND, "--format=csv").result())
                .hasLineCount(3);
    }

    @Test
    void aQuantityInTheReportBeatsTheProfiles() throws IOException {
        String own = solve(ROUND.replace("\"profile\":", "\"radioPower\": 0.02, \"profile\":"), "--format=csv")
                .result();

        assertThat(own)
                .isEqualTo(solve(ROUND.replace("TAG", TAG.replace("0.001", "0.02")), "--format=csv")
                        .result())
                .isNotEqualTo(solve(ROUND, "--format=csv").result());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sensorId,profile,channelGainDb / a,Tag,-30 | {TAG} | line 2, column 2: profile 'Tag' is unknown; give it with --profiles
            sensorId,profile,channelGainDb / a,,-30 | {TAG} | energyPerCycle are missing
            sensorId,profle,channelGainDb / a,tag,-30 | {TAG} | did you mean profile?
            sensorId,profile,channelGainDb,radioPwr / a,tag,-30,1 | {TAG} | did you mean radioPower?
            sensorId,profile,channelGainDb / a,tag,-30 | {"radioPower": 1} | are missing from both the report and profile 'tag'
            sensorId,profile,channelGainDb / a,tag,-30 | {"radioPower": -1} | tag.txt, line 1, column 16: radioPower is -1
            sensorId,profile,channelGainDb / a,tag,-30 | {"tag": {}, "tag": {}} | the profile 'tag' is given twice
            sensorId,profile,channelGainDb / a,tag,-30 | profile,radioPower / tag,1 / tag,2 | line 3, column 2: radioPower differs
            sensorId,profile,channelGainDb / a,tag,-30 | profile,radioPowr / tag,1 | did you mean radioPower?
            sensorId,profile,channelGainDb / a,tag,-30 | profile,max tx pwr / tag,1 | a profile has no key 'max tx pwr'
            {"accessPoint": {"beams": 1.5}, "sensors": []} | {TAG} | beams must be
            """)
    void faultsAreNamed(String round, String profiles, String message) throws IOException {
        assertThat(solve(round, "--profiles", file("tag.txt", profiles)).refusal())
                .contains(message);
    }

    @Test
    void aCurveWithNoBeamsIsRefusedWithItsCure() throws IOException {
        assertThat(solve(ROUND, "--set=beams=").refusal()).contains("profile 'tag' has a harvester", "set beams");
    }

    @Test
    void aFullTableMayKeepColumnsOfItsOwnCalledProfileAndRadio() throws IOException {
        String sensors = Files.readString(Path.of(EXAMPLES, "sensors.csv"));
        Run run = Run.of("solve", file("own.csv", sensors.replace("\n", ",profile,radio\n")), "--format=csv");

        assertThat(run.result())
                .isEqualTo(Run.of("solve", EXAMPLES + "sensors.csv", "--format=csv")
                        .result());
        assertThat(run.err()).contains("ignoring the column profile");
    }

    @Test
    void csvHasTheSlotsOfJsonAlsoAfterARoundWithNone() throws IOException {
        String mixed = Files.readString(Path.of(EXAMPLES, "round.json"))
                        .replace("\"powerBudget\"", "\"beams\": null, \"powerBudget\"")
                + ROUND;
        List<CSVRecord> rows = CSVParser.parse(
                        solve(mixed, "--format=csv").result(),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
        JsonNode allocations = ReferenceRound.parseLines(
                        solve(mixed, "--format=json").result())
                .get(1)
                .get("allocations");
        CSVRecord served = rows.get(rows.size() - 2);

        assertThat(rows).allMatch(CSVRecord::isConsistent);
        assertThat(List.of(rows.get(0), served, rows.get(rows.size() - 1)))
                .map(row -> row.get("outOfReach"))
                .containsExactly("", "false", "true");
        assertThat(allocations.at("/1/outOfReach").asBoolean()).isTrue();
        assertThat(Stream.of("Beam", "Start", "Duration", "Power")
                        .map(name -> Double.valueOf(served.get("slot1" + name))))
                .containsExactlyElementsOf(allocations
                        .at("/0/charging/0")
                        .valueStream()
                        .map(JsonNode::asDouble)
                        .toList());
    }

    @Test
    void theManualShowsTheExamplesRealTable() throws IOException {
        String sensors = Files.readString(Path.of(EXAMPLES, "short-reports.csv"));
        String table = solve(sensors, "--profiles", EXAMPLES + "profiles").result();

        assertThat(table).containsPattern("w11 .* out of reach: a full beam gives it -17.2 dBm");
        assertThat(Files.readString(Path.of("../../docs/experiments.md")))
                .contains(sensors, table.lines().findFirst().orElseThrow(), table.substring(table.indexOf("left out")));
    }

    @Test
    void aSettingThatTheFileOverridesIsToldOnceWithItsSource() throws IOException {
        Path config = file("wpcs.yaml", "taskTime: 0.5\nchargingTime: 0.5\n");
        String round =
                "{\"accessPoint\": {\"powerBudget\": 2, \"noisePower\": 0.4e-15, \"taskTime\": 0.25, \"bandwidth\": 5, \"policy\": \"fixed-ratio\"}, \"sensors\": []} / ";

        assertThat(solve(round + round, "--config", config, "--set=policy=optimal", "--policy=no-compression")
                        .err()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .endsWith("line 1, column 33: powerBudget is 2 here, which overrides 3 from --set"),
                        line -> assertThat(line)
                                .contains("taskTime is 0.25 here, which overrides 0.5 from", "wpcs.yaml"));
    }
}
