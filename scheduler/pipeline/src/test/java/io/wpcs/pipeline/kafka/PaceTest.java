package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaceTest {
    private static final long MS = 1_000_000;

    private long now = Long.MAX_VALUE - 500 * MS; // The clock may overflow.
    private final Pace pace = new Pace(now);

    @ParameterizedTest
    @CsvSource({"1, 67", "10, 51", "100, 15", "500, 3"})
    void theGapShrinksAsReportsComeFaster(int recordsEachMs, long gapMs) {
        run(100, 20, 20 * recordsEachMs);

        assertThat(pace.restNanos(now) / MS).isEqualTo(gapMs);
    }

    @ParameterizedTest
    @CsvSource({"1000000, 1500, 170", "1000000, 500, 70", "1000000, 0, 0", "1000000, -900, 0", "20000, 1500, 0"})
    void aLargeTransactionWithTimeToSpareMakesTheNextOneWait(long bytes, long spareMs, long restMs) {
        commit(bytes, 30, false);
        pace.spared(bytes, Duration.ofMillis(spareMs));

        assertThat(pace.commitRestNanos(now) / MS).isEqualTo(restMs);
    }

    @Test
    void aQuietDeploymentNeverWaits() {
        for (int i = 0; i < 100; i++) {
            run(1, 200, 10);

            assertThat(pace.restNanos(now)).isNotPositive();
        }
    }

    @Test
    void waitingInputIsPolledAtOnce() {
        run(100, 20, 200);

        pace.polled(now, 200, Pace.RECORDS_WORTH_A_POLL);

        assertThat(pace.restNanos(now)).isNotPositive();
    }

    @Test
    void pollsStopWaitingOnceTransactionsHaveStopped() {
        run(100, 20, 200);
        now += 1000 * MS;

        pace.polled(now, 1, 0);

        assertThat(pace.restNanos(now)).isNotPositive();
    }

    @Test
    void transactionsGrowWhileTheyAreQuickAndShrinkToWhatASlowOneShowsToFit() {
        long first = pace.capacity();
        commit(first, 10, true);
        assertThat(pace.capacity()).as("under a quota").isEqualTo(first);

        IntStream.range(0, 10).forEach(i -> commit(pace.capacity(), 10, false));
        assertThat(pace.capacity()).isEqualTo(Pace.MOST_BYTES);

        commit(8 << 20, 4 * Pace.AIM.toMillis(), false);
        assertThat(pace.capacity()).isEqualTo(2 << 20);
    }

    @Test
    void aSlowFailureUnderAQuotaBuysTheNextTryMoreTime() {
        pace.transactionBegins(now);
        pace.failed(now + 10 * MS, true);
        assertThat(pace.patience()).isEqualTo(1);

        pace.failed(now + 30_000 * MS, true);
        assertThat(pace.patience()).isEqualTo(2);
    }

    private void commit(long bytes, long tookMs, boolean throttled) {
        pace.transactionBegins(now);
        now += tookMs * MS;
        pace.committed(now, bytes, throttled);
    }

    private void run(int transactions, long everyMs, int records) {
        for (int i = 0; i < transactions; i++) {
            now += everyMs * MS;
            pace.transactionBegins(now);
            pace.polled(now, records, 0);
        }
    }
}
