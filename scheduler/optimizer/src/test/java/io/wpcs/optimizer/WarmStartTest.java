package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmStartTest {
    private final Optimizer optimizer = Optimizer.alternating();
    private final RoundGenerator draws = new RoundGenerator(1);

    @Test
    void onlyARoundWithAStartSaysThatItWasWarm() {
        CheckedRound round = draws.paper(10);
        Solution first = round.solve(optimizer);

        assertThat(first.warmStarted()).isFalse();
        assertThat(round.solve(optimizer, first.warmStart()).warmStarted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 300, 5000})
    void aStreamOfRoundsStaysOptimalInFewerPasses(int sensors) {
        CheckedRound round = draws.paper(sensors);
        WarmStart start = round.solve(optimizer).warmStart();
        int passesSaved = 0;
        for (int i = 0; i < 20; i++) {
            round = draws.faded(round, 0.2);
            Solution warm = round.solve(optimizer, start);
            start = warm.warmStart();

            round.assertOptimal(warm);
            assertThat(warm.iterations()).isLessThanOrEqualTo(6);
            passesSaved += round.solve(optimizer).iterations() - warm.iterations();
        }
        assertThat(passesSaved).isPositive();
    }

    @Test
    void sensorsAreMatchedByIdInAnyOrder() {
        CheckedRound round = draws.paper(200);
        List<Sensor> shuffled = new ArrayList<>(round.sensors());
        Collections.shuffle(shuffled, new Random(1));

        Solution solution = optimizer.solve(
                round.accessPoint(), shuffled, round.solve(optimizer).warmStart());

        assertThat(solution.iterations()).isEqualTo(2);
    }

    @Test
    void sensorsMayJoinAndLeave() {
        CheckedRound before = draws.paper(100);
        CheckedRound after = new CheckedRound(
                        "churn", before.accessPoint(), before.sensors().subList(30, 100))
                .plus(draws.paperSensor("new"));

        after.assertOptimal(after.solve(optimizer, before.solve(optimizer).warmStart()));
    }

    @Test
    void idsThatShareAHashOnlyCostTime() {
        List<Sensor> sensors = IntStream.range(64, 128)
                .mapToObj(i -> draws.paperSensor(
                        Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB")))
                .toList();
        CheckedRound before = new CheckedRound("before", AccessPoint.defaults(), sensors);
        CheckedRound after = new CheckedRound("after", AccessPoint.defaults(), sensors.subList(7, 64));

        assertThat(sensors)
                .extracting(sensor -> sensor.sensorId().hashCode())
                .containsOnly("Aa".repeat(7).hashCode());
        after.assertOptimal(after.solve(optimizer, before.solve(optimizer).warmStart()));
    }

    @Test
    void anExcludedSensorIsServedOnceItsChannelRecovers() {
        CheckedRound others = draws.paper(9);
        Sensor sensor = draws.paperSensor("shadowed");
        Solution shadowed =
                others.plus(sensor.toBuilder().channelGain(1e-9).build()).solve(optimizer);
        CheckedRound recovered =
                others.plus(sensor.toBuilder().channelGain(1e-3).build());

        Solution warm = recovered.solve(optimizer, shadowed.warmStart());

        assertThat(shadowed.allocations().get(9).beamPower()).isZero();
        assertThat(warm.allocations().get(9).beamPower()).isPositive();
        assertThat(warm.reward())
                .isCloseTo(recovered.solve(Optimizer.bisection()).reward(), within(1e-6));
    }

    @Test
    void aStartNeedsOneRatioForEachId() {
        assertThatThrownBy(() -> WarmStart.of(1, List.of("a"), new double[2])).hasMessage("1 sensor ids, but 2 ratios");
    }
}
