package io.wpcs.planner.loop;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.SensorField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Settings and devices that span many orders of magnitude, with reports that follow no physics. */
class RandomLoopRoundsTest {
    private static final double SLACK = 1 + 1e-9;

    private SplittableRandom random;
    private int slots;
    private int tasks;

    @Test
    void everyPlanKeepsTheRulesAndNoMemoryIsLost() {
        for (int seed = 0; seed < Integer.getInteger("wpcs.seeds", 1500); seed++) {
            random = new SplittableRandom(seed);
            Rounds rounds = new Rounds();
            rounds.settings = settings();
            rounds.profile = profile();
            double gain = spread(1e-9, 1);
            for (int round = 0; round < 8; round++) {
                Plan plan = rounds.plan(reports(rounds, gain));
                try {
                    check(plan, rounds.settings, rounds.profile);
                } catch (AssertionError e) {
                    throw new AssertionError("seed " + seed + ", round " + round, e);
                }
                rounds.start += random.nextInt(6) == 0 ? rounds.settings.grid().lengthMs() * random.nextInt(1000) : 0;
            }
        }
        assertThat(slots).isGreaterThan(5000);
        assertThat(tasks).isGreaterThan(5000);
    }

    private void check(Plan plan, AppliedSettings settings, Profile profile) {
        AccessPoint site = settings.accessPoint();
        List<Slot> all = plan.allocations().stream()
                .flatMap(one -> one.charging().stream())
                .toList();
        double peak = Math.min(site.maxBeamPower(), site.powerBudget() / site.beams());
        assertThat(all)
                .allMatch(slot -> slot.beam() < site.beams()
                        && slot.power() <= peak * SLACK
                        && slot.duration() > 0
                        && slot.duration() * SLACK >= settings.loop().minSlotTime()
                        && slot.start() + slot.duration() <= site.chargingTime() * SLACK);
        all.stream().collect(Collectors.groupingBy(Slot::beam)).values().forEach(ofBeam -> assertApart(ofBeam, site));
        for (Allocation one : plan.allocations()) {
            assertApart(one.charging(), site);
            assertThat(one.beamPower() * site.chargingTime())
                    .isCloseTo(
                            one.charging().stream()
                                    .mapToDouble(slot -> slot.power() * slot.duration())
                                    .sum(),
                            withinPercentage(1e-8));
            assertThat(one.sensedBits() > 0 || !one.charging().isEmpty()).isTrue();
            assertThat(one.sensingTime() + one.compressionTime() + one.transmitTime())
                    .isLessThanOrEqualTo(site.taskTime());
            assertThat(one.compressionRatio()).isBetween(1.0, site.maxCompressionRatio());
            assertThat(one.transmitPower()).isBetween(0.0, profile.constants().getOrDefault("maxTransmitPower", 1e30));
            assertThat(one.sensedBits() == 0
                            || (one.sensedBits() >= 1 && one.transmitTime() > 0 && one.transmitPower() > 0))
                    .isTrue();
            tasks += one.sensedBits() > 0 ? 1 : 0;
        }
        slots += all.size();
        assertThat(plan.reward()).isBetween(0.0, plan.upperBound() * SLACK);
        assertThat(plan.delivery().memoryLost()).isFalse();
        assertThat(plan.delivery().deliveredReward() + plan.delivery().plannedBits())
                .isFinite();
        assertThat(plan.delivery().stores())
                .allMatch(joules -> joules >= 0 && joules <= profile.value(SensorField.STORAGE));
        assertThat(SensorMemories.of(plan.memory().sensors().bytes()).isLost()).isFalse();
    }

    private static void assertApart(List<Slot> slots, AccessPoint site) {
        List<Slot> inOrder =
                slots.stream().sorted(Comparator.comparingDouble(Slot::start)).toList();
        for (int i = 1; i < inOrder.size(); i++) {
            assertThat(inOrder.get(i - 1).start() + inOrder.get(i - 1).duration())
                    .isLessThanOrEqualTo(inOrder.get(i).start() + site.chargingTime() * (SLACK - 1));
        }
    }

