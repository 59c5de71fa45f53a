package io.wpcs.app.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that look back, on one recording: {@code dock} has slots and harvesters, and {@code gate} has neither. */
class RecordedDayTest {
    private static final int ROUNDS = 4;
    private static final String ODD_ID = "é \"1\"\u001b";

    private static OperatedSite site;
    private static List<RewardTelemetry> telemetry;

    @BeforeAll
    static void record() {
        site = new OperatedSite();
        site.run("access-point", "set", "dock", "beams=1", "powerBudget=1", "noisePower=1e-15", "fadeMarginDb=1")
                .result();
        for (int round = 0; round < ROUNDS; round++) {
            site.sendRound("dock", round, "band", Map.of("near", -25.0 - 2 * round, "far", -50.0, "both", -30.0));
            site.sendRound("gate", round, "plain", Map.of("both", -30.0, "weak", -55.0, ODD_ID, -28.0 + round));
        }
        site.sendRound("gate", ROUNDS, "unheard-of", Map.of("refused", -30.0));
        site.start(0.001);
        telemetry = site.awaitRounds(2 * ROUNDS);
        site.kafka.awaitRecords(site.topics.rejected(), 1);
        site.close();
        // What is stored now must not reach into the past.
        site.send(site.topics.profiles(), "band", null);
        site.run("access-point", "remove", "dock").result();
    }

    @Test
    void replayWithNoChangeReproducesTheRecord() {
        JsonNode totals = site.json("replay");

        double reward =
                telemetry.stream().mapToDouble(RewardTelemetry::getReward).sum();
        assertThat(List.of(totals.get("recorded"), totals.get("replayed"))).allSatisfy(side -> {
            assertThat(side.get("rounds").asInt()).isEqualTo(2 * ROUNDS);
            assertThat(side.get("reward").asDouble()).isCloseTo(reward, withinPercentage(1e-5));
            assertThat(side.get("energySpent").asDouble())
                    .isCloseTo(
                            telemetry.stream()
                                    .mapToDouble(RewardTelemetry::getEnergySpent)
                                    .sum(),
                            withinPercentage(0.1));
            assertThat(side.get("served").asInt())
                    .isEqualTo(telemetry.stream()
                            .mapToInt(RewardTelemetry::getSelected)
                            .sum());
            assertThat(side.at("/longestUnserved/durationMs").asInt()).isEqualTo(2000 * ROUNDS);
            assertThat(side.get("heldShare").asDouble()).isEqualTo(0.75);
        });
    }

    @Test
    void replayChangesOnlyWhatIsSetInTheRoundsAskedFor(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("wpcs.yml"), "powerBudget: 0\n");
        JsonNode totals = site.json(
                "replay",
                "--access-point",
                "dock",
                "--config",
                config,
                "--set",
                "fadeMarginDb=2.5",
                "--since",
                OperatedSite.PAST + 2000,
                "--until",
                "2023-11-14 22:13:26");

