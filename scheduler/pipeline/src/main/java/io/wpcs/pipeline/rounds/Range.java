package io.wpcs.pipeline.rounds;

/** Checks a whole-number setting. */
final class Range {
    static final long DAY_MS = 86_400_000;

    private Range() {}

    static void check(String setting, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    setting + " must be from " + least + " to " + most + ", but is " + value);
        }
    }
}
