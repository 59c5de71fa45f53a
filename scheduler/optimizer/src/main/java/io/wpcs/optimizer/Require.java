package io.wpcs.optimizer;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks of the values that are not numbers. */
final class Require {
    private Require() {}

    static <T> T present(String quantity, @Nullable T value) {
        if (value == null) {
            throw missing(quantity);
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

    static InvalidQuantityException missing(String quantity) {
        return new InvalidQuantityException(quantity, "is missing");
    }
}
