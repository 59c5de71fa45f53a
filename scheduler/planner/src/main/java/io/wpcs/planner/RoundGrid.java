package io.wpcs.planner;

/** How an access point cuts time into rounds. */
public record RoundGrid(long lengthMs, long offsetMs) {
    public RoundGrid {

        SettingRange.check("roundLengthMs", lengthMs, 1, SettingRange.DAY_MS);
        SettingRange.check("roundOffsetMs", offsetMs, -SettingRange.DAY_MS, SettingRange.DAY_MS);
    }

    public long roundStart(long timestamp) {
        return timestamp - Math.floorMod(timestamp - offsetMs, lengthMs);
    }
}
