package io.wpcs.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "007",
                "1e3",
                "300833000000000000000001",
                "1-2",
                "12:30",
                "1/2",
                "MAR1",
                "1-Sep",
                "5%",
                "$5",
                "(5)",
                "3 pm",
                "2026-03-01T10:00",
                "TRUE",
                "#N/A",
                "'a",
                "=1+1",
                "+a",
                "-a",
                "@a",
                " =a",
                "\ta"
            })
    void whatASpreadsheetWouldChangeGetsAnApostrophe(String id) {
        assertThat(Spreadsheet.text(id)).isEqualTo("'" + id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "w7", "t1", "e5", "ap-1", "cell-0-0", "70B3D57ED0000001", "march", "a=b"})
    void otherTextStaysAsItIs(String id) {
        assertThat(Spreadsheet.text(id)).isEqualTo(id);
    }
}
