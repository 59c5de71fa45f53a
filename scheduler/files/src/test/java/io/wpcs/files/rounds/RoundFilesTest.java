package io.wpcs.files.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wpcs.files.BadInputException;
import io.wpcs.files.TextFile;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.records.RoundRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RoundFilesTest {
    private static final String HEADER =
            "sensorId,channelGain,utilityWeight,sensingRate,sensingEnergyPerBit,rewardEnergyPerBit,cpuFrequency,energyPerCycle";
    private static final String ROW = "7,0.001,0.04,50000,2e-12,5e-12,8e8,3e-14";
    private static final String CSV = HEADER + "\n" + ROW;
    private static final String JSON = """
            {"accessPoint": {"powerBudget": 0.1},
             "sensors": [{"sensorId": "7", "channelGain": 0.001, "utilityWeight": 0.04, "sensingRate": 50000,
              "sensingEnergyPerBit": 2e-12, "rewardEnergyPerBit": 5e-12, "cpuFrequency": 8e8, "energyPerCycle": 3e-14}]}""";

    @TempDir
    Path folder;

    /** Each round's access point, settings and sensors. */
    private List<List<Object>> read(String text) throws IOException {
        List<List<Object>> rounds = new ArrayList<>();
        RoundInputs inputs = new RoundInputs(
                RoundRules.DEFAULT,
                List.of("powerBudget"),
                own -> AppliedSettings.of(own.stream()
                        .collect(Collectors.toMap(RoundInputs.Setting::key, one -> Double.valueOf(one.value())))),
                Map.of(),
                note -> {});
        try (TextFile file = TextFile.open(Files.writeString(folder.resolve("round"), text), null)) {
            inputs.read(
                    file,
                    found -> rounds.add(List.of(
                            found.round().accessPointId(),
                            found.round().settings().values(),
                            found.round().sensors())));
        }
        return rounds;
    }

    private static String withColumn(String name, String value) {
        return HEADER + "," + name + "\n" + ROW + "," + value;
    }

    static Stream<String> sameRound() {
        return Stream.of(
                CSV.replace("channelGain", "channelGainDb").replace("0.001", "-30"),
                CSV.replace("channelGain", "Channel gain (dB)")
                        .replace("0.001", "−30")
                        .replace("cpuFrequency", "CPU_FREQUENCY [Hz]"),
                "[Draft] Survey\n\n" + CSV.replace(',', ';').replace('.', ',') + "\n;;;\n",
                "," + HEADER + "\n0," + ROW,
                withColumn("notes", "\"left, wrist\""),
                withColumn("maxTransmitPower", ""),
                withColumn("channelGainDb", ""),
                JSON,
                JSON.replace("\"7\"", "\" 7 \""),
                "\ufeff// a round\n[" + JSON + ",]",
                JSON.replace("channelGain", "channel_gain_db")
                        .replace("0.001", "\"-30\"")
                        .replace("\"7\"", "7"),
                JSON.replace("\"sensorId", "\"maxTransmitPower\": null, \"SensorID"));
    }

    @ParameterizedTest
    @MethodSource("sameRound")
    void givesTheCleanFilesResult(String text) throws IOException {
        assertThat(read(text)).isEqualTo(read(CSV)).hasSize(1);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(HEADER, "no sensors"),
                arguments(ROW, "line 1, column 1: expected JSON, or a CSV header"),
                arguments(
                        CSV.replace("sensingRate", "sensingRat"),
                        "line 1, column 4: unknown column 'sensingRat'; did you mean sensingRate?"),
                arguments(CSV.replace("cpuFrequency", "cpuFrequency (MHz)"), "SI units"),
                arguments(CSV.replace("sensorId", "name"), "no column sensorId; its unknown columns are 'name'"),
                arguments(withColumn("utilityScael", "2"), "did you mean utilityScale?"),
                arguments(withColumn("max_tx_power", "2"), "did you mean maxTransmitPower?"),
                arguments(withColumn("maxTransmitPower (mW)", "2"), "did you mean maxTransmitPower?"),
                arguments(withColumn("powerBudget", "2"), "--set powerBudget=VALUE"),
                arguments(withColumn("channelGainDb", "-20"), "line 2, column 9: channelGain is given twice"),
                arguments(
                        CSV.replace("0.001", "-30"),
                        "line 2, column 2: channelGain is -30.0, but must be from 0 to 1; if it is in dB"),
                arguments(CSV.replace("0.001", "1.5"), "line 2, column 2: channelGain is 1.5"),
                arguments(CSV.replace("0.04", ""), "line 2, column 3: utilityWeight is empty"),
                arguments(CSV.replace("0.04", "0,04"), "line 2, column 9: the row has more cells"),
                arguments(CSV + "\n" + ROW, "line 3, column 1: sensorId '7' occurs twice"),
                arguments(
                        CSV + "\n" + ROW.replace("7", "Total"), "line 3, column 1: 'Total' looks like a row of totals"),
                arguments(
                        JSON.replace("powerBudget", "powerBudgt"),
                        "line 1, column 18: unknown field 'powerBudgt' in accessPoint; did you mean powerBudget?"),
                arguments(JSON.replace("accessPoint", "acessPoint"), "did you mean accessPoint?"),
                arguments(JSON.replace("0.1}", "1, \"power_budget\": 2}"), "powerBudget is given twice"),
                arguments(JSON.replace("0.001", "NaN"), "line 2, column 47: channelGain is not a finite number"),
                arguments(JSON.replace("\"sensingRate\": 50000,", ""), "line 2, column 14: sensingRate is missing"),
                arguments(JSON.substring(0, 60), "line 2, column 23: not valid JSON"),
                arguments("{\"sensors\": " + "[".repeat(100_000), "a sensor must be an object"),
                arguments("{}", "no field sensors"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheFileThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(folder.resolve("round").toString(), message);
    }

    @Test
    void anAccessPointColumnGivesEachItsOwnRoundAndBudget() throws IOException {
        List<Object> single = read(CSV).get(0);

        assertThat(read(withColumn("access point id", "a") + "\n" + ROW + ",b"))
                .containsExactly(
                        List.of("a", single.get(1), single.get(2)), List.of("b", single.get(1), single.get(2)));
    }
}
