package io.wpcs.files;

import io.wpcs.schemas.internal.Dates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * How a table is laid out, as judged from its first lines.
 *
 * @param lines the cells of those lines, with an empty list for a blank one
 * @param start the index of the header's line, or of the first row's if there is no header
 * @param knownNames how many of the header's names the caller knows
 * @param regularLines how many lines have the usual number of cells, if that is more than one
 * @param oddHeader whether the header has another delimiter than the rows, as some RFID readers write it
 */
record Layout(
        char delimiter,
        List<List<String>> lines,
        int start,
        long knownNames,
        int usualWidth,
        long regularLines,
        boolean oddHeader) {
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');
    private static final int MOST_LINES_IN_A_ROW = 5;

    /** In a tie the comma loses, because it also occurs inside the numbers of files that use another delimiter. */
    static Layout detect(List<String> lines, Predicate<String> isKnownName) {
        return DELIMITERS.stream()
                .map(delimiter -> with(delimiter, lines, isKnownName))
                .max(Comparator.comparingLong(Layout::knownNames)
                        .thenComparingLong(Layout::regularLines)
                        .thenComparing(layout -> !layout.oddHeader))
                .orElseThrow();
    }

    static CSVFormat format(char delimiter) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** The cells without the spaces around them, or none at all if each is empty. */
    static List<String> clean(List<String> cells) {
        List<String> stripped = cells.stream().map(Names::strip).toList();
        return stripped.stream().allMatch(String::isEmpty) ? List.of() : stripped;
    }

    /** A first row with none of the known names is still a header if it is the only kind without numbers. */
    boolean hasHeader() {
        return knownNames > 0
                || (start < lines.size()
                        && !hasNumber(lines.get(start))
                        && lines.stream().skip(start).anyMatch(Layout::hasNumber));
    }

    private static Layout with(char delimiter, List<String> text, Predicate<String> isKnownName) {
        List<List<String>> lines = split(text, delimiter);
        Map<Integer, Long> widths = new TreeMap<>(Comparator.reverseOrder());
        lines.stream().filter(cells -> cells.size() > 1).forEach(cells -> widths.merge(cells.size(), 1L, Long::sum));
        Map.Entry<Integer, Long> usual =
                widths.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(1, 0L));
        int start = firstFullLine(lines, usual.getKey());
        long mostKnown = 0;
        for (int i = 0; i < lines.size(); i++) {
            long known = lines.get(i).stream().filter(isKnownName).count();
            // One known word among numbers is a value, such as a device called "sensor", and not a header.
            if (known > mostKnown
                    && (known > 1 || (lines.get(i).size() >= usual.getKey() && !hasNumber(lines.get(i))))) {
                mostKnown = known;
                start = i;
            }
        }
        Layout layout = new Layout(delimiter, lines, start, mostKnown, usual.getKey(), usual.getValue(), false);
        return mostKnown == 0 && usual.getKey() > 1 ? layout.withOddHeader(text, isKnownName) : layout;
    }

    /** Looks above the first row for a line that another delimiter splits into the names of about as many columns. */
    private Layout withOddHeader(List<String> text, Predicate<String> isKnownName) {
        for (int line = start - 1; line >= 0; line--) {
            for (char other : DELIMITERS) {
                List<String> names =
                        firstRow(text.subList(line, line + 1), other).get(0);
                long known = names.stream().filter(isKnownName).count();
                if (known > 1 && Math.abs(names.size() - usualWidth) <= 1) {
                    List<List<String>> named = new ArrayList<>(lines);
                    named.set(line, names);
                    long regular = regularLines + (names.size() == usualWidth ? 1 : 0);
                    return new Layout(delimiter, named, line, known, usualWidth, regular, true);
                }
            }
        }
        return this;
    }

    /** A spreadsheet pads a title to the table's width, but leaves most of its cells empty. */
    private static int firstFullLine(List<List<String>> lines, int usualWidth) {
        long fullest = lines.stream()
                .filter(cells -> cells.size() == usualWidth)
                .mapToLong(Layout::filled)
                .max()
                .orElse(0);
        return IntStream.range(0, lines.size())
                .filter(i -> isData(lines.get(i))
                        || (lines.get(i).size() == usualWidth && 2 * filled(lines.get(i)) > fullest))
                .findFirst()
                .orElse(0);
    }

    private static long filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean isData(List<String> cells) {
        return cells.size() > 2
                && hasNumber(cells)
                && cells.stream()
                                .filter(cell -> Numbers.isNumber(cell)
                                        || Dates.read(cell)
                                                .filter(Dates.Time::hasClock)
                                                .isPresent())
                                .count()
                        > 1;
    }

    private static boolean hasNumber(List<String> cells) {
        return cells.stream().anyMatch(Numbers::isNumber);
    }

    /** A row with a line break in a quoted cell stands at its first line, and leaves its other lines blank. */
    private static List<List<String>> split(List<String> text, char delimiter) {
        List<List<String>> lines = new ArrayList<>();
        while (lines.size() < text.size()) {
            lines.addAll(firstRow(text.subList(lines.size(), text.size()), delimiter));
        }
        return lines;
    }

    private static List<List<String>> firstRow(List<String> text, char delimiter) {
        String start = text.stream().limit(MOST_LINES_IN_A_ROW).collect(Collectors.joining("\n", "", "\n"));
        try (CSVParser parser = CSVParser.parse(start, format(delimiter))) {
            List<List<String>> lines =
                    new ArrayList<>(List.of(clean(parser.iterator().next().toList())));
            lines.addAll(Collections.nCopies((int) parser.getCurrentLineNumber() - 1, List.of()));
            return lines;
        } catch (IOException | UncheckedIOException e) {
            // A title may hold a stray quote.
            return List.of(List.of(text.get(0)));
        }
    }
}
