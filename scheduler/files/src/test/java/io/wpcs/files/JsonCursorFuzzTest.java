package io.wpcs.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.wpcs.testing.Fuzz;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Whatever the cursor accepts, it reads as Jackson's tree does. */
class JsonCursorFuzzTest {
    private static final ObjectMapper TREE = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final byte[] SAMPLE = """
            [{"id": "a\\u0041", "gains": [1e-3, "0.25", -30, 12345678901234567890]}, // two
             {"Gains": [], "id": 7, "rates": {"x": 5.5, "y": 0}}]
            {"rates": {}}""".getBytes(UTF_8);
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            ",",
            ":",
            "\"",
            "\\",
            "/*",
            "\n",
            " ",
            "null",
            "true",
            "NaN",
            "-",
            ".",
            "0",
            "9",
            "e",
            "e999",
            "e99999999999",
            "\"id\":1,");

    @Test
    void aDamagedFileIsReadRightOrRefusedAtItsPlace() {
        Fuzz.cases(5000, random -> {
            byte[] damaged = Fuzz.damage(random, SAMPLE, PIECES);
            List<Object> values = new ArrayList<>();
            try {
                TextFile file = TextFile.of("f.json", damaged);
                JsonCursor.recognizes(file);
                JsonCursor.firstField(file, List.of("gains"));
                read(new JsonCursor(file), values);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("f.json, line ");
                return;
            }
            assertThat(values).as(new String(damaged, UTF_8)).isEqualTo(inTree(damaged));
        });
    }

    private static void read(JsonCursor json, List<Object> values) {
        json.forEachValue(() -> json.forEachField("it", List.of("id", "gains", "rates"), name -> {
            switch (name) {
                case "id" -> json.text(name);
                case "gains" -> json.forEachItem(name, () -> values.add(json.number(name) + 0.0));
                default -> json.forEachEntry(name, (key, place) -> values.add(Map.entry(key, json.number(key) + 0.0)));
            }
        }));
    }

    private static List<Object> inTree(byte[] bytes) throws IOException {
        List<Object> values = new ArrayList<>();
        try (var parser = TREE.createParser(TextFile.of("f.json", bytes).reader())) {
            for (JsonNode top = TREE.readTree(parser); top != null; top = TREE.readTree(parser)) {
                for (JsonNode object : top.isArray() ? top : List.of(top)) {
                    object.forEach(field -> {
                        if (field.isArray()) {
                            field.forEach(item -> values.add(number(item)));
                        }
                        field.properties()
                                .forEach(entry ->
                                        values.add(Map.entry(Names.strip(entry.getKey()), number(entry.getValue()))));
                    });
                }
            }
        }
        return values;
    }

    private static double number(JsonNode node) {
        return (node.isNumber() ? node.doubleValue() : Double.parseDouble(Names.strip(node.asText()))) + 0.0;
    }
}
