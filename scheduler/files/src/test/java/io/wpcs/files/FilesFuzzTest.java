package io.wpcs.files;

import static io.wpcs.testing.Fuzz.pick;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.internal.Dates;
import io.wpcs.schemas.internal.Dates.Order;
import io.wpcs.testing.Fuzz;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;

/** Whatever a library writes is read back right, and whatever else comes is refused by name. */
class FilesFuzzTest {
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            "|",
            "\"",
            "\n",
            "\r",
            " ",
            "\u00a0",
            ".",
            "-",
            "+",
            ":",
            "/",
            "e",
            "T",
            "Z",
            "0",
            "1",
            "9",
            "60",
            "999999999999",
            "'",
            "−",
            "５",
            "٣",
            "é",
            "\ufeff",
            "PM",
            "$1",
            "\\");
    private static final List<String> NAMES = List.of("sensorId", "rate", "note");

    @Test
    void aNumberInAnyLocaleIsReadExactlyOrCalledAmbiguous() {
        List<Locale> locales = Stream.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "pt-BR")
                .map(Locale::forLanguageTag)
                .toList();
        Fuzz.cases(5000, random -> {
            DecimalFormat format = new DecimalFormat(
                    pick(random, List.of("#,##0.############", "0.############", "0.############E0")),
                    DecimalFormatSymbols.getInstance(pick(random, locales)));
            Numbers numbers = new Numbers(false);
            for (int i = 0; i < 3; i++) {
                BigDecimal value = BigDecimal.valueOf(
                        random.nextLong(-99_999_999, 99_999_999) >> random.nextInt(20), random.nextInt(7));
                String text = format.format(value).replace("×10^", "E");
                try {
                    assertThat(numbers.parse(text, warning -> {})).as(text).isEqualTo(value.doubleValue());
                } catch (NumberFormatException e) {
                    assertThat(e).as(text).hasMessageStartingWith("is ambiguous");
                }
            }
        });
    }

    @Test
    void anyOtherCellIsRefusedOrKeepsItsDigits() {
        Fuzz.cases(10_000, random -> {
            String text = random.ints(random.nextInt(9), 0, 16)
                    .mapToObj(i -> "0112359.,.,-+e '".substring(i, i + 1))
                    .collect(Collectors.joining());
            double value;
            try {
                value = new Numbers(random.nextBoolean()).parse(text, warning -> {});
            } catch (NumberFormatException e) {
                assertThat(e).as(text).hasMessageStartingWith("is ");
                return;
            }
            String plain = text.replaceAll("[ ']", "");
            assertThat(Stream.of(plain.replace(",", ""), plain.replace(".", "").replace(',', '.'))
                            .filter(reading -> reading.indexOf('.') == reading.lastIndexOf('.'))
                            .map(Double::valueOf))
                    .as(text)
                    .contains(value);
        });
    }

    @Test
    void aDateInAnyStyleHasItsTrueReading() {
        Fuzz.cases(5000, random -> {
            Order order = pick(random, List.of(Order.values()));
            String date = pick(
                    random,
                    switch (order) {
                        case DAY_FIRST ->
                            List.of(
                                    "dd/MM/yyyy",
                                    "d.M.yy",
                                    "dd-MM-yyyy",
                                    "EEE, d MMM yyyy",
                                    "dd-MMM-yy",
                                    "d MMMM yyyy");
                        case MONTH_FIRST -> List.of("M/d/yyyy", "MM/dd/yy", "MMM d, yyyy", "EEEE, MMMM d, yyyy");
                        case YEAR_FIRST -> List.of("yyyy-MM-dd", "yyyy/M/d", "yy-MM-dd", "yyyyMMdd", "yyyy年M月d日");
                    });
            String clock = pick(random, List.of("HH:mm:ss.SSS", "H:mm:ss,SSSSSS", "h:mm:ss.SSS a", "HH:mm:ss:SSS"));
            String zone = pick(random, List.of("", "XXX", " xx", " O", "X"));
            ZoneOffset offset =
                    zone.isEmpty() ? ZoneOffset.UTC : ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-24, 28));
            String pattern = date + pick(random, List.of(" ", ", ", "  ", "_")) + clock + zone;
            Instant instant = instant(random);
            String text = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(instant.atOffset(offset));

            assertThat(Dates.read(text).map(time -> time.millis().get(order)))
                    .as(text)
                    .contains(instant.toEpochMilli());
            assertThat(TimeFormat.of(pattern).read(text).orElseThrow().millis().values())
                    .as(text + " in " + pattern)
                    .containsOnly(instant.toEpochMilli());
        });
    }

    @Test
    void aDamagedTimeNeverDisagreesWithTheJdk() {
        Fuzz.cases(10_000, random -> {
            String iso = instant(random)
                    .atOffset(ZoneOffset.ofHours(random.nextInt(-3, 4)))
                    .toString();
            String text = new String(Fuzz.damage(random, iso.getBytes(UTF_8), PIECES), UTF_8);
            Optional<Dates.Time> read = Dates.read(text);
            try {
                long right = OffsetDateTime.parse(text).toInstant().toEpochMilli();
                read.ifPresent(
                        time -> assertThat(time.millis().values()).as(text).containsOnly(right));
            } catch (DateTimeParseException e) {
                // It knows one style only. But in that style, what it calls impossible is so.
                if (text.matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?(Z|[-+]\\d\\d:\\d\\d)")) {
                    assertThat(read).as(text).isEmpty();
                }
            }
        });
    }

    @Test
    void aTableInAnyDialectGivesItsCells() {
        Fuzz.cases(500, random -> {
            List<List<String>> rows = rows(random);
            byte[] saved = save(random, rows);

            assertThat(cells(saved)).as(new String(saved, UTF_8)).isEqualTo(rows);
        });
    }

    @Test
    void aDamagedTableIsReadOrRefusedAtItsPlace() {
        Fuzz.cases(500, random -> {
            try {
                assertThat(cells(Fuzz.damage(random, save(random, rows(random)), PIECES)))
                        .noneMatch(List::isEmpty);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("t.csv, line ");
            }
        });
    }

    private static Instant instant(SplittableRandom random) {
        return Instant.parse("1990-01-01T00:00:00Z").plus(random.nextLong(2_400_000_000_000L), ChronoUnit.MILLIS);
    }

    private static List<List<String>> rows(SplittableRandom random) {
        List<List<String>> rows = new ArrayList<>();
        for (int i = random.nextInt(1, 6); i > 0; i--) {
            String note = Stream.generate(() -> pick(random, PIECES))
                    .limit(random.nextInt(5))
                    .collect(Collectors.joining());
            rows.add(
                    List.of("s" + i, String.valueOf(random.nextInt(-99, 99)), Names.strip(note.replace("\ufeff", ""))));
        }
        return rows;
    }

    private static byte[] save(SplittableRandom random, List<List<String>> rows) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(pick(random, List.of(',', ';', '\t', '|')))
                .get();
        String end = pick(random, List.of("\n", "\r\n", "\r", "\n\n"));
        String text = Stream.concat(Stream.of(NAMES), rows.stream())
                .map(row -> format.format(row.toArray()))
                .collect(Collectors.joining(
                        end, pick(random, List.of("", "Survey, June" + end)), pick(random, List.of("", end))));
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE")));
        return (pick(random, List.of("", "\ufeff")) + text).getBytes(charset);
    }

    private static List<List<String>> cells(byte[] saved) {
        Table table = Table.read(TextFile.of("t.csv", saved), NAMES);
        List<List<String>> rows = new ArrayList<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            row.requireWithinHeader();
            rows.add(row.cells());
        }
        return rows;
    }
}
