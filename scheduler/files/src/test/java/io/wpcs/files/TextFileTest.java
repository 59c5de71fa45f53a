package io.wpcs.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final Charset CYRILLIC = Charset.forName("windows-1251");

    private static String read(byte[] bytes, Charset encoding) {
        try (TextFile file = TextFile.of("f", new ByteArrayInputStream(bytes), encoding, "give --encoding")) {
            return file.reader().lines().collect(Collectors.joining("\n"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkDecidesTheEncodingAndIsDropped(String encoding) {
        String text = "id\n" + "café 传感器 😀".repeat(20_000);

        assertThat(read(("\ufeff" + text).getBytes(Charset.forName(encoding)), CYRILLIC))
                .isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void detectsAnEncodingWithoutAMarkHoweverLateItShows(String encoding) {
        String text = "id\n".repeat(50_000) + "café, Größe, 5 €";

        assertThat(read(text.getBytes(Charset.forName(encoding)), null)).isEqualTo(text);
    }

    @Test
    void refusesToGuessAnotherCodePageButReadsItWhenNamed() {
        byte[] bytes = "id\r\nдатчик".getBytes(CYRILLIC);

        assertThatThrownBy(() -> read(bytes, null)).hasMessageContainingAll("f, line 2, column", "--encoding");
        assertThat(read(bytes, CYRILLIC)).isEqualTo("id\nдатчик");
    }

    @Test
    void dropsTheMarksOfFilesThatWereJoined() {
        assertThat(read("\ufeffa\n\ufeffb".getBytes(UTF_8), null)).isEqualTo("a\nb");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "e961c3a9 | line 1, column 4: the file mixes UTF-8",
                "c3a90a61e9     | line 2, column 2: byte 0xE9 is not UTF-8",
                "fffe610062     | line 1, column 2: byte 0x62 is not UTF-16LE",
                "504b03041400   | workbook",
                "6060600a | Markdown fence",
                "1f8b0800       | gzip",
                "610062636465 | line 1, column 2: a zero byte"
            })
    void namesWhatIsNotText(String bytes, String message) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(bytes), null)).hasMessageContaining(message);
    }
}
