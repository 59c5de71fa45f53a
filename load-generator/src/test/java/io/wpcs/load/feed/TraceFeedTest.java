package io.wpcs.load.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wpcs.load.feed.Feeds.Event;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceFeedTest {
    private static final List<Reading> READINGS = List.of(
            new Reading(52_500, "hall", "a", 3e-6),
            new Reading(50_000, "gate", "a", 1e-6),
            new Reading(50_700, "gate", "b", 2e-6));

    @Test
    void readingsAreReplayedInTimeOrderFromZero() {
        Feed feed = new TraceFeed(READINGS, DeviceClass.PAPER, 1, 2000, false);
        List<Event> events = Feeds.drain(feed);

        assertThat(feed.sites()).containsExactly(new Site("gate", 0), new Site("hall", 0));
        assertThat(feed.durationMs()).isEqualTo(4000);
        assertThat(events)
                .extracting(Event::site, Event::sensorId, Event::timestampMs, Event::dueMs, Event::gain)
                .containsExactly(
                        tuple(0, "a", 0L, 0L, 1e-6),
                        tuple(0, "b", 700L, 700L, 2e-6),
                        tuple(1, "a", 2500L, 2500L, 3e-6));
        assertThat(events.get(0).device())
                .isEqualTo(events.get(2).device())
                .isNotEqualTo(events.get(1).device());
    }

    @Test
    void wholeRoundsAreDueTogetherAndKeepTheirTimestamps() {
        assertThat(Feeds.drain(new TraceFeed(READINGS, DeviceClass.PAPER, 1, 2000, true)))
                .extracting(Event::timestampMs, Event::dueMs)
                .containsExactly(tuple(0L, 0L), tuple(700L, 0L), tuple(2500L, 2000L));
    }
}
