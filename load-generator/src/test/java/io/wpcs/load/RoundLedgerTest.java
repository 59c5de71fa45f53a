package io.wpcs.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.load.feed.FeedEvent.Kind;
import io.wpcs.load.feed.Site;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoundLedgerTest {
    /** Its rounds start at 500, 2500 and so on. */
    private final RoundLedger ledger =
            new RoundLedger(List.of(new Site("ap", 500)), new RoundTiming(2000, 0, 200, 1000));

    private void sent(long timestampMs, int expected, Kind kind, long dueMs) {
        ledger.sent(0, timestampMs, expected, kind, dueMs * 1000);
    }

    private long closableMs(long roundStart) {
        return ledger.take(0, roundStart).orElseThrow() / 1000;
    }

    @Test
    void aCompleteRoundCountsFromWhenItsLastEventWasDue() {
        sent(600, 2, Kind.ORIGINAL, 600);
        sent(600, 2, Kind.DUPLICATE, 700);
        sent(800, 2, Kind.MALFORMED, 800);
        sent(900, 2, Kind.ORIGINAL, 950);
        sent(900, 2, Kind.DUPLICATE, 1200);

        assertThat(closableMs(500)).isEqualTo(950);
        assertThat(ledger.take(0, 500)).isEmpty();
    }

    @Test
    void anIncompleteRoundCountsFromItsDeadlineThoughTheRestComesLate() {
        sent(600, 2, Kind.ORIGINAL, 600);
        sent(900, 2, Kind.ORIGINAL, 3000);

        assertThat(closableMs(500)).isEqualTo(2700);
    }

    @Test
    void closingARoundClosesThoseBeforeIt() {
        sent(600, 2, Kind.ORIGINAL, 600);
        sent(2550, 1, Kind.ORIGINAL, 2550);

        assertThat(closableMs(500)).isEqualTo(2550);
        assertThat(closableMs(2500)).isEqualTo(2550);
    }

    @Test
    void aReplayedRoundCountsFromBeingOvertakenOrFromItsSilence() {
        sent(600, 0, Kind.ORIGINAL, 90_000);
        sent(2600, 0, Kind.ORIGINAL, 90_010);
        sent(2800, 0, Kind.ORIGINAL, 90_020);

        assertThat(closableMs(500)).isEqualTo(90_020);
        assertThat(closableMs(2500)).isEqualTo(91_020);
    }
}
