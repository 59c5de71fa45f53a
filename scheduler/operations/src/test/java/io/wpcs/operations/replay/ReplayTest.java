package io.wpcs.operations.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.operations.history.RecordedRound;
import io.wpcs.operations.history.RoundHead;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.Slot;
import io.wpcs.optimizer.Solution;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Planner;
import io.wpcs.records.RoundTerms;
import io.wpcs.testing.Rounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final double TOO_WEAK = -120;

    private final Replay replay = new Replay(
            new Planner(Optimizer.alternating()),
            List.of(SettingsChange.NONE, new SettingsChange(Map.of("fadeMarginDb", 3.0), Set.of())));

    private void add(int round, Map<String, Double> decibels) {
        List<Sensor> sensors = new ArrayList<>();
        decibels.forEach((id, gain) ->
                sensors.add(new Sensor(id, Math.pow(10, gain / 10), 0.04, 1, 5e4, 3e-12, 4e-12, 5e8, 6e-14, 1)));
        Collections.shuffle(sensors, new Random(round));
        Solution solution = Optimizer.alternating().solve(AccessPoint.defaults(), sensors);
        RoundHead head = new RoundHead(
                "dock",
                2000L * round,
                2000L * round + 2000,
                new RoundTerms(AppliedSettings.DEFAULT, Map.of()),
                0,
                0,
                0,
                sensors.size(),
                sensors.size(),
                solution.selected(),
                solution.reward(),
                solution.energySpent(),
                solution.lambda(),
                false,
                false,
                false,
                null,
                0,
                0);
        replay.add(new RecordedRound(
                head,
                Rounds.of(head.accessPointId(), head.start(), AccessPoint.defaults(), sensors),
                solution.allocations()));
    }

    @Test
    void aPlanHoldsIfTheNextGainIsWithinTheMargin() {
        add(
                0,
                Map.of(
                        "same",
                        -30.0,
                        "up",
                        -30.0,
                        "dips",
                        -30.0,
                        "falls",
                        -30.0,
                        "leaves",
                        -30.0,
                        "unserved",
                        TOO_WEAK));
        add(1, Map.of("same", -30.0, "up", -25.0, "dips", -32.9, "falls", -33.1, "unserved", -30.0));
        add(3, Map.of("same", -30.0));

        Replay.Result result = replay.result();
        assertThat(result.recorded().plansChecked()).isEqualTo(4);
        assertThat(result.recorded().heldShare()).isEqualTo(0.5);
        assertThat(result.replayed()).extracting(Totals::heldShare).containsExactly(0.5, 0.75);
    }

    @Test
    void aStrongerChannelCanFallIntoAHarvestersDip() {
        Harvester dips = Harvester.of(
                List.of(new Harvester.Point(-10, 0.5), new Harvester.Point(-7, 0.1), new Harvester.Point(0, 0.5)));
        SensorPlan plan = new SensorPlan(1e-4, dips, List.of(new Slot(0, 0, 0.5, 1)));

        assertThat(Stream.of(0.9e-4, 1e-4, 2e-4, 1e-3).map(plan::holdsOn)).containsExactly(false, true, false, true);
    }

    @Test
    void aWaitOutlastsALostReportAndEndsWithServiceOrALongAbsence() {
        add(0, Map.of("w", TOO_WEAK, "gone", TOO_WEAK));
        add(1, Map.of("w", -30.0, "gone", TOO_WEAK));
        add(2, Map.of("w", TOO_WEAK));
        add(3, Map.of("other", -30.0));
        add(4, Map.of("w", TOO_WEAK));
        add(5, Map.of("w", TOO_WEAK));
        IntStream.range(6, 20).forEach(round -> add(round, Map.of("other", -30.0)));
        add(20, Map.of("gone", TOO_WEAK));
        add(21, Map.of("gone", TOO_WEAK));

        assertThat(replay.result().recorded().longestUnserved()).isEqualTo(new Totals.Wait("dock", "w", 3, 6000));
    }
}
