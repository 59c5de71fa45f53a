package io.wpcs.load.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.load.feed.LoopPreset;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.AppliedSettings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorldTest {
    private static final AppliedSettings SETTINGS = AppliedSettings.of(LoopPreset.settings(2000, Map.of()));
    private static final Hall CLOSET = new Hall(1, 1, 1, 0, 1e6);

    private static World world(Venue venue, int wearables, Readings readings) {
        return new World(
                new World.Design(venue, wearables, new Fleet(LoopPreset.FLEET.profiles(), readings, 1, 0), SETTINGS),
                100,
                1);
    }

    private static Allocation slot(String sensorId, double start, double duration) {
        return new Allocation(sensorId, 0, 0, 1, 0, 0, 0, 0, 0, 0, List.of(new Slot(0, start, duration, 2)), false);
    }

    @Test
    void eachKindOfReadingGivesItsOwnFields() {
        Map<Readings, Gauges> read = new EnumMap<>(Readings.class);
        for (Readings readings : Readings.values()) {
            World world = world(CLOSET, 1, readings);
            world.beginRound(0);
            world.report(0, 0, 700, read.computeIfAbsent(readings, key -> new Gauges()));
        }

        assertThat(read.values())
                .extracting(
                        one -> one.storedEnergy() > 0, one -> one.storeVoltage() > 0, one -> one.deliveredBits() == 0)
                .containsExactly(
                        tuple(true, false, true),
                        tuple(false, true, true),
                        tuple(false, false, true),
                        tuple(false, false, false));
        List<Gauges> gauges = List.copyOf(read.values());
        assertThat(gauges.get(1).storeVoltage())
                .isCloseTo(Math.sqrt(2 * gauges.get(0).storedEnergy() / 1e-4), within(5e-4));
    }

    @Test
    void aPlanRunsFromItsStartLessWhatIsTooShortOrCameTooLateOrIsForAStranger() {
        World planned = world(CLOSET, 3, Readings.ENERGY);
        World idle = world(CLOSET, 3, Readings.ENERGY);
        List<Allocation> slots = List.of(
                slot("w100", 0.1, 0.6),
                slot("w101", 0, 0.1),
                slot("w102", 0.7, 0.005),
                slot("w7", 0.8, 0.1),
                slot("wide", 0.9, 0.1));

        assertThat(planned.carryOut(0, new Schedule(2500, 1, 2700, slots))).isCloseTo(2 * 0.5, within(1e-12));

        for (long startMs = 0; startMs <= 4000; startMs += 1000) {
            planned.beginRound(startMs);
            idle.beginRound(startMs);
            assertThat(IntStream.range(0, 3)
                            .filter(i -> planned.wearable(i).stored()
                                    > idle.wearable(i).stored() + 1e-15))
                    .isEqualTo(startMs < 3000 ? List.of() : List.of(0));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "4, 0.36"})
    void fadingKeepsTheMeanGainAndHasTheRicianVariance(double rician, double variance) {
        float[] gains = new float[20_000];
        new Hall(1, 1, 1, 0, rician).channels(gains.length, 2000, 1).next(gains);

        double[] relative = IntStream.range(0, gains.length)
                .mapToDouble(i -> gains[i] / Walking.meanGain(0.29, 0.29))
                .toArray();
        assertThat(Arrays.stream(relative).average().orElseThrow()).isCloseTo(1, within(0.03));
        assertThat(Arrays.stream(relative).map(x -> (x - 1) * (x - 1)).average().orElseThrow())
                .isCloseTo(variance, within(0.1 * variance));
    }

    @ParameterizedTest
    @ValueSource(longs = {2000, 60_000})
    void walkersCrossTheHallAndStayInIt(long roundLengthMs) {
        Venue.Channels channels = new Hall(20, 10, 2, 1, 1e6).channels(1, roundLengthMs, 1);
        float[] gains = new float[2];
        DoubleSummaryStatistics nearest = new DoubleSummaryStatistics();
        for (int round = 0; round < 2000; round++) {
            channels.next(gains);
            nearest.accept(Math.max(gains[0], gains[1]));
        }

        assertThat(nearest.getMin() / Walking.meanGain(5, 5)).isBetween(0.99, 1.3);
        assertThat(nearest.getMax() / Walking.meanGain(0, 0)).isBetween(0.9, 1.01);
    }
}
