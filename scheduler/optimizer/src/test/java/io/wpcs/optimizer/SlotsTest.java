package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.optimizer.Harvester.Point;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rounds on real hardware whose answers can be seen by hand, and the edges of the model. */
class SlotsTest {
    private static final Harvester CURVE =
            Harvester.of(List.of(new Point(-20, 0.05), new Point(-15, 0.26), new Point(-9, 0.28), new Point(0, 0.22)));
    private static final Sensor BAND =
            new Sensor("band", 3e-4, 0.03, 1, 1e4, 1.5e-9, 1e-10, 2e6, 1e-10, Double.POSITIVE_INFINITY, 2e-4, CURVE);

    private final Optimizer optimizer = Optimizer.alternating();

    @Test
    void identicalSensorsThatFillWholeBeamsGetOneSlotEach() {
        CheckedRound round = fleet(120, 4);
        Solution solution = round.solve(optimizer);

        round.assertOptimal(solution);
        assertThat(solution.allocations()).allSatisfy(allocation -> {
            assertThat(allocation.charging()).hasSize(1);
            assertThat(allocation.charging().get(0).duration()).isCloseTo(4.0 / 120, within(1e-12));
        });
    }

    @Test
    void identicalSensorsOnAJumpShareBothPowersAlike() {
        CheckedRound round = fleet(12, 1).with(settings -> settings.energyPrice(0.13));
        Solution solution = round.solve(optimizer);

        round.assertOptimal(solution);
        assertThat(solution.allocations()).allSatisfy(allocation -> {
            assertThat(allocation.charging()).extracting(Slot::power).hasSize(2).doesNotHaveDuplicates();
            assertThat(allocation.sensedBits())
                    .isCloseTo(solution.allocations().get(0).sensedBits(), within(1e-6));
        });
    }

    @Test
    void withMoreBeamsThanSensorsBeamTimeIsFreeAndNobodyIsSplit() {
        CheckedRound round =
                fleet(3, 1_000_000).with(settings -> settings.powerBudget(3e6).energyPrice(0));
        Solution solution = round.solve(optimizer, WarmStart.of(1e-9, List.of(), new double[0]));

        round.assertOptimal(solution);
        assertThat(solution.lambda()).isZero();
        assertThat(solution.allocations())
                .flatExtracting(Allocation::charging)
                .containsExactly(new Slot(0, 0, 1, 3), new Slot(1, 0, 1, 3), new Slot(2, 0, 1, 3));
    }

    @Test
    void aBeamThatJustReachesTheFirstPointTurnsTheHarvesterOn() {
        for (int dbm = -60; dbm <= 20; dbm++) {
            double gain = Math.pow(10, (dbm - 30) / 10.0);
            Harvester onePoint = Harvester.of(List.of(new Point(dbm, 0.5)));
            CheckedRound round = fleet(1, 1)
                    .with(settings -> settings.powerBudget(1).energyPrice(0))
                    .withEach(sensor -> sensor.channelGain(gain).harvester(onePoint));

            round.assertOptimal(round.solve(optimizer));
            assertThat(round.solve(optimizer).selected()).isOne();
            assertThat(round.with(settings -> settings.fadeMarginDb(1e-6))
                            .solve(optimizer)
                            .outOfReach())
                    .isOne();
        }
    }

    @Test
    void aSensorThatNoBeamTurnsOnIsOutOfReachAndChangesNothing() {
        CheckedRound others = fleet(5, 1);
        Harvester dead = Harvester.of(List.of(new Point(-20, 0), new Point(0, 0)));
        for (Sensor.Builder far : List.of(
                BAND.toBuilder().channelGain(3e-6),
                BAND.toBuilder().channelGain(0),
                BAND.toBuilder().channelGain(0).harvester(null),
                BAND.toBuilder().harvester(dead))) {
            CheckedRound round = others.plus(far.build());
            Solution solution = round.solve(optimizer);

            round.assertOptimal(solution);
            assertThat(solution.outOfReach()).isOne();
            assertThat(solution.allocations().get(5).outOfReach()).isTrue();
            assertThat(solution.reward()).isEqualTo(others.solve(optimizer).reward());
        }
    }

