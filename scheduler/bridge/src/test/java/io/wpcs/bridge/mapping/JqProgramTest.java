package io.wpcs.bridge.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.testing.Readings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The language of mappings, where it is not simply the library's. */
class JqProgramTest {
    private static List<String> run(String program, String input) {
        Outputs outputs = new JqProgram(new Mapping("map.jq", program, 1 << 20, 5000, 2000))
                .apply(new Message("t", "k", 0, input.getBytes(UTF_8), null));
        assertThat(outputs.fault()).isNull();
        return outputs.values().stream().map(value -> new String(value, UTF_8)).toList();
    }

    @Test
    void hasTheFunctionsThatTheLibraryLacks() {
        String program = """
                [(-2 | abs), (-2.5 | trunc), isempty(empty), (2 | IN(1, 2)), (0 | todate),
                    [limit(3; 1 | repeat(. * 2))], $key] | tojson # A comment ends the file.""";

        assertThat(Readings.json(run(program, "1").get(0).getBytes(UTF_8)).asText())
                .isEqualTo("[2,-2,true,true,\"1970-01-01T00:00:00Z\",[1,2,4],\"k\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"15:06:40.%03d+0000", "15:06:40.%03dZ", "17:06:40.%03d999999+02:00", "10:06:40.%03d-05"})
    void fromdateKeepsEveryMillisecondAtAnyOffset(String time) {
        String input = IntStream.range(0, 1000)
                .mapToObj(("\"2025-06-15T" + time + "\"")::formatted)
                .collect(Collectors.joining());

        assertThat(run("fromdate * 1000", input))
                .isEqualTo(IntStream.range(0, 1000)
                        .mapToObj(ms -> "" + (1_750_000_000_000L + ms))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "12d,",
        "12f,",
        "12D,",
        "0x1p3,",
        "1e,",
        "'',",
        "Infinity,",
        "12,12",
        "' -1.50 ',-1.5",
        "1e3,1000",
        "9007199254740993,9007199254740993",
        "123456789012345678901,123456789012345678901"
    })
    void tonumberTakesOnlyNumbers(String text, String number) {
        assertThat(run("tonumber?", "\"" + text + "\""))
                .isEqualTo(Stream.ofNullable(number).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "'.a\n| | .b'@map.jq, line 2, column 3: this is not valid",
                "{a: (1@ends too soon",
                "def f(g): g; if .a then f(1) else selct(.b) end@line 1: the function selct/1 is not defined",
                "'# nothing'@holds no jq program",
            })
    void refusesAProgramThatCouldNeverRun(String program, String cause) {
        assertThatThrownBy(() -> run(program, "{}"))
                .isInstanceOf(MappingException.class)
                .hasMessageContaining(cause);
    }
}
