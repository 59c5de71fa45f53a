package io.wpcs.app.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.testing.ReferenceRound;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedbackRoundsTest {
    @TempDir
    Path folder;

    private Run solve(String lines) throws IOException {
        return Run.of(
                "solve",
                Files.writeString(folder.resolve("f"), lines),
                "--format=json",
                "--profiles=../../examples/profiles",
                "--set=beams=1",
                "--set=powerBudget=3",
                "--set=noisePower=4e-16");
    }

    private static String report(String sensorId, long afterMs, int gainDb, String more) {
        return "{\"timestamp\":%s,\"accessPointId\":\"dock\",\"sensorId\":\"%s\",\"profile\":\"band\",\"channelGainDb\":%s%s}\n"
                .formatted(1_750_000_000_000L + afterMs, sensorId, gainDb, more);
    }

    @Test
    void whatADryRunPrintsIsSolvedRoundByRound() throws IOException {
        String printed = Run.of(
                        "load", "--dry-run", "--preset=hardware", "--access-points=2", "--rounds=1", "--sensors=30")
                .result();
        Run run = solve(printed);

        assertThat(ReferenceRound.parseLines(run.result())).hasSize(2).allSatisfy(round -> {
            assertThat(round.get("sensors").asInt()).isGreaterThanOrEqualTo(30);
            assertThat(round.get("closedBy").asText()).isEqualTo("COMPLETE");
            assertThat(round.get("selected").asInt()).isGreaterThan(15);
        });
        assertThat(run.err()).isEmpty();
        assertThat(Run.of("solve", folder.resolve("f")).refusal())
                .contains(
                        printed.lines().count() + " rejected as INVALID",
                        "line 1",
                        "'band' is unknown; give it with --profiles");
    }

    @Test
    void reportsAreSupersededRejectedAndClosedAsInTheStream() throws IOException {
        Run run = solve(report("a", 500, -90, "")
                + report("a", 100, -30, "")
                + "\n{\"accessPointId\":\n"
                + report("b", 200, -30, ",\"expectedSensors\":2")
                + report("c", 300, -30, "")
                + report("a", 2100, -30, ""));
        List<JsonNode> rounds = ReferenceRound.parseLines(run.result());

        assertThat(rounds)
                .map(round -> List.of("roundStart", "sensors", "superseded", "outOfReach", "warmStart").stream()
                        .map(name -> round.get(name).asText())
                        .toList()
                        .toString())
                .containsExactly("[1750000000000, 2, 1, 1, false]", "[1750000002000, 1, 0, 0, true]");
        assertThat(run.err())
                .contains(
                        "1 rejected as MALFORMED; the first, in line 4",
                        "1 rejected as LATE; the first, in line 6",
                        "1 of 2 rounds were not completed");
    }
}
