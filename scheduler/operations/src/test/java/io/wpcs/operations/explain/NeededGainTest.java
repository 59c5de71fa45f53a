package io.wpcs.operations.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.Planner;
import io.wpcs.testing.Rounds;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeededGainTest {
    private static final Harvester WITH_A_DIP = Harvester.of(List.of(
            new Harvester.Point(-12, 0.08),
            new Harvester.Point(-6, 0.55),
            new Harvester.Point(-3, 0.1),
            new Harvester.Point(3, 0.6)));

    private final Optimizer optimizer = Optimizer.alternating();

    private static Sensor.Builder sensor(String id, double decibels) {
        return Sensor.builder()
                .sensorId(id)
                .channelGain(Math.pow(10, decibels / 10))
                .utilityWeight(0.04)
                .sensingRate(5e4)
                .sensingEnergyPerBit(3e-12)
                .rewardEnergyPerBit(4e-12)
                .cpuFrequency(5e8)
                .energyPerCycle(6e-14);
    }

    private boolean isServed(AccessPoint accessPoint, List<Sensor> sensors, int place, double decibels) {
        List<Sensor> changed = new ArrayList<>(sensors);
        changed.set(
                place,
                sensors.get(place).toBuilder()
                        .channelGain(Math.pow(10, decibels / 10))
                        .build());
        return optimizer.solve(accessPoint, changed).allocations().get(place).sensedBits() > 0;
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "1, true", "3, true"})
    void thatGainServesAndALittleLessDoesNot(int beams, boolean harvesters) {
        Random random = new Random(beams);
        int checked = 0;
        for (int round = 0; round < 40; round++) {
            AccessPoint.Builder settings =
                    AccessPoint.builder().powerBudget(beams == 0 ? 0.01 : 3).fadeMarginDb(3 * random.nextInt(3));
            if (beams > 0) {
                settings.beams(beams).noisePower(random.nextBoolean() ? 1e-9 : 1e-15);
            }
            if (random.nextBoolean()) {
                settings.maxBeamPower(beams == 0 ? 0.0025 : 0.5);
            }
            List<Sensor> sensors = IntStream.range(0, 8)
                    .mapToObj(i -> sensor("s" + i, -20 - 55 * random.nextDouble())
                            .harvester(harvesters && i % 4 > 0 ? WITH_A_DIP : null)
                            .radioPower(i % 3 == 0 ? 1e-3 : 0)
                            .maxTransmitPower(i % 2 == 0 ? 1e-5 : Double.POSITIVE_INFINITY)
                            .build())
                    .toList();
            AccessPoint accessPoint = settings.build();
            List<Allocation> allocations = optimizer.solve(accessPoint, sensors).allocations();
            for (int place = 0; place < sensors.size(); place++) {
                if (allocations.get(place).sensedBits() == 0) {
                    double needed = needed(accessPoint, sensors, place).orElseThrow();
                    assertThat(isServed(accessPoint, sensors, place, needed)).isTrue();
                    assertThat(isServed(accessPoint, sensors, place, Math.min(0, needed + 10 * random.nextDouble())))
                            .isTrue();
                    assertThat(isServed(accessPoint, sensors, place, needed - 0.02))
                            .isFalse();
                    assertThat(isServed(accessPoint, sensors, place, needed - 0.02 - 10 * random.nextDouble()))
                            .isFalse();
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(40);
    }

    @Test
    void aSensorOutOfReachNeedsTheHarvestersFirstPointPlusTheMargin() {
        AccessPoint oneWatt = AccessPoint.builder()
                .powerBudget(4)
                .beams(2)
                .maxBeamPower(1)
                .fadeMarginDb(3)
                .noisePower(1e-15)
                .build();
        List<Sensor> alone = List.of(sensor("far", -60).harvester(WITH_A_DIP).build());

        assertThat(needed(oneWatt, alone, 0).orElseThrow()).isCloseTo(-12 - 30 + 3, within(0.011));
    }

    private OptionalDouble needed(AccessPoint accessPoint, List<Sensor> sensors, int place) {
        return NeededGain.decibels(new Planner(optimizer), Rounds.of("ap", 0, accessPoint, sensors), place);
    }

    @Test
    void noGainHelpsWorthlessDataButOneHelpsADeadChannel() {
        assertThat(needed(
                        AccessPoint.defaults(),
                        List.of(sensor("s", -30).utilityWeight(0).build()),
                        0))
                .isEmpty();
        assertThat(needed(
                        AccessPoint.defaults(),
                        List.of(sensor("s", -30).channelGain(0).build()),
                        0))
                .isPresent();
    }
}
