package io.wpcs.planner;

/** Checks a whole-number setting. */
public final class SettingRange {
    public static final long DAY_MS = 86_400_000;

    private SettingRange() {}

    public static void check(String setting, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    setting + " must be from " + least + " to " + most + ", but is " + value);
        }
    }
}
