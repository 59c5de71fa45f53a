package io.wpcs.pipeline.rounds;

/** How an access point cuts time into rounds. */
record Grid(long lengthMs, long offsetMs) {
    Grid {
        check(lengthMs, offsetMs);
    }

    static void check(long lengthMs, long offsetMs) {
        Range.check("roundLengthMs", lengthMs, 1, Range.DAY_MS);
        Range.check("roundOffsetMs", offsetMs, -Range.DAY_MS, Range.DAY_MS);
    }

    long roundStart(long timestamp) {
        return timestamp - Math.floorMod(timestamp - offsetMs, lengthMs);
    }
}
