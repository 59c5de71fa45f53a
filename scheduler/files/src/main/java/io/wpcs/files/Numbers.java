package io.wpcs.files;

import java.text.Normalizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, with either decimal mark and with groups of thousands.
 *
 * <p>Most numbers show their own decimal mark. One like 1,234 does not, and follows the file's other numbers; it is
 * refused if they do not show one or show both.
 */
public final class Numbers {
    private static final String EXPONENT = "(?:[eE][-+]?\\d+)?";
    private static final Pattern WITH_POINT = Pattern.compile(number("[, '’]", "\\."));
    private static final Pattern WITH_COMMA = Pattern.compile(number("[. '’]", ","));
    private static final Pattern GROUP_MARKS = Pattern.compile("[ '’]");
    private static final int LONGEST = 400;

    private final boolean pointByDefault;
    private boolean sawPoint;
    private boolean sawComma;
    private boolean warned;

    /** A file whose cells are separated by commas is taken to use points, until a number shows otherwise. */
    Numbers(boolean pointByDefault) {
        this.pointByDefault = pointByDefault;
    }

    /** Takes note of the decimal mark, if the cell is a number that shows one. */
    void observe(String cell) {
        String text = normalize(cell);
        boolean point = matches(WITH_POINT, text);
        boolean comma = matches(WITH_COMMA, text);
        sawPoint |= point && !comma;
        sawComma |= comma && !point;
    }

    public static boolean isNumber(String cell) {
        String text = normalize(cell);
        return matches(WITH_POINT, text) || matches(WITH_COMMA, text);
    }

    /**
     * Returns a finite number, or throws a NumberFormatException whose message says what is wrong with the cell.
     *
     * @param warn is told of the first number whose reading rests on the others, unless that is the plain 1.234
     */
    double parse(String cell, Consumer<String> warn) {
        String text = normalize(cell);
        boolean point = matches(WITH_POINT, text);
        boolean comma = matches(WITH_COMMA, text);
        if (!point && !comma) {
            throw new NumberFormatException(cell.isEmpty() ? "is empty" : "is not a number: " + Names.quote(cell));
        }
        if (point != comma) {
            sawPoint |= point;
            sawComma |= comma;
        } else if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
            point = usesPoint(text);
            if (!warned && !(point && text.indexOf('.') >= 0)) {
                warned = true;
                warn.accept("'%s' and numbers like it are read with a decimal %s, as the file's other numbers have"
                        .formatted(text, point ? "point" : "comma"));
            }
        }
        String plain = point ? text.replace(",", "") : text.replace(".", "").replace(',', '.');
        double value = Double.parseDouble(GROUP_MARKS.matcher(plain).replaceAll(""));
        if (Double.isInfinite(value)) {
            throw new NumberFormatException("is too large: " + Names.quote(cell));
        }
        return value;
    }

    private boolean usesPoint(String ambiguous) {
        if (sawPoint != sawComma) {
            return sawPoint;
        }
        if (!sawComma && pointByDefault && ambiguous.indexOf(',') < 0) {
            return true;
        }
        throw new NumberFormatException("is ambiguous: write '%s' as %s or as %s0"
                .formatted(ambiguous, ambiguous.replaceAll("[.,]", ""), ambiguous));
    }

    private static boolean matches(Pattern pattern, String text) {
        return text.length() <= LONGEST && pattern.matcher(text).matches();
    }

    /** Makes full-width digits, no-break spaces and the minus sign plain, but not a superscript: 10³ is not 103. */
    private static String normalize(String cell) {
        if (cell.chars().allMatch(c -> c < 0x80)
                || cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
            return cell;
        }
        return Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
    }

    private static String number(String group, String mark) {
        String grouped = "[1-9]\\d{0,2}(?:" + group + "\\d{3})+(?:" + mark + "\\d*)?";
        return "[-+]?(?:(?:\\d+(?:" + mark + "\\d*)?|" + mark + "\\d+)" + EXPONENT + "|" + grouped + ")";
    }
}
