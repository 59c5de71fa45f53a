package io.wpcs.experiments.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.load.feed.LoopPreset;
import io.wpcs.load.world.Fleet;
import io.wpcs.load.world.Hall;
import io.wpcs.load.world.Readings;
import io.wpcs.load.world.Venue;
import io.wpcs.load.world.World;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Planner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    private static final Hall ROOM = new Hall(14, 14, 1, 0.5, 0);

    private static Simulation simulation(
            Venue venue, Fleet fleet, Map<String, Object> own, double reportSpread, double loss) {
        AppliedSettings settings =
                AppliedSettings.of(LoopPreset.settings(2000, Map.of())).with(own);
        return new Simulation(new World.Design(venue, 15, fleet, settings), 200, reportSpread, loss, 1);
    }

    private static Fleet fleet(Readings readings, double leastHarvest) {
        return new Fleet(LoopPreset.FLEET.profiles(), readings, leastHarvest, 0);
    }

    private static Controller simple(Contender contender, Simulation simulation) {
        return contender.controller(
                simulation.design().settings(), List.of(3.0, 1.0, -12.0, 15.0), new Planner(Optimizer.bisection()));
    }

    /** One wearable on a steady channel gets 0.1 J and sends 100 bits in every round. */
    @Test
    void theScoreIsThatOfWhatArrives() {
        AppliedSettings settings = AppliedSettings.of(LoopPreset.settings(2000, Map.of()));
        Fleet tags = new Fleet(LoopPreset.FLEET.profiles().subList(2, 3), Readings.ENERGY, 1, 0);
        Simulation steady =
                new Simulation(new World.Design(new Hall(1, 1, 1, 0, 1e6), 2, tags, settings), 2000, 0.5, 0, 1);
        Allocation order =
                new Allocation("w0", 0.1, 100, 1, 0.1, 0, 0.01, 1e-6, 0, 0, List.of(new Slot(0, 0, 1, 0.1)), false);

        Score score = steady.play(() -> round -> List.of(order));

        assertThat(score.mean().bitsPerSecond()).isCloseTo(50, within(1e-9));
        assertThat(score.medianBitsPerSecond()).isCloseTo(25, within(1e-9));
        assertThat(score.mean().watts()).isCloseTo(0.05, within(1e-9));
        assertThat(score.mean().heardFrom()).isCloseTo(0.5, within(1e-9));
        assertThat(score.mean().reward()).isCloseTo(0.02 * Math.log(101) - 0.6 * 0.1, within(1e-4));
    }

    @Test
    void reportsAreSpreadOverTheRoundAndSomeAreLost() {
        List<Long> phases = new ArrayList<>();

        simulation(ROOM, LoopPreset.FLEET, Map.of(), 0.75, 0.3).play(() -> round -> {
            IntStream.range(0, round.reports().size())
                    .forEach(row -> phases.add(round.reports().timestamp(row) - round.start()));
            return List.of();
        });

        assertThat(phases.size() / 3000.0).isCloseTo(0.7, within(0.03));
        assertThat(new TreeSet<>(phases)).hasSize(15).startsWith(0L, 100L).endsWith(1400L);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROUND_ROBIN", "PROPORTIONAL_FAIR"})
    void aSimplePolicyKeepsTheHardwaresRules(Contender contender) {
        Simulation simulation = simulation(
                ROOM, LoopPreset.FLEET, Map.of("beams", 3, "maxBeamPower", 0.8, "minSlotTime", 0.15), 0.5, 0);
        Controller policy = simple(contender, simulation);

        Score score = simulation.play(() -> round -> {
            List<Allocation> plan = policy.decide(round);
            assertThat(plan)
                    .allMatch(one -> one.sensingTime() + one.transmitTime() <= 1 && one.transmitPower() <= 2e-3);
            List<Slot> slots =
                    plan.stream().flatMap(one -> one.charging().stream()).toList();
            assertThat(slots)
                    .allMatch(slot -> slot.duration() > 0.15 - 1e-9
                            && slot.power() <= 0.8
                            && slot.beam() < 3
                            && slot.start() + slot.duration() < 1 + 1e-9);
            assertApart(slots, (one, other) -> one.beam() == other.beam());
            plan.forEach(one -> assertApart(one.charging(), (first, second) -> true));
            return plan;
        });

        assertThat(score.mean().heardFrom()).isGreaterThan(0.7);
    }

    private static void assertApart(List<Slot> slots, BiPredicate<Slot, Slot> related) {
        for (int i = 0; i < slots.size(); i++) {
            Slot one = slots.get(i);
            assertThat(slots.subList(0, i))
                    .noneMatch(other -> related.test(one, other)
                            && Math.min(one.start() + one.duration(), other.start() + other.duration())
                                    > Math.max(one.start(), other.start()) + 1e-9);
        }
    }

    /** A baseline that stumbled over the timing, or over other readings, would flatter the closed loop. */
    @ParameterizedTest
    @CsvSource({"ENERGY, 500, 0.5", "ENERGY, 1900, 1", "VOLTAGE, 500, 0.5", "BITS, 500, 0.5", "NONE, 500, 0.5"})
    void aSimplePolicyDoesAboutAsWellAsWithExactReadingsAtTheStartOfARound(
            Readings readings, long leadMs, double spread) {
        Simulation ideal = simulation(ROOM, LoopPreset.FLEET, Map.of("leadMs", 0L), 0, 0);
        Simulation other = simulation(ROOM, fleet(readings, 1), Map.of("leadMs", leadMs), spread, 0);

        double bits = other.play(() -> simple(Contender.PROPORTIONAL_FAIR, other))
                .mean()
                .bitsPerSecond();

        assertThat(bits)
                .isGreaterThan(0.8
                        * ideal.play(() -> simple(Contender.PROPORTIONAL_FAIR, ideal))
                                .mean()
                                .bitsPerSecond());
    }

    @Test
    void tuningGainsAndTheDataRatioIsAgainstTheBetterSimplePolicy() {
        Simulation simulation = simulation(ROOM, LoopPreset.FLEET, Map.of(), 0.5, 0);
        AtomicInteger steps = new AtomicInteger();

        Comparison comparison = Comparison.run(simulation, SimulationTest::planner, steps::incrementAndGet);

        assertThat(steps).hasValue(Comparison.steps());
        List<Double> rewards = comparison.results().stream()
                .map(result -> result.score().mean().reward())
                .toList();
        assertThat(rewards.get(3))
                .isGreaterThan(simulation
                        .play(() -> simple(Contender.PROPORTIONAL_FAIR, simulation))
                        .mean()
                        .reward());
        assertThat(comparison.dataRatio(comparison.results().get(1)))
                .isCloseTo(
                        Math.exp((rewards.get(1) - Math.max(rewards.get(2), rewards.get(3)))
                                / (5 * (0.03 + 0.04 + 0.02))),
                        within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"ENERGY, 1, 0.5, 0", "VOLTAGE, 1, 1, 0", "BITS, 0.4, 0.5, 0", "ENERGY, 0.3, 0.5, 0.3"})
    void withTheDefaultLeadAndReportsInMidRoundTheClosedLoopBeatsAllOthers(
            Readings readings, double leastHarvest, double spread, double loss) {
        Comparison comparison = Comparison.run(
                simulation(ROOM, fleet(readings, leastHarvest), Map.of(), spread, loss),
                SimulationTest::planner,
                () -> {});

        assertThat(comparison.results().stream().max(Comparator.comparingDouble(comparison::dataRatio)))
                .map(Comparison.Result::contender)
                .contains(Contender.CLOSED_LOOP);
    }

    private static Planner planner() {
        return new Planner(Optimizer.alternating());
    }
}
