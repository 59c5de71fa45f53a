package io.wpcs.app.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final Path EXAMPLES = Path.of("../../examples");
    private static final Path SENSORS = EXAMPLES.resolve("sensors.csv");

    @TempDir
    Path folder;

    private static List<JsonNode> solve(Object... arguments) {
        Object[] command = Stream.concat(Stream.of("solve", "--format=json"), Stream.of(arguments))
                .toArray();
        return ReferenceRound.parseLines(Run.of(command).result());
    }

    @ParameterizedTest
    @CsvSource({
        "paper, optimal, reward",
        "paper, fixed-ratio, fixedRatioReward",
        "paper, no-compression, noCompressionReward",
        "radio, optimal, reward",
        "hardware, optimal, reward"
    })
    void findsTheOptimumOfEveryReferenceRound(String set, String policy, String optimum) throws IOException {
        List<ReferenceRound> rounds = ReferenceRound.all(set);
        List<JsonNode> results = solve(ReferenceRound.file(set), "--policy", policy);

        assertThat(results).hasSameSizeAs(rounds).isNotEmpty();
        for (int i = 0; i < rounds.size(); i++) {
            rounds.get(i).assertOptimal(optimum, results.get(i), results.get(i).get("allocations"));
        }
    }

    @Test
    void jsonHasEveryFieldOfTheTelemetry() {
        JsonNode result = solve(
                        EXAMPLES.resolve("short-reports.csv"),
                        "--profiles",
                        EXAMPLES.resolve("profiles"),
                        "--set=beams=1")
                .get(0);

        assertThat(io.wpcs.schemas.v2.RewardTelemetry.getClassSchema().getFields())
                .allMatch(field -> result.has(field.name()));
    }

    @Test
    void anAccessPointsLaterRoundStartsWarm() {
        assertThat(solve(EXAMPLES.resolve("rounds.jsonl")))
                .extracting(round -> round.get("accessPointId").asText() + " " + round.get("roundStart") + " "
                        + round.get("warmStart"))
                .containsExactly("plaza 0 false", "station 0 false", "plaza 2000 true");
    }

    @Test
    void thePolicyOptionOverridesTheFileWhichOverridesTheSettings() throws IOException {
        Path file = Files.writeString(folder.resolve("r.json"), """
                {"accessPoint": {"policy": "fixed-ratio", "powerBudget": 2, "maxBeamPower": null}, "sensors": []}
                {"sensors": []}""");

        List<JsonNode> results =
                solve(file, "--set=policy=no-compression", "--set=powerBudget=3", "--set=maxBeamPower=1");

        assertThat(results)
                .extracting(round -> round.at("/settings/policy").asText())
                .containsExactly("fixed-ratio", "no-compression");
        assertThat(results)
                .extracting(round -> round.at("/settings/powerBudget").asInt())
                .containsExactly(2, 3);
        assertThat(results)
                .extracting(round -> round.at("/settings/maxBeamPower").asInt(-1))
                .containsExactly(-1, 1);
        assertThat(solve(file, "--policy=optimal").get(0).at("/settings/policy").asText())
                .isEqualTo("optimal");
    }

    @Test
    void bisectionAgreesOnThePapersModelAndRefusesTheExtensions() {
        assertThat(solve(SENSORS, "--solver=bisection").get(0).get("reward").asDouble())
                .isCloseTo(solve(SENSORS).get(0).get("reward").asDouble(), withinPercentage(1e-4));
        assertThat(Run.of("solve", EXAMPLES.resolve("round.json"), "--solver=bisection")
                        .refusal())
                .contains("'plaza'", "bisection");
    }

    @Test
    void theTableSaysWhoIsLeftOutAndWhy() throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.csv"), Files.readString(SENSORS) + "\"idle\033[2J\",-30,0,1e4,0,0,1e8,0\n");

        assertThat(Run.of("solve", file).result())
                .containsPattern("\nbadge +\\S+ +its priority is not above λ\\*")
                .containsPattern("\nidle\\\\u001b\\[2J +\\S+ +its data is worth less")
                .doesNotContain("\033");
    }

    @Test
    void csvKeepsIdsAsTextAndNumbersExact() throws IOException {
        String sensors = Files.readString(SENSORS)
                .replace("watch", "=1+1")
                .replace("ring", "\"a,\"\"b\"\"\"")
                .replace("tag", "@x");
        Path file = Files.writeString(folder.resolve("s.csv"), sensors);

        var rows = CSVParser.parse(
                        Run.of("solve", file, "--format=csv").result(),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();

        assertThat(rows)
                .extracting(row -> row.get("sensorId"))
                .containsExactly("'=1+1", "a,\"b\"", "glasses", "insole", "badge", "'@x");
        JsonNode first = solve(file).get(0).at("/allocations/0");
        assertThat(first.properties())
                .filteredOn(field -> field.getValue().isNumber())
                .hasSize(9)
                .allSatisfy(field -> assertThat(Double.parseDouble(rows.get(0).get(field.getKey())))
                        .isEqualTo(field.getValue().asDouble()));
    }

    @Test
    void theManualShowsTheExamplesRealResult() throws IOException {
        String table = Run.of("solve", SENSORS).result();

        assertThat(Files.readString(Path.of("../../docs/experiments.md")))
                .contains(
                        table.lines().findFirst().orElseThrow(),
                        table.substring(table.indexOf("reward"), table.indexOf("reward") + 12));
    }
}
