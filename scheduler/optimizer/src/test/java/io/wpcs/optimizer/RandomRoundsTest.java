package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.internal.bracketed.BracketedSolver;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.paper.AlternatingSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties. A failure names its seed; -Dwpcs.seeds=100000 runs more of them. */
class RandomRoundsTest {
    static final int SEEDS = Integer.getInteger("wpcs.seeds", 10_000);

    private final Optimizer optimizer = Optimizer.alternating();

    @Test
    void thePapersModelGivesOneAnswerFromAnyStart() {
        forSeeds(SEEDS, draws -> assertOneAnswer(draws, draws.wide()));
    }

    @Test
    void theExtensionsGiveOneAnswerFromAnyStart() {
        forSeeds(SEEDS, draws -> assertOneAnswer(draws, draws.wideWithExtensions()));
    }

    @Test
    void theFallbackIsRarelyNeeded() {
        List<Solution> solutions = new ArrayList<>();
        forSeeds(5000, draws -> solutions.add(draws.wideWithExtensions().solve(optimizer)));

        assertThat(solutions)
                .filteredOn(solution -> solution.iterations() >= AlternatingSolver.MAX_NEWTON_PASSES)
                .hasSizeLessThan(15);
        assertThat(solutions.stream().mapToInt(Solution::iterations).sum()).isLessThan(8 * 5000);
    }

    @Test
    void theFallbackAgreesOnRewardsAndPriorities() {
        forSeeds(SEEDS / 10, draws -> {
            CheckedRound round = draws.wideWithExtensions();
            Solution exact = new Solution(
                    new BracketedSolver(new RoundConstants(round.accessPoint()), round.sensors()).solve(0, 500, false));
            Solution fast = round.solve(optimizer);

            round.assertOptimal(exact);
            assertBoundsHold(round, List.of(exact, fast));
            for (int i = 0; i < round.sensors().size(); i++) {
                double priority = exact.allocations().get(i).priority();
                double margin = 2e-8 * (Math.abs(priority) + round.accessPoint().energyPrice());
                assertThat(fast.allocations().get(i).priority())
                        .as(round.name())
                        .isBetween(priority - margin, priority + margin);
            }
        });
    }

    @Test
    void bisectionAgrees() {
        forSeeds(SEEDS / 50, draws -> {
            CheckedRound round = draws.wide();
            Solution reference = round.solve(Optimizer.bisection());
            Solution fast = round.solve(optimizer);

            round.assertFeasible(reference);
            assertBoundsHold(round, List.of(reference, fast));
            // The paper's alternation can stall where cycles cost no energy.
            if (round.sensors().stream().allMatch(sensor -> sensor.energyPerCycle() > 0)) {
                assertThat(reference.reward()).as(round.name()).isGreaterThanOrEqualTo(fast.reward() * (1 - 1e-6));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aResultCutShortIsFeasibleAndItsBoundHolds(boolean hardware) {
        forSeeds(SEEDS / 10, draws -> {
            CheckedRound round = hardware ? draws.wideHardware() : draws.wideWithExtensions();
            for (int limit : new int[] {1, 2, 3, 5, AlternatingSolver.MAX_NEWTON_PASSES + 2}) {
                Solution early = round.solve(Optimizer.alternating(1e-7, limit), draws.absurdStart(round));

                round.assertFeasible(early);
                assertThat(early.iterations()).isBetween(1, limit);
                assertBoundsHold(round, List.of(early, round.solve(optimizer)));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyToleranceIsMet(boolean hardware) {
        forSeeds(SEEDS / 10, draws -> {
            CheckedRound round = hardware ? draws.wideHardware() : draws.wideWithExtensions();
            for (double tolerance : new double[] {0.1, 1e-3, 1e-10}) {
                Solution solution = round.solve(Optimizer.alternating(tolerance, 500));

                round.assertFeasible(solution);
                assertThat(solution.gap()).as(round.name()).isLessThanOrEqualTo(tolerance);
            }
        });
    }

    @Test
    void oneOddDeviceDoesNotSpoilItsRound() {
        forSeeds(SEEDS / 5, draws -> {
            CheckedRound ordinary = draws.paper(10);
            CheckedRound round = ordinary.plus(draws.extremeSensor("odd"));
            Solution solution = round.solve(optimizer);

            round.assertFeasible(solution);
            assertThat(solution.gap()).as(round.name()).isLessThan(1e-5);
            assertThat(solution.reward())
                    .isGreaterThan(ordinary.solve(optimizer).reward() * (1 - 1e-6));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whateverIsAcceptedGivesAFiniteFeasibleResult(boolean hardware) {
        forSeeds(SEEDS, draws -> {
            CheckedRound round = hardware ? draws.extremeHardware() : draws.extreme();
            Solution cold = round.solve(optimizer);

            round.assertFeasible(cold);
            round.assertFeasible(round.solve(optimizer, cold.warmStart()));
            round.assertFeasible(round.solve(optimizer, draws.absurdStart(round)));
        });
    }

    @Test
    void bisectionIsFeasibleOnWhateverItAccepts() {
        forSeeds(SEEDS / 20, draws -> {
            CheckedRound round = draws.extreme().withoutExtensions();

            round.assertFeasible(round.solve(Optimizer.bisection()));
        });
    }

    private void assertOneAnswer(RoundGenerator draws, CheckedRound round) {
        List<Solution> solutions = List.of(
                round.solve(optimizer),
                round.solve(optimizer, draws.faded(round, 0.2).solve(optimizer).warmStart()),
                round.solve(optimizer, draws.wide().solve(optimizer).warmStart()),
                round.solve(optimizer, draws.absurdStart(round)));
        solutions.forEach(round::assertOptimal);
        assertBoundsHold(round, solutions);
    }

    /** No solution earns more than any other's bound. With small gaps, that makes their rewards agree. */
    static void assertBoundsHold(CheckedRound round, List<Solution> solutions) {
        double best = solutions.stream().mapToDouble(Solution::reward).max().orElseThrow();
        for (Solution solution : solutions) {
            assertThat(solution.upperBound()).as(round.name()).isGreaterThanOrEqualTo(best * (1 - 1e-11) - 1e-18);
        }
    }

    static void forSeeds(int seeds, Consumer<RoundGenerator> property) {
        for (int seed = 0; seed < seeds; seed++) {
            property.accept(new RoundGenerator(seed));
        }
    }
}