    @Test
    void aBudgetOfZeroReachesNobodyAndWithoutBeamsPricesTheFirstJoule() {
        CheckedRound slotted = fleet(3, 2).with(settings -> settings.powerBudget(0));
        CheckedRound plain = slotted.with(settings -> settings.beams(0)).withEach(sensor -> sensor.harvester(null));
        Solution solution = plain.solve(optimizer);

        slotted.assertOptimal(slotted.solve(optimizer));
        assertThat(slotted.solve(optimizer).outOfReach()).isEqualTo(3);
        plain.assertOptimal(solution);
        assertThat(solution.lambda())
                .isPositive()
                .isEqualTo(solution.allocations().get(0).priority());
    }

    @Test
    void aRadioThatDrawsPowerLeavesTimeOverWhenEnergyIsScarce() {
        Allocation scarce = fleet(500, 1).solve(optimizer).allocations().get(0);

        assertThat(scarce.sensingTime() + scarce.compressionTime() + scarce.transmitTime())
                .isBetween(1e-3, 0.1);
    }

    @Test
    void aFadeMarginIsAWeakerChannel() {
        CheckedRound round = new RoundGenerator(1).paper(10);
        List<Sensor> weaker = round.sensors().stream()
                .map(sensor -> sensor.toBuilder()
                        .channelGain(sensor.channelGain() * 0.1)
                        .build())
                .toList();
        CheckedRound guarded = round.with(settings -> settings.fadeMarginDb(10));

        guarded.assertOptimal(guarded.solve(optimizer));
        assertThat(guarded.solve(optimizer).reward())
                .isCloseTo(optimizer.solve(round.accessPoint(), weaker).reward(), within(1e-9));
    }

    /** With many beams, every λ has a jump of some sensor close by. */
    @ParameterizedTest
    @CsvSource({"20000, 1, 6", "20000, 2000, 30", "300, 30, 20"})
    void aStreamOfCrowdsStaysOptimalInFewPasses(int sensors, int beams, int maxPasses) {
        RoundGenerator draws = new RoundGenerator(1);
        CheckedRound round =
                draws.faded(fleet(sensors, beams).with(settings -> settings.powerBudget(3.0 * beams)), 1.5);
        WarmStart start = round.solve(optimizer).warmStart();
        for (int i = 0; i < 3; i++) {
            round = draws.faded(round, 0.2);
            Solution warm = round.solve(optimizer, start);
            start = warm.warmStart();

            round.assertOptimal(warm);
            assertThat(warm.warmStarted()).isTrue();
            assertThat(warm.iterations()).isLessThanOrEqualTo(maxPasses);
        }
    }

    @Test
    void aCurveWithoutBeamsIsRefusedWithItsCure() {
        CheckedRound round = new RoundGenerator(1).paper(20).plus(BAND);

        assertThatThrownBy(() -> round.solve(optimizer))
                .isInstanceOf(InvalidQuantityException.class)
                .hasMessage("harvester needs charging slots; set beams at the access point, for example to 1");
    }

    @Test
    void bisectionRefusesHardwareByName() {
        Optimizer bisection = Optimizer.bisection();
        CheckedRound paper = new RoundGenerator(1).paper(2);

        assertThatThrownBy(() -> paper.with(settings -> settings.beams(1)).solve(bisection))
                .hasMessageStartingWith("beams is set");
        assertThatThrownBy(
                        () -> paper.with(settings -> settings.fadeMarginDb(1)).solve(bisection))
                .hasMessageStartingWith("fadeMarginDb is set");
        assertThatThrownBy(() -> paper.withEach(sensor -> sensor.radioPower(1)).solve(bisection))
                .hasMessageStartingWith("radioPower is set");
        assertThatThrownBy(() -> paper.plus(BAND).solve(bisection)).hasMessageStartingWith("harvester is set");
    }

    private static CheckedRound fleet(int sensors, int beams) {
        AccessPoint settings = AccessPoint.builder()
                .powerBudget(3)
                .noisePower(4e-16)
                .energyPrice(0.1)
                .beams(beams)
                .build();
        return new CheckedRound(
                sensors + " bands",
                settings,
                IntStream.range(0, sensors)
                        .mapToObj(i -> BAND.toBuilder().sensorId("s" + i).build())
                        .toList());
    }
}
