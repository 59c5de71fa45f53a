package io.wpcs.files;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares the names of fields, columns and settings as people type them. */
public final class Names {
    private static final int LONGEST_COMPARED = 200;
    private static final int LONGEST_QUOTED = 60;
    private static final char ZERO_WIDTH_SPACE = 0x200b;

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+");

    private Names() {}

    /** What {@code channelGain}, {@code CHANNEL_GAIN} and {@code Channel gain} have in common. */
    public static String fold(String name) {
        StringBuilder folded = new StringBuilder(name.length());
        name.codePoints().filter(Character::isLetterOrDigit).forEach(folded::appendCodePoint);
        return folded.toString().toLowerCase(Locale.ROOT);
    }

    /** Whether a word, in any case, ends a text: ms does end {@code time_ms}, {@code timeMs} and {@code Time (ms)}. */
    public static boolean endsWithWord(String text, String word) {
        String last = WORD_BREAK.splitAsStream(text).reduce("", (before, next) -> next);
        int start = last.length() - word.length();
        // A capital within a short word is part of a unit, as in mW.
        boolean camelCase =
                start > 1 && Character.isLowerCase(last.charAt(start - 1)) && Character.isUpperCase(last.charAt(start));
        return (start == 0 || camelCase) && last.regionMatches(true, start, word, 0, word.length());
    }

    /** The text without the spaces around it, no-break and zero-width ones included. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** A user's text for a message: in quotes, and cut if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "…" : text) + "'";
    }

    /** The known name that is fewest edits away, preferring one that contains the given name. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String folded = fold(name);
        return known.stream()
                .min(Comparator.<String, Boolean>comparing(other -> !resembles(name, other))
                        .thenComparing(other -> !fold(other).contains(folded))
                        .thenComparingInt(other -> distance(name, other)));
    }

    /** Asks after the known name that was probably meant, if there is one. */
    public static Optional<String> didYouMean(String name, Collection<String> known) {
        return nearest(name, known)
                .filter(nearest -> resembles(name, nearest) || swapsTwoLetters(name, nearest))
                .map(nearest -> "did you mean " + quote(nearest) + "?");
    }

    /** That takes two edits, which is too many for a short name to resemble another. */
    private static boolean swapsTwoLetters(String name, String known) {
        return distance(name, known) == 2
                && Arrays.equals(
                        fold(name).chars().sorted().toArray(),
                        fold(known).chars().sorted().toArray());
    }

    /** What to tell someone who gave an unknown name: the one that was probably meant, or else all of them. */
    public static String hint(String name, Collection<String> known, String what) {
        return nearest(name, known)
                .filter(nearest -> resembles(name, nearest))
                .map(nearest -> "did you mean " + nearest + "?")
                .orElse("its " + what + " are " + String.join(", ", known));
    }

    /** Whether a name is so close to a known one that it is probably a slip. */
    public static boolean resembles(String name, String known) {
        return distance(name, known) <= Math.min(2, fold(known).length() / 4);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == ZERO_WIDTH_SPACE;
    }

    private static int distance(String name, String known) {
        String folded = fold(name);
        String compared = folded.substring(0, Math.min(folded.length(), LONGEST_COMPARED));
        return LevenshteinDistance.getDefaultInstance().apply(compared, fold(known));
    }
}
