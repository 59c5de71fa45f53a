package io.wpcs.schemas;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells a misspelt field name from an unrelated one. */
final class Spelling {
    private static final LevenshteinDistance WITHIN_TWO_EDITS = new LevenshteinDistance(2);

    private Spelling() {}

    /** The field that is closest to the name, if it is within two edits, letter case and separators aside. */
    static Optional<String> nearest(String given, List<String> fields) {
        String plain = given.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
        return fields.stream()
                .filter(field -> edits(plain, field) >= 0)
                .min(Comparator.comparingInt(field -> edits(plain, field)));
    }

    private static int edits(String plain, String field) {
        return WITHIN_TWO_EDITS.apply(plain, field.toLowerCase(Locale.ROOT));
    }
}
