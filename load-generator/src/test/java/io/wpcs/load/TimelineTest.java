package io.wpcs.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.load.feed.Feed;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final long BOUNDARY = 1_700_000_000_000L;
    private static final RoundTiming TIMING = new RoundTiming(2000, 300, 200, 1000);

    @Test
    void realTimeStartsWithTheNextRoundAndKeepsItsScheduleWhenBehind() {
        Timeline timeline = Timeline.of(Pace.REAL_TIME, Feed.ENDLESS, TIMING, BOUNDARY + 450);

        assertThat(timeline.originMs()).isEqualTo(BOUNDARY + 2300);
        assertThat(timeline.dueMicros(50, Long.MAX_VALUE)).isEqualTo((BOUNDARY + 2350) * 1000);
    }

    @Test
    void aFastLoadEndsBeforeTheLastDeadlineThatHasPassed() {
        assertThat(Timeline.of(Pace.FASTEST, 10_000, TIMING, BOUNDARY + 501).originMs())
                .isEqualTo(BOUNDARY + 300 - 10_000);
        assertThat(Timeline.of(Pace.FASTEST, 10_000, TIMING, BOUNDARY + 500).originMs())
                .isEqualTo(BOUNDARY + 300 - 12_000);
    }

    @Test
    void aSpeedShortensTheSchedule() {
        assertThat(Timeline.of(new Pace(10), 10_000, TIMING, BOUNDARY).dueMicros(5000, 0))
                .isEqualTo((BOUNDARY + 500) * 1000);
    }

    @Test
    void aFastLoadMustFitInThePast() {
        assertThatThrownBy(() -> Timeline.of(Pace.FASTEST, Feed.ENDLESS, TIMING, BOUNDARY))
                .hasMessageContaining("number of rounds");
        assertThatThrownBy(() -> Timeline.of(Pace.FASTEST, BOUNDARY, TIMING, BOUNDARY))
                .hasMessageContaining("before the year 2000");
    }
}
