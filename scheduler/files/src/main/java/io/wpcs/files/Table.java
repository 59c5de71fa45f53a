package io.wpcs.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file, read row by row in constant memory. Its first lines show the delimiter (comma, semicolon, tab or bar), the
 * header if there is one, and the decimal mark. Whatever stands above the header is skipped, as are blank rows.
 *
 * <p>Columns count from 0 in code and from 1 in messages. Every fault is a {@link BadInputException} that names its place.
 */
public final class Table {
    private static final int PREVIEW_CHARS = 1 << 16;
    private static final int PREVIEW_LINES = 200;

    private final TextFile file;
    private final Layout layout;
    private final long skippedLines;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final Numbers numbers;
    private List<String> header = List.of();

    private Table(TextFile file, Layout layout) throws IOException {
        this.file = file;
        this.layout = layout;
        this.skippedLines = layout.start() + (layout.oddHeader() ? 1L : 0L);
        for (int i = 0; i < skippedLines; i++) {
            file.reader().readLine();
        }
        this.parser = Layout.format(layout.delimiter()).parse(file.reader());
        this.records = parser.iterator();
        this.numbers = new Numbers(layout.delimiter() == ',');
        layout.lines().stream().skip(layout.start()).flatMap(List::stream).forEach(numbers::observe);
    }

    /**
     * Starts reading. The caller still closes the file.
     *
     * @param knownNames the names that a header may hold, in any spelling that {@link Names#fold} makes equal
     */
    public static Table read(TextFile file, Collection<String> knownNames) {
        Set<String> folded = knownNames.stream().map(Names::fold).collect(Collectors.toSet());
        return read(file, name -> folded.contains(Names.fold(name)));
    }

    /** Starts reading, with the caller's own test for the names that a header may hold. */
    public static Table read(TextFile file, Predicate<String> isKnownName) {
        try {
            String preview = file.peek(PREVIEW_CHARS);
            Layout layout = Layout.detect(preview.lines().limit(PREVIEW_LINES).toList(), isKnownName);
            Table table = new Table(file, layout);
            if (layout.oddHeader()) {
                table.header = layout.lines().get(layout.start());
            } else if (layout.hasHeader()) {
                Row names = table.next();
                table.header = names == null ? List.of() : names.cells();
            }
            return table;
        } catch (IOException e) {
            throw file.error(e);
        }
    }

    /** The columns' names as written; empty if the file has no header. */
    public List<String> header() {
        return header;
    }

    /** A column's name as written; empty if it has none. */
    public String name(int column) {
        return column < header.size() ? header.get(column) : "";
    }

    /** The number of cells in most of the first rows. */
    public int width() {
        return layout.usualWidth();
    }

    /** The lines above the header, or above the first row, that are not blank. */
    public IntStream skippedLines() {
        return IntStream.rangeClosed(1, layout.start())
                .filter(line -> !layout.lines().get(line - 1).isEmpty());
    }

    /** The column that an option names, or gives by its position from 1. */
    public int chosenColumn(String option, String choice) {
        if (!choice.matches("[0-9]{1,9}")) {
            String present = header.isEmpty() ? "the file has no header" : "the header is " + header;
            return column(choice).orElseThrow(() -> error(option + " is " + Names.quote(choice) + ", but " + present));
        }
        int position = Integer.parseInt(choice);
        int widest = layout.lines().stream()
                .skip(layout.start())
                .mapToInt(List::size)
                .max()
                .orElse(0);
        if (position < 1 || position > widest) {
            throw error(option + " is " + position + ", but the columns are 1 to " + widest);
        }
        return position - 1;
    }

    /** The column with the first of these names that the header holds. Two columns of that name are an error. */
    public OptionalInt column(String... names) {
        return Arrays.stream(names)
                .map(this::columnNamed)
                .flatMapToInt(OptionalInt::stream)
                .findFirst();
    }

    /** An error of the whole file. */
    public BadInputException error(String cause) {
        return new BadInputException(file.name() + ": " + cause);
    }

    /** An error at a column of the header. */
    public BadInputException headerError(int column, String cause) {
        return file.error(layout.start() + 1L, column + 1L, cause);
    }

    /** The next row that is not blank, or null at the end. */
    public @Nullable Row next() {
        while (true) {
            long line = skippedLines + parser.getCurrentLineNumber() + 1;
            try {
                if (!records.hasNext()) {
                    return null;
                }
            } catch (UncheckedIOException e) {
                throw unreadable(line, e);
            }
            List<String> cells = Layout.clean(records.next().toList());
            if (!cells.isEmpty()) {
                return new Row(file, header, numbers, line, cells);
            }
        }
    }

    private BadInputException unreadable(long line, UncheckedIOException problem) {
        if (problem.getCause() instanceof CSVException) {
            return new BadInputException(
                    file.name() + ", line " + line + ": a cell's quotes are not closed, or text follows them;"
                            + " write a quote inside a quoted cell as \"\"",
                    problem);
        }
        return file.error(new IOException(problem.getMessage(), problem));
    }

    private OptionalInt columnNamed(String name) {
        int[] found = IntStream.range(0, header.size())
                .filter(column -> Names.fold(header.get(column)).equals(Names.fold(name)))
                .toArray();
        if (found.length > 1) {
            throw headerError(found[1], name + " is also in column " + (found[0] + 1));
        }
        return Arrays.stream(found).findFirst();
    }
}
