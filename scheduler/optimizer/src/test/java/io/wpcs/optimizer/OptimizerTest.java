package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class OptimizerTest {
    private final Optimizer optimizer = Optimizer.alternating();
    private final CheckedRound round = new RoundGenerator(1).paper(10);

    @Test
    void aRoundWithoutSensorsEarnsNothing() {
        for (Optimizer solver : List.of(optimizer, Optimizer.bisection())) {
            Solution solution = solver.solve(AccessPoint.defaults(), List.of());

            assertThat(solution.allocations()).isEmpty();
            assertThat(List.of(solution.reward(), solution.gap(), solution.lambda()))
                    .containsOnly(0.0);
        }
    }

    @Test
    void aBudgetOfZeroServesNobodyAndPricesTheFirstJoule() {
        CheckedRound dark = round.with(settings -> settings.powerBudget(0));
        Solution solution = dark.solve(optimizer);

        dark.assertOptimal(solution);
        assertThat(solution.selected()).isZero();
        assertThat(solution.allocations()).anyMatch(allocation -> allocation.priority() == solution.lambda());
    }

    @Test
    void aSlackBudgetHasNoPrice() {
        Solution solution = round.with(settings -> settings.powerBudget(100)).solve(optimizer);

        assertThat(solution.lambda()).isZero();
        assertThat(solution.energySpent()).isLessThan(1);
    }

    @Test
    void freeEnergyFillsEveryCappedBeam() {
        CheckedRound free = round.with(settings -> settings.energyPrice(0).maxBeamPower(1e-3));
        Solution solution = free.solve(optimizer);

        free.assertOptimal(solution);
        assertThat(solution.lambda()).isZero();
        assertThat(solution.energySpent()).isCloseTo(10 * 1e-3, within(1e-7));
    }

    @Test
    void aSensorThatCanEarnNothingIsLeftOutAndChangesNothing() {
        double without = round.solve(optimizer).reward();
        List<UnaryOperator<Sensor.Builder>> faults = List.of(
                sensor -> sensor.channelGain(0),
                sensor -> sensor.channelGain(Double.MIN_VALUE),
                sensor -> sensor.utilityWeight(0),
                sensor -> sensor.utilityScale(0),
                sensor -> sensor.maxTransmitPower(0));
        for (UnaryOperator<Sensor.Builder> fault : faults) {
            CheckedRound spoiled = round.plus(fault.apply(new RoundGenerator(2).paperSensor("odd").toBuilder())
                    .build());
            Solution solution = spoiled.solve(optimizer);

            spoiled.assertOptimal(solution);
            assertThat(solution.allocations().get(10).priority()).isEqualTo(-0.6);
            assertThat(solution.reward()).isCloseTo(without, within(1e-7 * without));
        }
    }

    @Test
    void theFixedRatioNeverExceedsTheLargest() {
        CheckedRound fixed = round.with(settings -> settings.policy(Policy.FIXED_RATIO));

        assertThat(fixed.solve(optimizer).allocations())
                .extracting(Allocation::compressionRatio)
                .containsOnly(1.5);
        assertThat(fixed.with(settings -> settings.maxCompressionRatio(1.2))
                        .solve(optimizer)
                        .allocations())
                .extracting(Allocation::compressionRatio)
                .containsOnly(1.2);
    }

    @Test
    void aSolutionOutlivesLaterSolvesAndChangesToItsList() {
        List<Sensor> sensors = new ArrayList<>(round.sensors());
        Solution solution = optimizer.solve(round.accessPoint(), sensors);
        List<Allocation> before = List.copyOf(solution.allocations());

        sensors.clear();
        new RoundGenerator(2).paper(50).solve(optimizer, solution.warmStart());

        assertThat(solution.allocations()).isEqualTo(before);
    }

    @Test
    void theAnswerDoesNotDependOnWhatTheOptimizerSolvedBefore() {
        for (int seed = 0; seed < 500; seed++) {
            new RoundGenerator(-seed).extreme().solve(optimizer);
            CheckedRound next = new RoundGenerator(seed).wideWithExtensions();

            assertThat(next.solve(optimizer).allocations())
                    .isEqualTo(next.solve(Optimizer.alternating()).allocations());
        }
    }

    @Test
    void furtherPassesAllocateNothing() {
        CheckedRound crowd = new RoundGenerator(3).paper(5000);
        Optimizer brief = Optimizer.alternating(1e-7, 2);

        assertThat(crowd.solve(optimizer).iterations())
                .isGreaterThan(crowd.solve(brief).iterations() + 1);
        assertThat(bytesAllocated(crowd, optimizer))
                .isCloseTo(bytesAllocated(crowd, brief), within(1000L))
                .isLessThan(100L * 5000);
    }

    @Test
    void bisectionRefusesEachExtensionByName() {
        Optimizer bisection = Optimizer.bisection();
        CheckedRound capped = round.plus(new RoundGenerator(2)
                .paperSensor("capped").toBuilder().maxTransmitPower(1e-6).build());

        assertThatThrownBy(() -> round.with(settings -> settings.compression(Compression.LOSSY))
                        .solve(bisection))
                .isInstanceOf(InvalidQuantityException.class)
                .hasMessage(
                        "compression is lossy, but the bisection solver covers only the paper's model; use the alternating solver");
        assertThatThrownBy(
                        () -> round.with(settings -> settings.maxBeamPower(1)).solve(bisection))
                .hasMessageStartingWith("maxBeamPower is set");
        assertThatThrownBy(() -> capped.solve(bisection)).hasMessageStartingWith("maxTransmitPower is set");
    }

    private static long bytesAllocated(CheckedRound round, Optimizer optimizer) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 3; attempt++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            round.solve(optimizer);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
