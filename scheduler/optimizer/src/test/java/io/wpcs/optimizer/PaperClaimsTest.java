package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The paper's results, in its own formulas, on seeded rounds of its population with budgets from starved to slack. */
class PaperClaimsTest {
    private static final int SEEDS = 300;

    private final Optimizer optimizer = Optimizer.alternating(1e-11, 500);

    @Test
    void lemma1AServedSensorUsesAllOfItsEnergyAndTime() {
        for (Outcome o : served(Policy.FIXED_RATIO)) {
            double spent = o.alpha() * o.bits() + o.t() / o.h() * o.f(o.bits() / (o.ratio() * o.t()));

            assertThat(spent).isCloseTo(o.round.harvested(o.sensor, o.allocation), withinPercentage(1e-7));
            assertThat(o.beta() * o.bits() + o.t()).isCloseTo(o.cell().taskTime(), withinPercentage(1e-4));
        }
    }

    @Test
    void proposition1TheAirtimeBalancesUtilityAndEnergy() {
        for (Outcome o : served(Policy.FIXED_RATIO)) {
            double rate = o.bits() / (o.ratio() * o.t());
            double y = o.f(rate) - (rate + 1 / (o.ratio() * o.beta())) * o.fSlope(rate);
            double price = (o.lambda + o.cell().energyPrice()) / (o.cell().conversionEfficiency() * o.h());

            assertThat(o.sensor.utilityWeight() / (o.beta() + o.beta() * o.bits()))
                    .isCloseTo(price * (o.alpha() / o.beta() - y / o.h()), withinPercentage(1e-3));
        }
    }

    @Test
    void proposition2ASensorIsPoweredExactlyWhenItsPriorityExceedsLambda() {
        List<Outcome> outcomes = outcomes(Policy.FIXED_RATIO);
        for (Outcome o : outcomes) {
            double cost = o.alpha() + o.fSlope(0) / (o.h() * o.ratio());
            double kappa = o.sensor.utilityWeight() * o.cell().conversionEfficiency() * o.h() / cost;

            assertThat(o.allocation.priority() + o.cell().energyPrice()).isCloseTo(kappa, withinPercentage(1e-7));
            assertThat(o.allocation.beamPower() > 0).isEqualTo(kappa - o.cell().energyPrice() > o.lambda);
        }
        assertThat(outcomes).anyMatch(o -> o.bits() > 0).anyMatch(o -> o.bits() == 0);
    }

    @Test
    void proposition3TheRatioIsTheRootOfZClampedToItsRange() {
        List<Outcome> outcomes = served(Policy.OPTIMAL);
        for (Outcome o : outcomes) {
            assertThat(o.t()).isCloseTo(o.cell().taskTime() - o.beta() * o.bits(), withinPercentage(1e-4));
            assertThat(o.ratio() == 1 || o.z(o.ratio() - 1e-4) < 0).isTrue();
            assertThat(o.ratio() == o.cell().maxCompressionRatio() || o.z(o.ratio() + 1e-4) > 0)
                    .isTrue();
        }
        assertThat(outcomes)
                .anyMatch(o -> o.ratio() == 1)
                .anyMatch(o -> o.ratio() == o.cell().maxCompressionRatio());
    }

    @Test
    void corollary1AGreaterWeightOrGainShortensTheAirtime() {
        assertFalling(
                Policy.FIXED_RATIO, (sensor, step) -> sensor.utilityWeight(0.01 * step), Allocation::transmitTime);
        assertFalling(Policy.FIXED_RATIO, (sensor, step) -> sensor.channelGain(1e-4 * step), Allocation::transmitTime);
    }

    /** The paper states it for fixed data sizes, so each sensor's ratio is found for the same ℓ. */
    @Test
    void corollary2AGreaterGainOrCycleEnergyLowersTheRatioForTheSameData() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RoundGenerator draws = new RoundGenerator(seed);
            // A much better channel would put R at its bound of 1.
            Sensor sensor = draws.paperSensor("s").toBuilder()
                    .channelGain(draws.spread(1e-5, 1e-3))
                    .build();
            double bits = draws.spread(100, 5000);
            double ratio = ratioForBits(sensor, bits);

