package io.wpcs.app.settings;

import io.wpcs.files.Names;
import io.wpcs.schemas.Codecs;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of value that settings have. Each refusal's message completes "NAME must be ...". */
final class Parsers {
    private static final Pattern ADDRESS =
            Pattern.compile("(?:[A-Za-z_]+://)?(?:\\[[\\p{Alnum}:.%]+]|[\\w.-]+):(\\d{1,5})");
    static final int MAX_PORT = 65_535;

    private Parsers() {}

    static double number(String text) {
        try {
            double value = new BigDecimal(text).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
            throw new IllegalArgumentException("a finite number");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("a number without a unit, such as 0.5 or 1e-9", e);
        }
    }

    static long wholeNumber(String text) {
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException("a whole number without a unit", e);
        }
    }

    static Function<String, Integer> intFrom(int least, int most) {
        return text -> {
            long value = wholeNumber(text);
            if (value < least || value > most) {
                throw new IllegalArgumentException("from " + least + " to " + most);
            }
            return (int) value;
        };
    }

    static Function<String, String> oneOf(String... choices) {
        return text -> Arrays.stream(choices)
                .filter(choice -> Names.fold(choice).equals(Names.fold(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("one of " + String.join(", ", choices)));
    }

    static String text(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("some text");
        }
        return text;
    }

    static String topicPrefix(String text) {
        if (!text.matches("[A-Za-z0-9._-]{0,200}")) {
            throw new IllegalArgumentException("at most 200 letters, digits, dots, underscores and hyphens");
        }
        return text;
    }

    static String addresses(String text) {
        List<String> addresses =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        for (String address : addresses) {
            Matcher parts = ADDRESS.matcher(address);
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > MAX_PORT) {
                throw new IllegalArgumentException("HOST:PORT, or several separated by commas");
            }
        }
        return String.join(",", addresses);
    }

    @SuppressWarnings("UnusedException") // The cause quotes the URL, which may hold a password.
    static URI url(String text) {
        String expected = "an http or https URL, with any special characters of a password percent-encoded";
        try {
            URI url = new URI(text);
            Codecs.defaults().withRegistry(url);
            return url;
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new IllegalArgumentException(expected);
        }
    }
}
