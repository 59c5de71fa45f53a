package io.wpcs.app.bridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.wpcs.bridge.mapping.Payload;
import java.io.CharArrayReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One message of a file for {@code --dry-run}.
 *
 * @param line where it starts, from 1
 */
record Sample(int line, String text) {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** A message ends with the line on which its JSON ends. One that is not JSON takes the indented lines after it. */
    static List<Sample> split(String text) {
        String file = Payload.withKnownNumbers(text);
        char[] chars = file.toCharArray();
        List<Sample> samples = new ArrayList<>();
        int line = 1;
        for (int start = 0; start < chars.length; ) {
            int end = endOfLine(file, start);
            if (!file.substring(start, end).isBlank()) {
                end = endOfMessage(file, chars, start);
                samples.add(new Sample(line, file.substring(start, end).strip()));
            }
            line += (int)
                    file.substring(start, end).chars().filter(c -> c == '\n').count();
            start = end;
        }
        return samples;
    }

    private static int endOfMessage(String file, char[] chars, int start) {
        try (JsonParser json = JSON.createParser(new CharArrayReader(chars, start, chars.length - start))) {
            if (!json.nextToken().isStructStart()) {
                return endOfLine(file, start);
            }
            return endOfLine(
                    file, start + (int) json.skipChildren().currentLocation().getCharOffset());
        } catch (IOException notJson) {
            int end = endOfLine(file, start);
            while (end < chars.length && " \t]}".indexOf(chars[end]) >= 0) {
                end = endOfLine(file, end);
            }
            return end;
        }
    }

    /** Just after the line feed. */
    private static int endOfLine(String file, int from) {
        int feed = file.indexOf('\n', from);
        return feed < 0 ? file.length() : feed + 1;
    }
}
