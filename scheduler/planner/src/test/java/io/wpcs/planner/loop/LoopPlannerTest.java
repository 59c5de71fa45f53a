package io.wpcs.planner.loop;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wpcs.optimizer.Allocation;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Delivery;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.SensorField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopPlannerTest {
    private static final double GAIN = 1e-4;
    private static final double RESERVE = 1.3e-5;
    private static final double STORAGE = 2.6e-5;

    private final Rounds rounds = new Rounds();

    @Test
    void theMeanFollowsTheCounterThroughLostReportsAndARestart() {
        assertThat(rounds.plan(rounds.report("s", 0, 0, 5000)).delivery().deliveredBits())
                .isZero();
        assertThat(rounds.plan(rounds.report("s", 0, 0, 5900)).delivery().deliveredBits())
                .isEqualTo(900);
        Plan silent = rounds.plan(rounds.report("other", 0, 0, 0));
        Plan restarted = rounds.plan(rounds.report("s", 0, 0, 300));

        assertThat(silent.delivery().deliveredReward()).isCloseTo(0.02 * Math.log1p(29), within(1e-7));
        assertThat(restarted.delivery().deliveredBits()).isEqualTo(300);
        assertThat(rounds.estimate("s").recentData()).isCloseTo(29 * 29 / 30.0 + 10, within(1e-4));
    }

    @Test
    void aCounterThatOnlySomeReportsHaveLosesNoBits() {
        rounds.plan(rounds.report("s", 0, 0, 0));
        rounds.plan(rounds.report("s", 0, 0, NaN));

        assertThat(rounds.plan(rounds.report("s", 0, 0, 700)).delivery().deliveredBits())
                .isEqualTo(700);
        assertThat(rounds.plan(rounds.report("s", 0, 0, 1000)).delivery().deliveredBits())
                .isEqualTo(300);
        assertThat(rounds.estimate("s").recentData()).isEqualTo(10);
    }

    @Test
    void withNoCounterPlansAreTakenToSucceed() {
        Plan first = rounds.plan(rounds.report("s", 0.1, STORAGE, NaN));
        rounds.plan(rounds.report("s", 0.1, STORAGE, NaN));
        rounds.plan(rounds.report("s", 0.1, STORAGE, NaN));

        assertThat(first.delivery().deliveredBits()).isNaN();
        assertThat(first.delivery().plannedBits()).isPositive();
        assertThat(rounds.estimate("s").recentData() * 30)
                .isCloseTo(first.delivery().plannedBits(), withinPercentage(1));
    }

    @Test
    void aDeviceThatWakesForFreeGetsATask() {
        Map<String, Double> tag = new HashMap<>(Rounds.TAG);
        tag.remove("wakeEnergy");
        rounds.profile = new Profile("tag", tag, null);

        assertThat(rounds.plan(rounds.report("s", GAIN, STORAGE, 0)).delivery().plannedBits())
                .isGreaterThan(10);
    }

    @Test
    void aTaskThatIsUnderWayIsNotPaidForTwice() {
        rounds.settings = rounds.settings.with(Map.of("powerBudget", 0.0));
        double once = RESERVE + 6e-6;

        assertThat(rounds.plan(rounds.report("s", GAIN, once, 0)).delivery().waking())
                .isOne();
        assertThat(rounds.plan(rounds.report("s", GAIN, once, 0)).allocations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"true, 0.3", "true, 1", "false, 0.4", "false, 1"})
    void itLearnsWhatAHarvesterReallyGives(boolean readsStore, double share) {
        double stored = 0;
        double delivered = 0;
        List<Allocation> due = List.of();
        for (int round = 0; round < 400; round++) {
            Plan plan = rounds.plan(rounds.report("s", GAIN, readsStore ? stored : NaN, Math.floor(delivered)));
            for (Allocation order : due) {
                stored = Math.min(STORAGE, stored + share * 0.5 * GAIN * order.beamPower());
                double task = 5.1e-9 * order.sensedBits()
                        + 1e-10 * 2e6 * order.compressionTime()
                        + order.transmitPower() * order.transmitTime();
                double done = Math.min(1, (stored - RESERVE - 2e-6) / task);
                if (task > 0 && done > 0) {
                    stored -= 2e-6 + done * task;
                    delivered += done * order.sensedBits();
                }
            }
            stored = Math.max(0, stored - 2e-7);
            due = plan.allocations();
        }

        assertThat(rounds.estimate("s").harvestShare()).isCloseTo(share, withinPercentage(20));
        assertThat(delivered / 400).isGreaterThan(100 * share);
    }

    @Test
    void aLargeStoreIsSpentEvenWhereNoBeamCanRefillIt() {
        Map<String, Double> constants = new HashMap<>(Rounds.TAG);
        constants.put("storage", 0.1);
        rounds.profile = new Profile("tag", constants, null);

        for (int round = 0; round < 100; round++) {
            assertThat(rounds.plan(rounds.report("s", 1e-8, 0.05, 990.0 * round))
                            .delivery()
                            .waking())
                    .isOne();
        }
    }

    @Test
    void aVoltageGivesThePlanOfItsEnergy() {
        Map<String, Double> constants = new HashMap<>(Rounds.TAG);
        constants.put("capacitance", 0x1p-17);
        rounds.profile = new Profile("tag", constants, null);
        Plan byVoltage = rounds.plan(
                Report.of("s", "tag", rounds.start, Map.of(SensorField.GAIN, GAIN, SensorField.VOLTAGE, 2.0)));
        Rounds other = new Rounds();

        assertThat(byVoltage.allocations())
                .isNotEmpty()
                .isEqualTo(other.plan(other.report("s", GAIN, 0x1p-16, NaN)).allocations());
    }

    @Test
    void theOrderOfTheReportsChangesNothing() {
        Rounds shuffled = new Rounds();
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            List<Report> reports = new ArrayList<>();
            for (int i = 0; i < 60; i++) {
                reports.add(rounds.report("s" + i, GAIN * (1 + i % 3), STORAGE * random.nextInt(4) / 4, 100.0 * round));
            }
            Plan plan = rounds.plan(reports);
            Collections.shuffle(reports, random);

            assertThat(shuffled.plan(reports)).isEqualTo(plan);
        }
    }

    @Test
    void aSensorIsForgottenAfterTenSilentHorizons() {
        rounds.plan(rounds.report("gone", GAIN, 0, 0));
        for (int round = 0; round < 300; round++) {
            assertThat(rounds.plan(rounds.report("here", GAIN, 0, 0)).delivery().remembered())
                    .isEqualTo(2);
        }
        Delivery later = rounds.plan(rounds.report("here", GAIN, 0, 0)).delivery();

        assertThat(later.remembered()).isOne();
        assertThat(later.memoryLost()).isFalse();
    }

    @Test
    void idsThatNeverReturnCannotFillTheMemoryAndTheirLossIsShown() {
        Delivery last = null;
        for (int round = 0; round < 60; round++) {
            String prefix = round + "-";
            last = rounds.plan(IntStream.range(0, 100)
                            .mapToObj(i -> rounds.report(i == 0 ? "steady" : prefix + i, GAIN, 0, 0))
                            .toList())
                    .delivery();
        }

        assertThat(last.remembered()).isBetween(1300, 1500);
        assertThat(last.memoryLost()).isTrue();
        assertThat(rounds.estimate("58-1")).isNotNull();
        assertThat(rounds.estimate("10-1")).isNull();
    }

    @Test
    void aRowWithAllItsOrdersTakesAtMost100Bytes() {
        assertThat(Belief.LEAST_BYTES + Belief.MOST_ORDERS * Order.BYTES).isLessThanOrEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
beams        |       | horizonMs needs beams
horizonMs    |       | minSlotTime needs horizonMs
horizonMs    | 1999  | horizonMs must be from roundLengthMs (2000)
chargingTime | 1.01  | do not fit in roundLengthMs (2000)
minSlotTime  | 1.5   | minSlotTime must be from 0 to chargingTime
leadMs       | -1    | leadMs must be from 0
""")
    void settingsThatCannotWorkAreRefusedByName(String key, Double value, String message) {
        Map<String, Object> settings = new HashMap<>(Rounds.SETTINGS);
        settings.compute(key, (name, old) -> value);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> AppliedSettings.of(settings))
                .withMessageContaining(message);
    }
}
