package io.wpcs.app.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * How a table is laid out, as judged from its first lines.
 *
 * @param lines the cells of those lines, with an empty list for a blank one
 * @param start the index of the header's line, or of the first row's if there is no header
 * @param knownNames how many of the header's names the caller knows
 * @param regularLines how many lines have the usual number of cells, if that is more than one
 */
record Layout(char delimiter, List<List<String>> lines, int start, long knownNames, long regularLines) {
    /** In a tie the comma loses, because it also occurs inside the numbers of files that use another delimiter. */
    static Layout detect(List<String> lines, Predicate<String> isKnownName) {
        return Stream.of('\t', ';', '|', ',')
                .map(delimiter -> with(delimiter, lines, isKnownName))
                .max(Comparator.comparingLong(Layout::knownNames).thenComparingLong(Layout::regularLines))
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
        List<List<String>> lines =
                text.stream().map(line -> split(line, delimiter)).toList();
        Map<Integer, Long> widths = new TreeMap<>(Comparator.reverseOrder());
        lines.stream().filter(cells -> cells.size() > 1).forEach(cells -> widths.merge(cells.size(), 1L, Long::sum));
        Map.Entry<Integer, Long> usual =
                widths.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(1, 0L));
        int start = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).size() == usual.getKey() || isData(lines.get(i)))
                .findFirst()
                .orElse(0);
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
        return new Layout(delimiter, lines, start, mostKnown, usual.getValue());
    }

    private static boolean isData(List<String> cells) {
        return cells.size() > 2 && cells.stream().filter(Numbers::isNumber).count() > 1;
    }

    private static boolean hasNumber(List<String> cells) {
        return cells.stream().anyMatch(Numbers::isNumber);
    }

    private static List<String> split(String line, char delimiter) {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream()
                    .findFirst()
                    .map(cells -> clean(cells.toList()))
                    .orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            // A title may hold a stray quote, and a row may go on in the next line.
            return List.of(line);
        }
    }
}
