package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CadenceTest {
    private static final long MS = 1_000_000;

    private long now = Long.MAX_VALUE - 500 * MS; // The clock may overflow.
    private final Cadence cadence = new Cadence(now);

    @ParameterizedTest
    @CsvSource({"1, 67", "10, 51", "100, 15", "500, 3"})
    void theGapShrinksAsReportsComeFaster(int recordsEachMs, long gapMs) {
        run(100, 20, 20 * recordsEachMs);

        assertThat(cadence.restNanos(now) / MS).isEqualTo(gapMs);
    }

    @Test
    void aQuietDeploymentNeverWaits() {
        for (int i = 0; i < 100; i++) {
            run(1, 200, 10);

            assertThat(cadence.restNanos(now)).isNotPositive();
        }
    }

    @Test
    void waitingInputIsPolledAtOnce() {
        run(100, 20, 200);

        cadence.polled(now, 200, Cadence.RECORDS_WORTH_A_POLL);

        assertThat(cadence.restNanos(now)).isNotPositive();
    }

    @Test
    void pollsStopWaitingOnceTransactionsHaveStopped() {
        run(100, 20, 200);
        now += 1000 * MS;

        cadence.polled(now, 1, 0);

        assertThat(cadence.restNanos(now)).isNotPositive();
    }

    @ParameterizedTest
    @CsvSource({"2, 8", "8, 4", "30, 15", "5000, 20"})
    void aTransactionIsFollowedByARest(long tookMs, long restMs) {
        assertThat(TransactionSender.restAfter(Duration.ofMillis(tookMs))).hasMillis(restMs);
    }

    private void run(int transactions, long everyMs, int records) {
        for (int i = 0; i < transactions; i++) {
            now += everyMs * MS;
            cadence.transactionBegins(now);
            cadence.polled(now, records, 0);
        }
    }
}
