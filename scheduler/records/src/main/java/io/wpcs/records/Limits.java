package io.wpcs.records;

import io.wpcs.planner.SettingRange;

/**
 * What bounds the scheduler's memory. A record past a limit is rejected as {@code OVER_LIMIT}.
 *
 * @param maxRecordBytes of a feedback record's value
 * @param maxIdLength of either id, in characters
 * @param maxSensorsPerRound distinct sensors in one round
 * @param maxOpenRounds of one access point
 * @param maxOpenSensors in all open rounds of one partition
 * @param maxAccessPoints remembered in one partition
 */
public record Limits(
        int maxRecordBytes,
        int maxIdLength,
        int maxSensorsPerRound,
        int maxOpenRounds,
        int maxOpenSensors,
        int maxAccessPoints) {
    public static final Limits DEFAULT = new Limits(16_384, 256, 100_000, 256, 2_000_000, 100_000);

    /** A forwarded record, and a part with one sensor, must each fit Kafka's 1 MB. */
    private static final int LARGEST_RECORD = 500_000;

    private static final int LONGEST_ID = 4096;
    private static final int MOST_SENSORS = 10_000_000;

    /** The most that any owner can have let in. */
    public static final Limits WIDEST = new Limits(
            LARGEST_RECORD, LONGEST_ID, MOST_SENSORS, Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE);

    /** Checks each limit. */
    public Limits {
        SettingRange.check("maxRecordBytes", maxRecordBytes, 1, LARGEST_RECORD);
        SettingRange.check("maxIdLength", maxIdLength, 1, LONGEST_ID);
        SettingRange.check("maxSensorsPerRound", maxSensorsPerRound, 1, MOST_SENSORS);
        SettingRange.check("maxOpenRounds", maxOpenRounds, 1, Integer.MAX_VALUE);
        SettingRange.check("maxOpenSensors", maxOpenSensors, 1, Integer.MAX_VALUE);
        SettingRange.check("maxAccessPoints", maxAccessPoints, 1, Integer.MAX_VALUE);
    }
}
