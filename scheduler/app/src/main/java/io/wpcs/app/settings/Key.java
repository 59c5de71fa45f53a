package io.wpcs.app.settings;

import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting.
 *
 * @param byDefault its default as a user would write it; null if it has none, or one that the description explains
 * @param parser throws an IllegalArgumentException whose message completes "NAME must be ..."
 */
record Key<T>(String name, @Nullable String byDefault, Function<String, T> parser, String description) {
    /** The environment variable that sets it. */
    String variable() {
        return "WPCS_" + name.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
    }
}
