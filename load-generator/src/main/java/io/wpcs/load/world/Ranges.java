package io.wpcs.load.world;

import java.math.BigDecimal;

/** Checks what users say of a world. */
public final class Ranges {
    private Ranges() {}

    /** Throws an {@link IllegalArgumentException} that names the quantity and its range. */
    public static void check(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    name + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
        }
    }

    private static String plain(double value) {
        return Math.abs(value) < Long.MAX_VALUE
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
