package io.wpcs.load;

/** The scheduler's settings of the same names, which say when its rounds start and close. */
public record RoundTiming(long roundLengthMs, long roundOffsetMs, long graceMs, long idleTimeoutMs) {
    /** The start of the round that holds an instant, for an access point whose rounds are shifted this much further. */
    long roundStart(long epochMs, long siteOffsetMs) {
        return epochMs - Math.floorMod(epochMs - roundOffsetMs - siteOffsetMs, roundLengthMs);
    }
}