    private List<Report> reports(Rounds rounds, double gain) {
        long start = rounds.start;
        List<Report> reports = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            rounds.start = start + random.nextLong(rounds.settings.grid().lengthMs());
            double stored = i % 3 == 0 ? NaN : rounds.profile.value(SensorField.STORAGE) * random.nextDouble(-0.2, 1.2);
            if (random.nextInt(5) > 0) {
                reports.add(rounds.report(
                        "s" + i,
                        Math.min(1, gain * sometimesZero(0.01, 100)),
                        stored,
                        i % 4 == 0 ? NaN : sometimesZero(1, 1e9)));
            }
        }
        rounds.start = start;
        return reports;
    }

    private AppliedSettings settings() {
        long roundMs = (long) spread(2, 8e7);
        double chargingTime = roundMs / 1e3 * random.nextDouble(0.05, 0.95);
        Map<String, Object> values = new HashMap<>(Map.of(
                "roundLengthMs",
                roundMs,
                "chargingTime",
                chargingTime,
                "taskTime",
                roundMs / 1e3 - chargingTime,
                "horizonMs",
                Math.min(2_000_000_000L, roundMs * (random.nextInt(5) == 0 ? 1 : random.nextInt(1, 1000))),
                "minSlotTime",
                chargingTime * Math.min(1, sometimesZero(1e-3, 1.5)),
                "leadMs",
                (long) Math.min(8e7, roundMs * sometimesZero(0.01, 10)),
                "beams",
                random.nextInt(1, 5),
                "powerBudget",
                sometimesZero(1e-3, 1e3),
                "energyPrice",
                sometimesZero(1e-4, 10),
                "noisePower",
                spread(1e-20, 1e-8)));
        values.putAll(Map.of(
                "bandwidth",
                spread(1e2, 1e7),
                "maxCompressionRatio",
                spread(1, 30),
                "compressionExponent",
                sometimesZero(0.01, 50),
                "compression",
                random.nextBoolean() ? "lossy" : "lossless",
                "policy",
                List.of("optimal", "optimal", "fixed-ratio", "no-compression").get(random.nextInt(4)),
                "fadeMarginDb",
                sometimesZero(0.01, 20),
                "maxBeamPower",
                spread(1e-2, 1e4)));
        return AppliedSettings.of(values);
    }

    private Profile profile() {
        double storage = spread(1e-8, 10);
        Map<String, Double> constants = new HashMap<>(Map.of(
                "storage",
                storage,
                "reserveEnergy",
                storage * sometimesZero(0.01, 0.7),
                "wakeEnergy",
                storage * sometimesZero(1e-4, 0.29),
                "sleepPower",
                storage * sometimesZero(1e-6, 0.1),
                "utilityWeight",
                sometimesZero(1e-3, 1e3),
                "utilityScale",
                sometimesZero(1e-4, 10),
                "sensingRate",
                spread(1, 1e7),
                "sensingEnergyPerBit",
                sometimesZero(1e-13, 1e-6),
                "rewardEnergyPerBit",
                sometimesZero(1e-13, 1e-9),
                "cpuFrequency",
                spread(1e4, 1e9)));
        constants.putAll(Map.of("energyPerCycle", sometimesZero(1e-15, 1e-9), "radioPower", sometimesZero(1e-7, 0.1)));
        if (random.nextBoolean()) {
            constants.put("maxTransmitPower", sometimesZero(1e-9, 1));
        }
        List<Harvester.Point> curve = IntStream.range(0, random.nextInt(4))
                .mapToObj(i -> new Harvester.Point(-40 + 15 * i + random.nextInt(15), sometimesZero(0.01, 1)))
                .toList();
        return new Profile("any", constants, curve.isEmpty() ? null : curve);
    }

    private double spread(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    private double sometimesZero(double least, double most) {
        return random.nextInt(8) == 0 ? 0 : spread(least, most);
    }
}
