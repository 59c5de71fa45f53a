package io.wpcs.load;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The time that a broker on this machine reads too, in microseconds. */
final class WallClock {
    private WallClock() {}

    static long micros() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }
}
