package io.wpcs.dashboard.trouble;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Guesses the id that was meant by a key such as {@code "dock"} in quotes, or {@code Struct{accessPointId=dock}}. */
final class MeantKey {
    private static final String PADDING = "[\\p{Z}\\p{C}\\uFFFD]*";
    private static final Pattern PADDED = Pattern.compile("(?s)" + PADDING + "(.*?)" + PADDING);
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*)\\1");
    private static final Pattern OBJECT = Pattern.compile("(?s)(?:Struct)?\\{.*}");
    private static final String VALUE = "\"?\\s*[:=]\\s*(\"[^\"]*\"|[^\\s,{}\"][^,{}\"]*)";
    private static final Pattern ID_FIELD = Pattern.compile("(?:accessPointId|name|id|payload)" + VALUE);
    private static final Pattern ANY_FIELD = Pattern.compile(VALUE);

    private MeantKey() {}

    static String of(String key) {
        Matcher padded = PADDED.matcher(key);
        String bare = padded.matches() ? padded.group(1) : key;
        Matcher quoted = QUOTED.matcher(bare);
        if (quoted.matches()) {
            return of(quoted.group(2));
        }
        if (OBJECT.matcher(bare).matches()) {
            Matcher named = ID_FIELD.matcher(bare);
            Matcher any = ANY_FIELD.matcher(bare);
            if (named.find()) {
                return of(named.group(1));
            }
            return any.find() ? of(any.group(1)) : bare;
        }
        return bare;
    }
}
