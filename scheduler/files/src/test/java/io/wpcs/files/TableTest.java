package io.wpcs.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static Table table(String text) {
        return table(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    private static Table table(InputStream in) {
        return Table.read(TextFile.of("t.csv", in, null, ""), List.of("sensorId", "rate"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensorId,rate\na,1234.5",
                "SENSOR_ID;Rate\r\na;1234,5\r\n",
                "Sensor id\trate\ra\t1 234,5\r",
                "sensorId|rate|\n\n   \n||\na|1'234.5|",
                " \"sensorId\" , \"rate\"\n a\u00a0, \"1,234.5\"",
                "The 5\" \"survey; June, July\n\nsensorId,rate\na,1.2345E+03",
                "\"Survey\n\"sensor\nid\",rate\na,1234.5",
                "sep=;\nrate;12\nsensorId;rate\na;1.234,5",
                "sensorId,rate\na,１２３４．５"
            })
    void readsTheSameRowHoweverItIsSaved(String text) {
        Table table = table(text);
        Row row = table.next();

        assertThat(row.text(table.column("sensorId").orElseThrow())).isEqualTo("a");
        assertThat(row.number(table.column("speed", "rate").orElseThrow())).isEqualTo(1234.5);
        assertThat(table.next()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,a,-74\n2.5,b,-75",
                "Walk\n\n1,5;a;-74\n2,5;b;-75",
                "Walk,,\n,,\n1.5,a,-74",
                "1.5,\"a\nb\",-74\n2.5,b,-75",
                "t,who,dBm\n1.5,a,-74",
                "1.5,rate,-74\n2.5,b,-75"
            })
    void startsAtTheFirstRowOfDataWhenNoNameIsKnown(String text) {
        Row row = table(text).next();

        assertThat(row.number(0)).isEqualTo(1.5);
        assertThat(row.number(2)).isEqualTo(-74);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,234|0,5|1.234", "1,234|0.5|1234", "1.234|0,5|1234", "1.234|0.5|1.234"})
    void anAmbiguousNumberFollowsTheOthers(String ambiguous, String later, double expected) {
        assertThat(table("sensorId;rate\na;" + ambiguous + "\nb;" + later)
                        .next()
                        .number(1))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sensorId;rate\na;1.234", "sensorId,rate\na,\"1,234\"", "sensorId;rate\na;1,234\nb;0,5\nc;0.5"})
    void refusesAnAmbiguousNumberThatNothingSettles(String text) {
        assertThatThrownBy(() -> table(text).next().number(1))
                .hasMessageStartingWith("t.csv, line 2, column 2: rate is ambiguous");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NaN",
                "Infinity",
                "1e999",
                "5d",
                "0x10",
                "n/a",
                "#DIV/0!",
                "5 W",
                "1,23,4",
                "10³",
                "1.234,567.8",
                "1,234.567,8",
                ""
            })
    void refusesWhatIsNotAFiniteNumber(String cell) {
        assertThatThrownBy(() -> table("sensorId;rate\na;" + cell).next().number(1))
                .hasMessageStartingWith("t.csv, line 2, column 2: rate is");
    }

    @Test
    void warnsOnceOfAReadingThatRestsOnOtherNumbers() {
        List<String> warnings = new ArrayList<>();
        Numbers numbers = new Numbers(false);

        List.of("0,04", "80,000", "20,000").forEach(cell -> numbers.parse(cell, warnings::add));

        assertThat(warnings).singleElement().asString().contains("'80,000'", "decimal comma");
    }

    @Test
    void countsLinesAsAnEditorDoes() {
        Table table = table("Title\n\nsensorId,rate\n\"two\nlines\",1\n\nb,2\n\"open,3\n");

        assertThat(table.next().line()).isEqualTo(4);
        assertThat(table.next().line()).isEqualTo(7);
        assertThatThrownBy(table::next).hasMessageContainingAll("line 8", "quotes");
    }

    @Test
    void noticesCellsThatAnUnquotedCommaHasShifted() {
        assertThatThrownBy(table("sensorId,rate,\na,1,5").next()::requireWithinHeader)
                .hasMessageContaining("line 2, column 3");
    }

    @Test
    void refusesTwoColumnsOfOneName() {
        assertThatThrownBy(() -> table("rate,sensorId,RATE\n1,a,2").column("rate"))
                .hasMessageContaining("column 3: rate is also in column 1");
    }

    @Test
    void readsNoFurtherThanItNeeds() {
        var in = new ByteArrayInputStream("1,a,2\n".repeat(500_000).getBytes(UTF_8));

        assertThat(table(in).next().cells()).containsExactly("1", "a", "2");
        assertThat(in.available()).isGreaterThan(2_500_000);
    }
}
