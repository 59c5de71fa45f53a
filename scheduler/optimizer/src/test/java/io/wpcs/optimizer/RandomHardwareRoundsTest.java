package io.wpcs.optimizer;

import static io.wpcs.optimizer.RandomRoundsTest.SEEDS;
import static io.wpcs.optimizer.RandomRoundsTest.assertBoundsHold;
import static io.wpcs.optimizer.RandomRoundsTest.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.IntSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Seeded properties of rounds on real hardware. A failure names its seed; -Dwpcs.seeds=100000 runs more of them. */
class RandomHardwareRoundsTest {
    private final Optimizer optimizer = Optimizer.alternating();

    @Test
    void everyStartGivesOneAnswerWithNoDust() {
        forSeeds(SEEDS, draws -> {
            CheckedRound round = draws.wideHardware();
            List<Solution> solutions = List.of(
                    round.solve(optimizer),
                    round.solve(
                            optimizer, draws.faded(round, 0.5).solve(optimizer).warmStart()),
                    round.solve(optimizer, draws.absurdStart(round)));

            solutions.forEach(round::assertOptimal);
            assertBoundsHold(round, solutions);
            assertThat(solutions.get(0).allocations()).as(round.name()).noneMatch(RandomHardwareRoundsTest::hasDust);
        });
    }

    @Test
    void thePublishedPriceAloneCertifiesTheRewardAndThePriorities() {
        forSeeds(SEEDS / 50, draws -> {
            CheckedRound drawn = draws.wideHardware();
            CheckedRound round = drawn.with(
                    settings -> settings.beams(Math.max(1, drawn.accessPoint().beams())));
            Solution solution = round.solve(optimizer);

            assertThat(DualBound.of(round, solution.lambda()))
                    .as(round.name())
                    .isCloseTo(solution.reward(), within(2e-7 * solution.reward() + 1e-13));
            for (int i = 0; i < round.sensors().size(); i++) {
                double priority = Math.max(
                        0, new DualBound(round.accessPoint(), round.sensors().get(i)).priority());
                assertThat(Math.max(0, solution.allocations().get(i).priority()))
                        .as(round.name())
                        .isCloseTo(
                                priority,
                                within(1e-8 * (priority + round.accessPoint().energyPrice())));
            }
        });
    }

    @Test
    void oneBeamAndNoCurveEarnWhatThePaperDoes() {
        forSeeds(SEEDS / 5, draws -> {
            CheckedRound paper =
                    draws.wideWithExtensions().with(settings -> settings.maxBeamPower(Double.POSITIVE_INFINITY));
            CheckedRound slotted = paper.with(settings -> settings.beams(1));
            List<Solution> solutions = List.of(paper.solve(optimizer), slotted.solve(optimizer));

            paper.assertOptimal(solutions.get(0));
            slotted.assertOptimal(solutions.get(1));
            assertBoundsHold(paper, solutions);
        });
    }

    @Test
    void aRadioThatDrawsNextToNothingEarnsWhatThePapersDoes() {
        forSeeds(SEEDS / 5, draws -> {
            CheckedRound paper = draws.wideWithExtensions();
            CheckedRound drawing = paper.withEach(sensor -> sensor.radioPower(1e-60));
            List<Solution> solutions = List.of(paper.solve(optimizer), drawing.solve(optimizer));

            drawing.assertOptimal(solutions.get(1));
            assertBoundsHold(paper, solutions);
        });
    }

    @Test
    void fewPassesAreNeeded() {
        IntSummaryStatistics passes = new IntSummaryStatistics();
        forSeeds(
                5000,
                draws -> passes.accept(draws.wideHardware().solve(optimizer).iterations()));

        assertThat(passes.getAverage()).isLessThan(4);
        assertThat(passes.getMax()).isLessThan(60);
    }

    @Test
    void oneOddDeviceDoesNotSpoilItsRound() {
        forSeeds(SEEDS / 5, draws -> {
            CheckedRound ordinary = draws.paper(10).with(settings -> settings.beams(2));
            CheckedRound round = ordinary.plus(draws.extremeDevice(draws.extremeSensor("odd"), true));
            Solution solution = round.solve(optimizer);

            round.assertFeasible(solution);
            assertThat(solution.gap()).as(round.name()).isLessThan(1e-5);
            assertThat(solution.reward())
                    .isGreaterThan(ordinary.solve(optimizer).reward() * (1 - 1e-6));
        });
    }

    @Test
    void theAnswerDoesNotDependOnWhatTheOptimizerSolvedBefore() {
        forSeeds(500, draws -> {
            draws.extremeHardware().solve(optimizer);
            CheckedRound next = draws.wideHardware();

            assertThat(next.solve(optimizer).allocations())
                    .isEqualTo(next.solve(Optimizer.alternating()).allocations());
        });
    }

    /** A slot that is only rounding beside the sensor's others. */
    private static boolean hasDust(Allocation allocation) {
        double total =
                allocation.charging().stream().mapToDouble(Slot::duration).sum();
        return allocation.charging().stream().anyMatch(slot -> slot.duration() < 1e-9 * total);
    }
}
