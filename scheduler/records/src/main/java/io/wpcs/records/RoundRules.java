package io.wpcs.records;

import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.SettingRange;

/**
 * The scheduler's settings for rounds.
 *
 * @param defaults what holds where an access point sets nothing
 * @param graceMs how long after its end a round waits for stragglers
 * @param idleTimeoutMs how long a round that opened after its deadline waits for its next event
 * @param maxClockSkewMs how far ahead of log time an event may be stamped
 * @param stateRetentionMs how long a silent access point is remembered
 */
public record RoundRules(
        AppliedSettings defaults,
        long graceMs,
        long idleTimeoutMs,
        long maxClockSkewMs,
        long stateRetentionMs,
        Limits limits) {
    public static final RoundRules DEFAULT =
            new RoundRules(AppliedSettings.DEFAULT, 200, 1000, 5000, SettingRange.DAY_MS, Limits.DEFAULT);

    public static final long WIDEST_SKEW_MS = 365 * SettingRange.DAY_MS;

    /** Checks each setting. */
    public RoundRules {

        SettingRange.check("graceMs", graceMs, 0, SettingRange.DAY_MS);
        SettingRange.check("idleTimeoutMs", idleTimeoutMs, 0, SettingRange.DAY_MS);
        SettingRange.check("maxClockSkewMs", maxClockSkewMs, 0, WIDEST_SKEW_MS);
        SettingRange.check("stateRetentionMs", stateRetentionMs, 1, 36_500 * SettingRange.DAY_MS);
    }

    public RoundRules withDefaults(AppliedSettings others) {
        return new RoundRules(others, graceMs, idleTimeoutMs, maxClockSkewMs, stateRetentionMs, limits);
    }
}
