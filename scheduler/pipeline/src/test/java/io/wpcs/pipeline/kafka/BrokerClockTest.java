package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerClockTest {
    @ParameterizedTest(name = "a stamp of {0} between 10000 and 10020 shifts the clock by {1}")
    @CsvSource({"10000,0", "10020,0", "7010,-3010", "13010,2990"})
    void onlyAStampOutsideTheRoundTripMovesTheClock(long appendedAt, long shift) {
        BrokerClock clock = new BrokerClock();
        assertThat(clock.provenMillis()).isEqualTo(Long.MIN_VALUE);
        clock.calibrate(10_000, appendedAt, 10_020);

        long before = System.currentTimeMillis();
        long read = clock.provenMillis();

        assertThat(read - shift).isBetween(before, System.currentTimeMillis());
    }
}
