package io.wpcs.pipeline.settings;

/** How an access point cuts time into rounds. */
public record RoundGrid(long lengthMs, long offsetMs) {
    public RoundGrid {
        check(lengthMs, offsetMs);
    }

    static void check(long lengthMs, long offsetMs) {
        SettingRange.check("roundLengthMs", lengthMs, 1, SettingRange.DAY_MS);
        SettingRange.check("roundOffsetMs", offsetMs, -SettingRange.DAY_MS, SettingRange.DAY_MS);
    }

    public long roundStart(long timestamp) {
        return timestamp - Math.floorMod(timestamp - offsetMs, lengthMs);
    }
}