            assertThat(ratioForBits(
                            sensor.toBuilder()
                                    .channelGain(2 * sensor.channelGain())
                                    .build(),
                            bits))
                    .isLessThan(ratio);
            assertThat(ratioForBits(
                            sensor.toBuilder()
                                    .energyPerCycle(2 * sensor.energyPerCycle())
                                    .build(),
                            bits))
                    .isLessThan(ratio);
        }
    }

    @Test
    void corollary2AlsoHoldsForCycleEnergyWhenTheDataSizeIsFree() {
        assertFalling(
                Policy.OPTIMAL, (sensor, step) -> sensor.energyPerCycle(1e-14 * step), Allocation::compressionRatio);
    }

    /** Searches for the budget at which this sensor, alone and with free energy, senses this much. */
    private double ratioForBits(Sensor sensor, double bits) {
        double low = 1e-12;
        double high = 1e6;
        while (true) {
            double budget = Math.sqrt(low * high);
            AccessPoint cell = AccessPoint.builder()
                    .powerBudget(budget)
                    .energyPrice(0)
                    .maxCompressionRatio(10)
                    .build();
            Allocation allocation =
                    optimizer.solve(cell, List.of(sensor)).allocations().get(0);
            if (high < low * 1.0001) {
                assertThat(allocation.sensedBits()).isCloseTo(bits, withinPercentage(0.1));
                return allocation.compressionRatio();
            }
            low = allocation.sensedBits() < bits ? budget : low;
            high = allocation.sensedBits() < bits ? high : budget;
        }
    }

    /** Solves rounds of sensors that differ only in one quantity, which rises from each to the next. */
    private void assertFalling(
            Policy policy,
            BiFunction<Sensor.Builder, Integer, Sensor.Builder> vary,
            ToDoubleFunction<Allocation> result) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RoundGenerator draws = new RoundGenerator(seed);
            Sensor model = draws.paperSensor("s");
            List<Sensor> sensors = IntStream.rangeClosed(1, 10)
                    .mapToObj(step -> vary.apply(model.toBuilder().sensorId("s" + step), step)
                            .build())
                    .toList();
            AccessPoint cell = AccessPoint.builder()
                    .powerBudget(draws.spread(1e-3, 1))
                    .policy(policy)
                    .build();
            double[] results = optimizer.solve(cell, sensors).allocations().stream()
                    .filter(allocation -> allocation.sensedBits() > 0)
                    .mapToDouble(allocation -> -result.applyAsDouble(allocation))
                    .toArray();

            assertThat(results)
                    .as("seed %d", seed)
                    .hasSizeGreaterThan(1)
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    private List<Outcome> served(Policy policy) {
        return outcomes(policy).stream().filter(outcome -> outcome.bits() > 0).toList();
    }

    private List<Outcome> outcomes(Policy policy) {
        return IntStream.range(0, SEEDS)
                .mapToObj(RoundGenerator::new)
                .flatMap(draws -> {
                    CheckedRound round = draws.paper(10)
                            .with(cell -> cell.policy(policy)
                                    .powerBudget(draws.spread(1e-5, 1))
                                    .compressionExponent(draws.spread(2, 8)));
                    Solution solution = round.solve(optimizer);
                    return IntStream.range(0, 10)
                            .mapToObj(i -> new Outcome(
                                    round,
                                    round.sensors().get(i),
                                    solution.allocations().get(i),
                                    solution.lambda()));
                })
                .toList();
    }

    /** One sensor's result, with the paper's symbols. */
    private record Outcome(CheckedRound round, Sensor sensor, Allocation allocation, double lambda) {
        AccessPoint cell() {
            return round.accessPoint();
        }

        double h() {
            return sensor.channelGain();
        }

        double t() {
            return allocation.transmitTime();
        }

        double bits() {
            return allocation.sensedBits();
        }

        double ratio() {
            return allocation.compressionRatio();
        }

        double cycles(double ratio) {
            return Math.exp(cell().compressionExponent() * ratio) - Math.exp(cell().compressionExponent());
        }

        double alpha() {
            return sensor.rewardEnergyPerBit()
                    + sensor.sensingEnergyPerBit()
                    + sensor.energyPerCycle() * cycles(ratio());
        }

        double beta() {
            return 1 / sensor.sensingRate() + cycles(ratio()) / sensor.cpuFrequency();
        }

        double f(double rate) {
            return cell().noisePower() * Math.expm1(Math.log(2) * rate / cell().bandwidth());
        }

        double fSlope(double rate) {
            return (f(rate) + cell().noisePower()) * Math.log(2) / cell().bandwidth();
        }

        /** Equation 18. */
        double z(double ratio) {
            double d = cell().taskTime() / bits() - 1 / sensor.sensingRate() - cycles(ratio) / sensor.cpuFrequency();
            double rate = 1 / (d * ratio);
            double g = f(rate) - rate * fSlope(rate);
            double epsilon = cell().compressionExponent();
            return (sensor.energyPerCycle() - g / (h() * sensor.cpuFrequency())) * epsilon * Math.exp(epsilon * ratio)
                    - fSlope(rate) / (h() * ratio * ratio);
        }
    }
}
