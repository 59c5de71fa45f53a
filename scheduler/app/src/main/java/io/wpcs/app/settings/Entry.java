package io.wpcs.app.settings;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import java.util.List;
import java.util.Locale;

/**
 * A value that someone gave to a setting.
 *
 * @param source where it was given, such as {@code --set} or a variable's name
 */
public record Entry(String name, String text, String source) {
    static final String KAFKA = "kafka.";
    private static final String MASK = "********";

    /** Checks a name and its value, and puts the name into its usual spelling. */
    static Entry checked(String name, String text, String source) {
        if (name.toLowerCase(Locale.ROOT).startsWith(KAFKA)) {
            return KafkaKeys.checked(name.substring(KAFKA.length()), text, source);
        }
        Key<?> key = Keys.find(name).orElseThrow(() -> unknown(name, source));
        Entry entry = new Entry(key.name(), text.strip(), source);
        if (!entry.unsets(key)) {
            entry.parse(key);
        }
        return entry;
    }

    /** An empty value takes back what a lower layer gave to a setting that has no default. */
    boolean unsets(Key<?> key) {
        return text.isEmpty() && key.byDefault() == null;
    }

    <T> T parse(Key<T> key) {
        try {
            return key.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    source + ": " + name + " must be " + e.getMessage() + ", not '" + shown() + "'", e);
        }
    }

    /** The value with its secrets masked. */
    String shown() {
        if (name.startsWith(KAFKA) ? !KafkaKeys.isPublic(name) : name.endsWith("Password")) {
            return MASK;
        }
        if (!text.contains(":")) {
            return text;
        }
        return text.replaceFirst("(?s)^(\\w+://)?.*@", "$1" + MASK + "@")
                .replaceFirst("(?s)^(\\w+://.*?)\\?.*", "$1?" + MASK);
    }

    @Override
    public String toString() {
        return name + "=" + shown();
    }

    private static BadInputException unknown(String name, String source) {
        List<String> names = Keys.all().stream().map(Key::name).toList();
        String nearest = Names.nearest(name, names).orElseThrow();
        if (!Names.resembles(name, nearest)) {
            nearest = KafkaKeys.find(name).map(known -> KAFKA + known).orElse(nearest);
        }
        if (source.startsWith(Environment.PREFIX)) {
            nearest = Keys.find(nearest).map(Key::variable).orElse(Environment.variable(nearest));
            return new BadInputException(
                    "unknown setting " + source + " in the environment; did you mean " + nearest + "?");
        }
        return new BadInputException(source + ": unknown setting '" + name + "'; did you mean '" + nearest + "'?");
    }
}
