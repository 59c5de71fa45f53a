package io.wpcs.load.feed;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.load.feed.Feeds.Event;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ImperfectionsTest {
    private static List<Event> through(Imperfections imperfections) {
        Feed feed = new Scenario(Scenario.Preset.PAPER, 10, 100, 10, 1, true).feed(2000);
        return Feeds.drain(imperfections.applyTo(feed, 1));
    }

    @Test
    void lossDropsItsShareAndLeavesTheRestAlone() {
        List<Event> arrived = through(new Imperfections(0.1, 0, 0, 0, 0));

        assertThat(arrived.size()).isCloseTo(9000, within(100));
        assertThat(new HashSet<>(through(Imperfections.NONE)).containsAll(arrived))
                .isTrue();
        assertThat(through(new Imperfections(1, 0, 0, 0, 0))).isEmpty();
    }

    @Test
    void duplicatesAndMalformedRecordsComeInTheirShares() {
        List<Event> arrived = through(new Imperfections(0, 0.1, 0.2, 0, 0));
        Map<FeedEvent.Kind, List<Event>> kinds = arrived.stream().collect(groupingBy(Event::kind));

        assertThat(kinds.get(FeedEvent.Kind.MALFORMED).size()).isCloseTo(2000, within(130));
        assertThat(kinds.get(FeedEvent.Kind.DUPLICATE).size()).isCloseTo(800, within(90));
        assertThat(arrived).hasSize(10_000 + kinds.get(FeedEvent.Kind.DUPLICATE).size());
    }

    @Test
    void delayReordersTimestampsButNotTheSchedule() {
        List<Event> arrived = through(new Imperfections(0, 0, 0, 300, 0));

        assertThat(arrived).hasSize(10_000).isSortedAccordingTo(Comparator.comparingLong(Event::dueMs));
        assertThat(arrived.stream()
                        .mapToLong(event -> event.dueMs() - event.timestampMs())
                        .average()
                        .orElseThrow())
                .isCloseTo(300, within(10.0));
    }

    @Test
    void eachSensorKeepsItsOwnClockError() {
        Map<String, Set<Long>> errors = through(new Imperfections(0, 0, 0, 0, 400)).stream()
                .collect(groupingBy(Event::sensorId, mapping(event -> event.timestampMs() - event.dueMs(), toSet())));

        assertThat(errors.values()).allMatch(error -> error.size() == 1);
        assertThat(errors.values().stream().flatMap(Set::stream))
                .allMatch(error -> Math.abs(error) <= 400)
                .anyMatch(error -> error > 300)
                .anyMatch(error -> error < -300);
    }

    @Test
    void oneSeedGivesTheSameFaults() {
        Imperfections all = new Imperfections(0.1, 0.1, 0.1, 100, 100);

        assertThat(through(all)).isEqualTo(through(all));
    }

    @Test
    void aPercentageIsNotTakenForAShare() {
        assertThatThrownBy(() -> new Imperfections(5, 0, 0, 0, 0)).hasMessageContainingAll("loss", "0.01 is 1%");
    }
}
