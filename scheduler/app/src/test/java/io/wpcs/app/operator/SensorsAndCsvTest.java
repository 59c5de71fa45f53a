package io.wpcs.app.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.command.Json;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SensorsAndCsvTest {
    @AutoClose
    private final OperatedSite site = new OperatedSite();

    private void report(String accessPointId, String sensorId, long timestamp, double gainDb, long deliveredBits) {
        site.send(
                site.topics.feedback(),
                accessPointId,
                Json.object()
                        .put("accessPointId", accessPointId)
                        .put("sensorId", sensorId)
                        .put("timestamp", timestamp)
                        .put("profile", "plain")
                        .put("channelGainDb", gainDb)
                        .put("deliveredBits", deliveredBits)
                        .toString());
    }

    private List<String> sensors(String... options) {
        return site.run(Stream.concat(Stream.of("sensors"), Stream.of(options)).toArray())
                .result()
                .lines()
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.split(" ", 2)[0])
                .toList();
    }

    private List<CSVRecord> csv(Object... arguments) throws IOException {
        String text = site.run(Stream.concat(Stream.of("tail", "--format", "csv"), Stream.of(arguments))
                        .toArray())
                .result();
        assertThat(text).startsWith("\uFEFFwrittenAtUtc,");
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(text))
                .getRecords();
    }

    @Test
    void aSensorIsStarvedOnlyIfNoAccessPointServesItAndSilentOnceItsReportsAreOld() {
        site.run("access-point", "set", "dock", "roundLengthMs=60000").result();
        site.run("access-point", "set", "gate", "roundLengthMs=60000").result();
        long now = System.currentTimeMillis();
        report("dock", "gone", now - 600_000, -30, 0);
        report("dock", "far", now - 120_000, -120, 0);
        report("dock", "roaming", now - 120_000, -120, 0);
        report("gate", "roaming", now - 119_000, -30, 0);
        site.start(0.1);
        site.awaitRounds(3);

        assertThat(sensors()).containsExactly("far", "gone", "roaming");
        assertThat(sensors("--starved")).containsExactly("far");
        assertThat(sensors("--silent")).containsExactly("gone");
        assertThat(sensors("--starved", "--access-point", "dock")).containsExactly("far", "roaming");
        JsonNode roaming = site.json("sensors");
        assertThat(roaming.get("accessPointId").asText()).isEqualTo("gate");
        assertThat(roaming.get("lastHeard").asLong()).isEqualTo(now - 119_000);
        assertThat(List.of(roaming.get("rounds").asInt(), roaming.get("served").asInt()))
                .containsExactly(2, 1);
        assertThat(site.run("sensors", "--access-point", "dokk").err()).contains("did you mean 'dock'");
    }

    @Test
    void theClosedLoopListsASensorThatNoDecisionNamesAndCountsAcrossARestartOfItsCounter() {
        site.run("profile", "set", "plain", "storage=0.001").result();
        site.run("access-point", "set", "dock", "beams=1", "horizonMs=60000").result();
        long[] counter = {1000, 1500, 200, 300};
        for (int round = 0; round < counter.length; round++) {
            report("dock", "far", OperatedSite.PAST + 2000L * round, -150, 0);
            report("dock", "near", OperatedSite.PAST + 2000L * round, -30, counter[round]);
        }
        site.start(0.1);
        double beamed = site.awaitRounds(counter.length).stream()
                .mapToDouble(RewardTelemetry::getEnergySpent)
                .sum();

        assertThat(sensors("--starved")).containsExactly("far");
        JsonNode near = site.json("sensors");
        assertThat(near.get("deliveredBits").asDouble()).isEqualTo(500 + 300);
        assertThat(near.get("energy").asDouble()).isPositive().isCloseTo(beamed, Offset.offset(1e-12));
    }

    @Test
    void csvHasARowForEachAllocationAndKeepsIdsAsText() throws IOException {
        site.start(0.1);
        site.sendRound("1e3", 0, "plain", Map.of("007", -30.0, "=cmd", -31.0, "a,\"b\"\nü", -32.0));
        RewardTelemetry first = site.awaitRounds(1).get(0);
        long between = System.currentTimeMillis();
        site.sendRound("dock", 1, "plain", Map.of("w", -30.0));
        site.awaitRounds(2);

        List<CSVRecord> rows = csv("decisions", "--until", between);
        assertThat(rows).extracting(row -> row.get("sensorId")).containsExactly("'007", "'=cmd", "a,\"b\"\nü");
        assertThat(rows).allMatch(row -> row.get("accessPointId").equals("'1e3") && row.isConsistent());
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("beamPower")))
                        .sum())
                .isCloseTo(first.getEnergySpent(), Offset.offset(1e-12));
        assertThat(csv("telemetry", "--since", between, "--no-follow"))
                .extracting(row -> row.get("accessPointId") + " " + row.get("settings.powerBudget"))
                .containsExactly("dock 0.1");
        assertThat(csv("profiles", "--no-follow").get(1).get("harvester")).startsWith("[{\"inputDbm\":-12.0,");
        assertThat(csv("rejected", "--no-follow")).isEmpty();
        assertThat(site.run("tail", "decisions", "--since", "1m", "--until", "2m")
                        .refusal())
                .contains("not before");
    }
}
