package io.wpcs.app.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.command.Json;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.testing.ReferenceRound;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Closed-loop rounds that three schedulers decided in turn, with a repartition between the last two. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RecordedLoopTest {
    private static final int ROUNDS = 12;
    private static final List<String> SENSORS = List.of("near", "volts", "blind", "far");
    private static final List<String> SETTINGS =
            List.of("beams=1", "powerBudget=1", "noisePower=1e-15", "horizonMs=20000", "minSlotTime=0.02");
    private static final String PROFILE = """
            {"name": "tag", "utilityWeight": 0.02, "sensingRate": 1000, "sensingEnergyPerBit": 5e-9, "rewardEnergyPerBit": 1e-10,
             "cpuFrequency": 2e6, "energyPerCycle": 1e-10, "storage": 2e-5, "reserveEnergy": 1e-5, "wakeEnergy": 2e-6, "capacitance": 1e-5,
             "harvester": [{"inputDbm": -20, "efficiency": 0.1}, {"inputDbm": -6, "efficiency": 0.5}]}""";

    /** One that the repartition moves. */
    private static final String ID = IntStream.range(0, 99)
            .mapToObj(i -> "ward-" + i)
            .filter(id -> KeyPartition.of(id, 2) > KeyPartition.of(id, 3))
            .findFirst()
            .orElseThrow();

    private static final List<String> REPORTS = IntStream.range(0, ROUNDS * SENSORS.size())
            .mapToObj(RecordedLoopTest::report)
            .toList();

    private static OperatedSite site;

    /** Each scheduler stops in the middle of a round. */
    @BeforeAll
    static void record() {
        site = new OperatedSite();
        site.send(site.topics.profiles(), "tag", PROFILE);
        site.run(Stream.concat(Stream.of("access-point", "set", ID), SETTINGS.stream())
                        .toArray())
                .result();
        for (List<Integer> turn : List.of(List.of(0, 14), List.of(14, 31))) {
            send(turn.get(0), turn.get(1));
            site.startPatient();
            site.stopAfter(turn.get(1));
        }
        site.run("repartition", "--partitions", 3).result();
        send(31, REPORTS.size());
        site.startPatient();
        site.awaitRounds(ROUNDS);
        site.close();
    }

    private static void send(int from, int to) {
        site.kafka.send(REPORTS.subList(from, to).stream()
                .map(report -> TestKafka.json(site.topics.feedback(), ID, report))
                .toList());
    }

    private static String report(int index) {
        int round = index / SENSORS.size();
        String sensor = SENSORS.get(index % SENSORS.size());
        ObjectNode report = Json.object()
                .put("accessPointId", ID)
                .put("sensorId", sensor)
                .put("timestamp", OperatedSite.PAST + 500L * index)
                .put("profile", "tag")
                .put("expectedSensors", SENSORS.size())
                .put("channelGainDb", sensor.equals("far") ? -60 : -35 - index % 5);
        switch (sensor) {
            case "near" ->
                report.put("storedEnergy", 1.1e-5 + 4e-6 * (round % 3)).put("deliveredBits", 300 * round);
            case "volts" -> report.put("storeVoltage", 1.5);
            case "far" -> report.put("storedEnergy", 4e-6).put("deliveredBits", 0);
            default -> report.put("deliveredBits", 100 * round);
        }
        return report.toString();
    }

    @Test
    void theDecisionsAreThoseOfSolveAndVerifyAcceptsThem(@TempDir Path folder) throws IOException {
        List<Object> solve = new ArrayList<>(List.of(
                "solve",
                Files.write(folder.resolve("feedback.jsonl"), REPORTS),
                "--format=json",
                "--profiles",
                Files.writeString(folder.resolve("tag.json"), PROFILE)));
        SETTINGS.forEach(setting -> solve.add("--set=" + setting));

        List<JsonNode> solved =
                ReferenceRound.parseLines(Run.of(solve.toArray()).result());
        List<JsonNode> decided = ReferenceRound.parseLines(
                site.run("tail", "decisions", "--no-follow").result());

        assertThat(decided).hasSize(ROUNDS);
        for (String field : List.of("startAt", "lambda", "allocations")) {
            assertThat(decided)
                    .map(round -> round.get(field))
                    .doesNotContainNull()
                    .isEqualTo(solved.stream().map(round -> round.get(field)).toList());
        }
        assertThat(decided.toString()).contains("near", "duration").doesNotContain("far");
        assertThat(site.run("verify").result())
                .containsPattern("closed loop +" + ROUNDS)
                .contains("OK: no promise is broken.");
    }

    @Test
    void replayMakesTheSameDecisionsAlsoOfALateStretch() {
        JsonNode late = site.json("replay", "--since", OperatedSite.PAST + 18_000);

        assertThat(late.get("replayed")).isEqualTo(late.get("recorded"));
        assertThat(late.at("/replayed/closedLoop/asRecorded").asInt()).isEqualTo(3);
        assertThat(late.at("/replayed/closedLoop/deliveredBits").asDouble()).isEqualTo(3 * 400);
        assertThat(site.run("replay").result())
                .contains("all of the 12 closed-loop rounds gave the scheduler's own decisions")
                .doesNotContain("unknown", "held");
    }

    @Test
    void replayDoesNotPassOffRecordedStoresAsTheOutcomeOfAChange(@TempDir Path folder) throws IOException {
        Path csv = folder.resolve("sweep.csv");
        site.run("replay", "--sweep", "minSlotTime=0.02,0.5", "--csv", csv, "--chart", folder.resolve("sweep.png"))
                .result();

        assertThat(Files.readAllLines(csv))
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .containsExactly("deliveredBits", "4400", "4400", "");
        assertThat(site.run("replay", "--set", "horizonMs=90000").result())
                .containsPattern("Delivered data \\(bits\\) +4,400\\S* +unknown")
                .contains("only the first step", "wpcs simulate");
        assertThat(site.run("replay", "--set", "horizonMs=").refusal())
                .contains("cannot turn the closed loop on or off", "wpcs simulate");
        assertThat(site.run("replay", "--set", "taskTime=1.5").refusal()).contains("do not fit");
    }

    @Test
    void explainFindsASensorThatNoDecisionListsAndShowsStoresAndDeliveredData() {
        assertThat(site.run("explain", "far").result())
                .contains("served in 0 of 5 rounds", "dead, out of reach at -30.00 dBm; a slot needed")
                .doesNotContain("could not be built");
        assertThat(site.json("explain", "volts")
                        .at("/rounds/4/closedLoop/storedEnergy")
                        .asDouble())
                .isCloseTo(1.125e-5, within(1e-12));

        JsonNode blind = site.json("explain", "blind", "--rounds", 8).get("rounds");

        assertThat(blind).hasSize(8).allSatisfy(round -> {
            assertThat(round.at("/closedLoop/deliveredBits").asDouble()).isEqualTo(100);
            assertThat(round.at("/closedLoop/storeReported").asBoolean(true)).isFalse();
            assertThat(round.at("/closedLoop/storedEnergy").asDouble(-1)).isBetween(0.0, 2.001e-5);
            assertThat(round.at("/closedLoop/belief/deliveredUtility").asDouble())
                    .isPositive();
        });
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void bothSaySoOnceTheFirstRoundIsDeleted() {
        try (Admin admin = site.kafka.admin()) {
            TestKafka.get(admin.deleteRecords(Map.of(
                            new TopicPartition(site.topics.feedback(), KeyPartition.of(ID, 2)),
                            RecordsToDelete.beforeOffset(1)))
                    .all());
        }

        assertThat(site.run("replay").result())
                .contains(
                        "For 11 of the 11 closed-loop rounds, the scheduler's own decisions could not be made again",
                        "unknown");
        assertThat(site.run("explain", "far").result())
                .contains("dead, out of reach", "memory could not be built again")
                .doesNotContain("a slot needed");
        assertThat(site.run("verify").result()).containsPattern("closed loop +11");
    }
}
