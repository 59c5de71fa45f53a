package io.wpcs.planner;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;

/** What can name an access point, a sensor or a profile. */
public final class Ids {
    private static final char REPLACEMENT_CHARACTER = '\uFFFD';
    private static final int MAX_SHOWN = 64;
    private static final int MAX_LISTED = 10;

    private Ids() {}

    /** Broken Unicode would let two ids share one key, and NUL marks the state topic's own keys. */
    public static boolean isText(CharSequence id) {
        for (int i = 0; i < id.length(); ) {
            int c = Character.codePointAt(id, i);
            if (c == 0
                    || c == REPLACEMENT_CHARACTER
                    || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                return false;
            }
            i += Character.charCount(c);
        }
        return true;
    }

    /** An id for a message: in quotes, and cut if it is long. */
    public static String quote(String id) {
        boolean fits = id.codePointCount(0, id.length()) <= MAX_SHOWN;
        return "'" + (fits ? id : id.substring(0, id.offsetByCodePoints(0, MAX_SHOWN)) + "...") + "'";
    }

    /** The first few of some ids for a message, in order, and how many more there are. */
    public static String listed(Collection<String> ids) {
        return ids.stream().sorted().limit(MAX_LISTED).map(Ids::quote).collect(Collectors.joining(", "))
                + (ids.size() > MAX_LISTED ? " and " + (ids.size() - MAX_LISTED) + " more" : "");
    }

    /** Why a record's key looks like a serializer's work, and not like the id that was meant. */
    public static Optional<String> oddity(String key) {
        if (key.isEmpty()) {
            return Optional.of("is empty");
        }
        if (!isText(key) || key.chars().anyMatch(Character::isISOControl)) {
            return Optional.of("is not plain text, as when it is written as Avro or keeps a line's end");
        }
        if (key.matches("(?s)([\"']).*\\1")) {
            return Optional.of("is in quotes, as when it is written as JSON");
        }
        if (key.matches("(?s)(Struct)?\\{.*}")) {
            return Optional.of("is a whole object");
        }
        return key.matches("(?s)[\\p{Z}\\uFEFF].*|.*\\p{Z}")
                ? Optional.of("starts or ends with a space or a byte-order mark")
                : Optional.empty();
    }
}
