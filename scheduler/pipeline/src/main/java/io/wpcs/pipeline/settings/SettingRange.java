package io.wpcs.pipeline.settings;

/** Checks a whole-number setting. */
final class SettingRange {
    static final long DAY_MS = 86_400_000;

    private SettingRange() {}

    static void check(String setting, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    setting + " must be from " + least + " to " + most + ", but is " + value);
        }
    }
}
