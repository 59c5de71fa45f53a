package io.wpcs.load.feed;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.load.feed.Feeds.Event;
import io.wpcs.load.feed.Scenario.Preset;
import io.wpcs.planner.Profile;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScenarioTest {
    private static List<Event> events(Preset preset, int accessPoints, int sensors, int rounds, long seed) {
        return Feeds.drain(new Scenario(preset, accessPoints, sensors, rounds, seed, true).feed(2000));
    }

    private static Map<List<Long>, List<Event>> byRound(Feed feed, long roundLengthMs) {
        List<Site> sites = feed.sites();
        return Feeds.drain(feed).stream()
                .collect(groupingBy(event -> List.of(
                        (long) event.site(),
                        Math.floorDiv(
                                event.timestampMs() - sites.get(event.site()).roundOffsetMs(), roundLengthMs))));
    }

    @ParameterizedTest
    @EnumSource
    void oneSeedGivesOneStream(Preset preset) {
        assertThat(events(preset, 5, 20, 10, 7))
                .isEqualTo(events(preset, 5, 20, 10, 7))
                .isNotEqualTo(events(preset, 5, 20, 10, 8));
    }

    @ParameterizedTest
    @CsvSource({"1,1,1,2000", "3,7,4,2000", "2,1001,3,2000", "700,2,2,333", "3,5,6,1", "2,3,2,3600000"})
    void thePaperPresetHasEverySensorInEveryRound(int accessPoints, int sensors, int rounds, long roundLengthMs) {
        Feed feed = new Scenario(Preset.PAPER, accessPoints, sensors, rounds, 1, true).feed(roundLengthMs);

        assertThat(byRound(feed, roundLengthMs).values())
                .hasSize(accessPoints * rounds)
                .allSatisfy(round -> assertThat(round).hasSize(sensors));
    }

    @ParameterizedTest
    @CsvSource({"PAPER,9,2000", "CITY,1,2000", "CITY,7,2000", "CITY,450,777", "CITY,5,3", "CITY,11,60000"})
    void everyRoundHoldsJustTheSensorsThatItAnnounces(Preset preset, int accessPoints, long roundLengthMs) {
        Feed feed = new Scenario(preset, accessPoints, 12, 8, 3, true).feed(roundLengthMs);

        assertThat(byRound(feed, roundLengthMs)).isNotEmpty().allSatisfy((key, round) -> {
            assertThat(key.get(1)).isBetween(0L, 7L);
            assertThat(round).extracting(Event::sensorId).doesNotHaveDuplicates();
            assertThat(round).allMatch(event -> event.expected() == round.size());
            assertThat(round).allMatch(event -> event.timestampMs() < feed.durationMs());
        });
    }

    @ParameterizedTest
    @EnumSource
    void reportsComeInTimeOrderWithPossibleGains(Preset preset) {
        assertThat(events(preset, 30, 30, 5, 1))
                .isSortedAccordingTo(Comparator.comparingLong(Event::dueMs))
                .allMatch(event -> event.gain() > 0 && event.gain() <= 1);
    }

    @Test
    void roundsNeedNotAnnounceTheirSize() {
        assertThat(Feeds.drain(new Scenario(Preset.PAPER, 2, 3, 2, 1, false).feed(2000)))
                .hasSize(12)
                .allMatch(event -> event.expected() == 0);
    }

    @Test
    void thePapersGainsStayExponentialAndAreCorrelatedFromRoundToRound() {
        List<Event> events = events(Preset.PAPER, 1, 4000, 40, 1);
        double[] gains = events.stream().mapToDouble(Event::gain).toArray();
        double[] before = Arrays.copyOfRange(gains, 38 * 4000, 39 * 4000);
        double[] last = Arrays.copyOfRange(gains, 39 * 4000, 40 * 4000);

        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new ExponentialDistribution(1e-3), last))
                .isLessThan(0.03);
        assertThat(new PearsonsCorrelation().correlation(before, last)).isCloseTo(0.96, within(0.01));
    }

    @Test
    void thePapersDevicesFillThePapersRanges() {
        List<Device> devices =
                events(Preset.PAPER, 1, 2000, 1, 1).stream().map(Event::device).toList();

        assertThat(devices).allSatisfy(device -> {
            assertThat(device.utilityWeight()).isEqualTo(0.04);
            assertThat(device.sensingRate()).isBetween(1e4, 1e5);
            assertThat(device.sensingEnergyPerBit()).isBetween(1e-12, 1e-11);
            assertThat(device.rewardEnergyPerBit()).isBetween(1e-12, 1e-11);
            assertThat(device.cpuFrequency()).isBetween(1e8, 1e9);
            assertThat(device.energyPerCycle()).isBetween(1e-14, 1e-13);
        });
        assertThat(devices.stream().mapToDouble(Device::sensingRate).average().orElseThrow())
                .isCloseTo(5.5e4, within(2e3));
    }

    @Test
    void aCitysRoundsAreStaggeredEvenly() {
        assertThat(Scenario.endlessCity(4, 1, 1).feed(2000).sites())
                .containsExactly(
                        new Site("cell-0-0", 0),
                        new Site("cell-0-1", 500),
                        new Site("cell-1-0", 1000),
                        new Site("cell-1-1", 1500));
    }

    @Test
    void wearablesWalkToNeighbouringCellsWithTheirDevicesAndComeAndGo() {
        Collection<List<Event>> lives = events(Preset.CITY, 25, 40, 30, 1).stream()
                .collect(groupingBy(Event::sensorId))
                .values();

        int handOvers = 0;
        for (List<Event> life : lives) {
            for (int i = 1; i < life.size(); i++) {
                int from = life.get(i - 1).site();
                int to = life.get(i).site();
                assertThat(Math.max(Math.abs(from / 5 - to / 5), Math.abs(from % 5 - to % 5)))
                        .isLessThanOrEqualTo(1);
                assertThat(life.get(i).device()).isEqualTo(life.get(0).device());
                handOvers += from == to ? 0 : 1;
            }
        }
        assertThat(handOvers).isBetween(1000, 3000);
        assertThat(lives).anyMatch(life -> life.get(0).dueMs() > 20_000);
        assertThat(lives).anyMatch(life -> life.get(life.size() - 1).dueMs() < 20_000);
    }

    @Test
    void aCityKeepsItsSizeWhileSomeCellsSurge() {
        Map<List<Long>, List<Event>> rounds = byRound(new Scenario(Preset.CITY, 36, 50, 100, 1, true).feed(2000), 2000);

        assertThat(rounds.values().stream().mapToInt(List::size).average().orElseThrow())
                .isBetween(48.0, 55.0);
        assertThat(rounds.values()).anyMatch(round -> round.size() > 95);
    }

    @Test
    void oneBeamTurnsOnMostRealDevicesButNotAll() {
        Feed feed = new Scenario(Preset.HARDWARE, 16, 50, 10, 1, true).feed(2000);
        Map<String, Double> turnOnDbm = feed.profiles().stream()
                .collect(toMap(Profile::name, profile -> profile.curve().get(0).inputDbm()));

        double reached = Feeds.drain(feed).stream()
                .mapToInt(event ->
                        10 * Math.log10(1000 * Hardware.POWER_BUDGET * event.gain()) >= turnOnDbm.get(event.profile())
                                ? 1
                                : 0)
                .average()
                .orElseThrow();

        assertThat(reached).isBetween(0.75, 0.9);
    }

    @ParameterizedTest
    @EnumSource(names = {"PAPER", "CITY"})
    void shortReportsHaveTheSameChannelsAndNameProfilesWithNoCurve(Preset preset) {
        Feed feed = new Scenario(preset, 4, 20, 5, 1, true, true, false).feed(2000);
        List<Event> events = Feeds.drain(feed);

        assertThat(events)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("device", "profile")
                .isEqualTo(events(preset, 4, 20, 5, 1));
        assertThat(events.stream().map(Event::profile).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        feed.profiles().stream().map(Profile::name).toList());
        assertThat(feed.profiles()).allMatch(profile -> profile.harvester() == null);
        assertThat(feed.accessPointSettings()).isEmpty();
    }

    @Test
    void anImpossibleSizeIsRefusedByName() {
        assertThatThrownBy(() -> Scenario.endlessCity(0, 1, 1)).hasMessageContaining("access points");
        assertThatThrownBy(() -> Scenario.endlessCity(1, -1, 1)).hasMessageContaining("sensors");
        assertThatThrownBy(() -> Scenario.endlessCity(1000, Integer.MAX_VALUE, 1))
                .hasMessageContaining("one generator");
    }
}
