package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The MQTT topic of each access point, such as {@code site/{accessPointId}/decision}. */
public record TopicTemplate(String text) {
    private static final String PLACEHOLDER = "{accessPointId}";
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    /** Throws an IllegalArgumentException whose message follows the option's name. */
    public TopicTemplate {
        if (!text.contains(PLACEHOLDER)) {
            throw new IllegalArgumentException("must hold " + PLACEHOLDER + ", as in decisions/" + PLACEHOLDER);
        }
        if (text.replace(PLACEHOLDER, "").codePoints().anyMatch(c -> "+#{}".indexOf(c) >= 0 || isUnfit(c))) {
            throw new IllegalArgumentException(
                    "must be a topic with no wildcard (+ or #), and no placeholder but " + PLACEHOLDER);
        }
    }

    /** The id stays within its own level, and no two ids share a topic: what MQTT would misread is percent-encoded. */
    public String topicOf(String accessPointId) {
        StringBuilder level = new StringBuilder();
        accessPointId.codePoints().forEach(c -> {
            if ("/+#%".indexOf(c) >= 0 || (c == '$' && level.isEmpty()) || isUnfit(c)) {
                ESCAPES.formatHex(level, Character.toString(c).getBytes(UTF_8));
            } else {
                level.appendCodePoint(c);
            }
        });
        return text.replace(PLACEHOLDER, level);
    }

    /** Whether this could be an access point's topic. */
    public Predicate<String> matcher() {
        return Pattern.compile(Arrays.stream(text.split(Pattern.quote(PLACEHOLDER), -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("[^/]+")))
                .asMatchPredicate();
    }

    /** Brokers hang up on control characters and on Unicode's non-characters. */
    private static boolean isUnfit(int c) {
        return Character.isISOControl(c) || (c >= 0xFDD0 && c <= 0xFDEF) || (c & 0xFFFE) == 0xFFFE;
    }
}
