package io.wpcs.schemas;

import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells a misspelt field name from an unrelated one. */
final class Spelling {
    private static final LevenshteinDistance WITHIN_TWO_EDITS = new LevenshteinDistance(2);

    private Spelling() {}

    static boolean isNear(String given, String field) {
        String plain = given.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
        return WITHIN_TWO_EDITS.apply(plain, field.toLowerCase(Locale.ROOT)) >= 0;
    }
}