        assertThat(totals.at("/replayed/rounds").asInt()).isEqualTo(2);
        assertThat(totals.at("/recorded/heldShare").asDouble()).isEqualTo(0.5);
        assertThat(totals.at("/replayed/heldShare").asDouble()).isOne();
        assertThat(totals.at("/replayed/reward").asDouble())
                .isPositive()
                .isLessThan(totals.at("/recorded/reward").asDouble());
    }

    @Test
    void replayRefusesWhatWouldChangeARoundsSensors() {
        assertThat(Stream.of("roundLengthMs=1000", "graceMs=0", "defaultProfile=plain", "beams="))
                .allSatisfy(
                        change -> assertThat(site.run("replay", "--set", change).refusal())
                                .contains("cannot change " + change.split("=", -1)[0]));
        assertThat(site.run("replay", "--set", "roundLengthMs=2000").result()).contains("Planned reward");
        assertThat(site.run("replay", "--access-point", "nowhere").err()).contains("no round to replay at 'nowhere'");
        assertThat(site.run("replay", "--since", "1700000000").err()).contains("is not a time");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"fadeMarginDb=0,3,6", "policy=optimal,fixed-ratio,no-compression", "maxBeamPower=,0.1,1e-4"})
    void aSweepEqualsItsSingleReplays(String sweep, @TempDir Path folder) throws IOException {
        Path csv = folder.resolve("sweep.csv");
        Path chart = folder.resolve("sweep.png");
        JsonNode last = site.json("replay", "--sweep", sweep, "--csv", csv, "--chart", chart);

        assertThat(last).isEqualTo(site.json("replay", "--set", sweep.replaceFirst("=.*,", "=")));
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows).hasSize(5).first().asString().startsWith("run," + sweep.split("=", -1)[0] + ",rounds,reward,");
        assertThat(Double.parseDouble(rows.get(4).split(",", -1)[3]))
                .isEqualTo(last.at("/replayed/reward").asDouble());
        assertThat(ImageIO.read(chart.toFile()).getWidth()).isGreaterThan(1000);
    }

    @Test
    void explainSaysWhyAndWhatWasNeeded() {
        assertThat(site.run("explain", "far", "--rounds", 2).result())
                .contains("served in 0 of 2 rounds", "out of reach at -21.00 dBm; needed -41.00 dB (+9.00)");
        assertThat(site.run("explain", "weak").result()).contains("served in 0 of 4 rounds", "outbid; needed");
        JsonNode round = site.json("explain", "weak").at("/rounds/3");
        assertThat(round.get("roundStart").asLong()).isEqualTo(OperatedSite.PAST + 6000);
        assertThat(round.get("neededGainDb").asDouble())
                .isGreaterThan(round.get("channelGainDb").asDouble());
        assertThat(round.at("/allocation/priority").asDouble())
                .isBetween(0.0, round.get("lambda").asDouble());
        assertThat(site.run("explain", ODD_ID).result())
                .contains("served in 4 of 4")
                .doesNotContain("\u001b");
    }

    @Test
    void explainCoversSharedRejectedAndUnknownSensors() {
        assertThat(site.run("explain", "both", "--rounds", 2).result())
                .contains("4 of 4 rounds", "heard by 'dock' and 'gate'");
        assertThat(site.run("explain", "both", "--access-point", "gate").result())
                .doesNotContain("dock");
        assertThat(site.run("explain", "refused").result())
                .contains("is in no decision", "INVALID", "'unheard-of' is unknown");
        Run unknown = site.run("explain", "fa");
        assertThat(unknown.exitCode()).isOne();
        assertThat(unknown.err()).contains("no decision or rejection names the sensor 'fa'");
    }

    @Test
    void tailPicksRecordsOfEveryTopic() {
        assertThat(site.run("tail", "feedback", "--no-follow", "--sensor", "both", "--access-point", "gate")
                        .result())
                .hasLineCount(ROUNDS);
        assertThat(site.run("tail", "decisions", "--no-follow", "--sensor", "near", "--last", 2)
                        .result())
                .hasLineCount(2)
                .containsSubsequence(
                        "\"roundStart\":" + (OperatedSite.PAST + 4000), "\"roundStart\":" + (OperatedSite.PAST + 6000))
                .doesNotContain("far");
        assertThat(site.run("tail", "telemetry", "--no-follow", "--since", "1h", "--access-point", "dock")
                        .result())
                .hasLineCount(ROUNDS);
        assertThat(site.run("tail", "telemetry", "--no-follow", "--since", "2200-01-01")
                        .result())
                .isEmpty();
        assertThat(site.run("tail", "access-points", "--no-follow").result())
                .startsWith("{\"accessPointId\":\"dock\",\"powerBudget\":1")
                .endsWith("{\"accessPointId\":\"dock\",\"removed\":true}\n");
        assertThat(site.run("tail", "profiles", "--last", 1, "-n", 1).result())
                .isEqualTo("{\"name\":\"band\",\"removed\":true}\n");
        assertThat(site.run("tail", "telemetry", "--sensor", "near").refusal()).contains("--sensor applies to");
    }
}
