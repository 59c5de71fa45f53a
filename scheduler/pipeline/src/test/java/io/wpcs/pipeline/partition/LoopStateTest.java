package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopStateTest {
    private static final String TAG = """
{"utilityWeight": 0.02, "sensingRate": 1000, "sensingEnergyPerBit": 5e-9, "rewardEnergyPerBit": 1e-10, "cpuFrequency": 2e6,
 "energyPerCycle": 1e-10, "storage": 2.6e-5, "reserveEnergy": 1.3e-5, "wakeEnergy": 2e-6, "sleepPower": 1e-7}""";
    private static final String LOOP = """
{"powerBudget": 3, "beams": 1, "noisePower": 4e-16, "horizonMs": 60000, "defaultProfile": "tag"}""";

    @Test
    void aRestartAfterEveryRoundChangesNoDecision() {
        OnePartition steady = site();
        OnePartition restarted = site();
        for (int round = 0; round < 20; round++) {
            play(steady, round, 12);
            play(restarted, round, 12);
            restarted.restart();
            restarted.settings("ap", LOOP);
        }

        assertThat(restarted.decisions()).hasSize(20).isEqualTo(steady.decisions());
        assertThat(steady.decisions())
                .allMatch(one -> one.getStartAt().equals(one.getRoundEnd().plusMillis(500)));
        assertThat(steady.last().getWaking()).isPositive();
        assertThat(restarted.decided).allMatch(one -> one.getMemoryLost() == null);
    }

    @Test
    void aLargeMemoryIsStoredInPartsAndTakesLessThan100BytesASensor() {
        OnePartition site = site();
        play(site, 0, 18_000);
        site.restart();
        site.settings("ap", LOOP);
        play(site, 1, 1);

        assertThat(site.state).containsKey("ap\0" + 1);
        assertThat(site.state.values().stream().mapToInt(value -> value.length).sum())
                .isLessThan(100 * 18_000);
        assertThat(site.last().getRemembered()).isEqualTo(18_000);
    }

    @Test
    void aMemoryThatDoesNotFitOrIsDamagedIsShownAsLostOnce() {
        for (boolean damaged : List.of(false, true)) {
            OnePartition site = site();
            play(site, 0, 12);
            if (damaged) {
                site.state.compute("ap", (key, value) -> Arrays.copyOf(value, value.length - 1));
            } else {
                site.warmStartBytes = 10;
            }
            site.restart();
            site.settings("ap", LOOP);
            play(site, 1, 5);
            play(site, 2, 5);

            assertThat(site.decided).extracting(RewardTelemetry::getMemoryLost).containsExactly(null, true, null);
            assertThat(site.last().getRemembered()).isEqualTo(5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
"storedEnergy": 0.02        | storedEnergy is 0.02 J, but must be from 0 to storage, which is 2.6E-5 J; report joules
"storedEnergy": "low"       | storedEnergy is not a number
"stored_energy": 1e-5       | storedEnergy is not a number, or its name is misspelt
"storeVoltage": 1.8         | storeVoltage needs capacitance
"deliveredBits": -1         | deliveredBits is -1.0, but must be from 0
"reserveEnergy": 2.5e-5     | which leaves no room to wake
"storage": "sd-card"        | storage is not a number
""")
    void aBadFieldOfTheLoopCostsAReportOnlyInTheLoop(String field, String message) {
        OnePartition site = site();
        site.send(report("ap", "s", 0, field), 0);
        site.send(report("open", "s", 0, field), 0);
        site.tick(2500);

        assertThat(site.rejected)
                .singleElement()
                .satisfies(one -> assertThat(one.getDetail()).contains(message));
        assertThat(site.decided).extracting(RewardTelemetry::getAccessPointId).containsExactly("open");
    }

    @Test
    void aReadingALittleOutsideItsRangeIsNoise() {
        OnePartition site = site();
        site.send(report("ap", "high", 0, "\"storedEnergy\": 2.8e-5"), 0);
        site.send(report("ap", "low", 0, "\"storedEnergy\": -1e-6"), 0);
        site.tick(2500);

        assertThat(site.rejected).isEmpty();
        assertThat(site.decisions().get(0).getAllocations())
                .extracting(SensorAllocation::getStoredEnergy)
                .containsExactlyInAnyOrder(2.6e-5, 0.0);
    }

    private static OnePartition site() {
        OnePartition site = new OnePartition();
        assertThat(site.profile("tag", TAG)).isEmpty();
        assertThat(site.settings("ap", LOOP)).isEmpty();
        return site;
    }

    /** A fifth of the reports are lost, but none of the first. */
    private static void play(OnePartition site, int round, int sensors) {
        SplittableRandom random = new SplittableRandom(round);
        for (int i = 0; i < sensors; i++) {
            long at = round * 2000L + 300 + i % 1500;
            if (round < 3 || random.nextInt(5) > 0) {
                site.send(
                        report("ap", "s" + i, at, "\"deliveredBits\": " + round / (1 + i % 4) * 400),
                        round * 2000L + 1900);
            }
        }
        site.tick(round * 2000L + 2250);
    }

    private static byte[] report(String accessPointId, String sensorId, long at, String field) {
        return """
{"accessPointId": "%s", "sensorId": "%s", "timestamp": %d, "profile": "tag", "channelGainDb": %d, %s}""".formatted(
                        accessPointId, sensorId, T0 + at, -35 - Math.floorMod((sensorId + at).hashCode(), 12), field)
                .getBytes(UTF_8);
    }
}
