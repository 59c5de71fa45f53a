package io.wpcs.optimizer;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks of quantities. One that passes allocates nothing, and NaN passes none. */
final class Require {
    private Require() {}

    static void within(String quantity, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw refusal(quantity, value, "from " + format(min) + " to " + format(max));
        }
    }

    static void zeroOrWithin(String quantity, double value, double min, double max) {
        if (value != 0 && !(value >= min && value <= max)) {
            throw refusal(quantity, value, "0, or from " + format(min) + " to " + format(max));
        }
    }

    static void atLeast(String quantity, double value, double min) {
        if (!(value >= min)) {
            throw refusal(quantity, value, "at least " + format(min));
        }
    }

    static <T> T present(String quantity, @Nullable T value) {
        if (value == null) {
            throw new InvalidQuantityException(quantity, "is missing");
        }
        return value;
    }

    /** Finds the choice with this label, whatever its case, and with '_' or a space for '-'. */
    static <T> T oneOf(String quantity, String text, T[] choices, Function<T, String> label) {
        String wanted = present(quantity, text)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('_', '-')
                .replace(' ', '-');
        for (T choice : choices) {
            if (label.apply(choice).equals(wanted)) {
                return choice;
            }
        }
        String labels = Arrays.stream(choices).map(label).collect(Collectors.joining(", "));
        throw new InvalidQuantityException(quantity, "is '" + text + "', but must be one of " + labels);
    }

    private static InvalidQuantityException refusal(String quantity, double value, String allowed) {
        return new InvalidQuantityException(quantity, "is " + format(value) + ", but must be " + allowed);
    }

    private static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)) {
            return digits.toPlainString();
        }
        int exponent = digits.precision() - digits.scale() - 1;
        return digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
