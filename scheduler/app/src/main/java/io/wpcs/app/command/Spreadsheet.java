package io.wpcs.app.command;

import java.util.regex.Pattern;

/** Keeps users' text in a CSV file from being taken for something else, by an apostrophe before it. */
public final class Spreadsheet {
    private static final Pattern FORMULA = Pattern.compile("[\t\r\n]|\\h*[-=+@＝＋－＠]");

    /** Numbers, dates and times in their usual spellings, truth values, and text that has an apostrophe of its own. */
    private static final Pattern VALUE = Pattern.compile(
            "(?=.*\\d)(?:[-+\\d\\h.,:/%()\\p{Sc}etz]|[ap]m|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})++"
                    + "|\\h*(?:true|false)\\h*|['#].*",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    /** Only these make a value of text that starts with one of the letters above, such as MAR1; t1 and e5 stay text. */
    private static final Pattern VALUE_START = Pattern.compile("(?i)(?![etz][-\\d]|[ap]m)");

    private Spreadsheet() {}

    /** So that it is not run. */
    public static String noFormula(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Also so that 007, 1e3 or 1-2 does not become a number or a date. */
    public static String text(String text) {
        return VALUE.matcher(text).matches() && VALUE_START.matcher(text).lookingAt() ? "'" + text : noFormula(text);
    }
}
