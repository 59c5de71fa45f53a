package io.wpcs.files;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** One row of a {@link Table}. */
public final class Row {
    private static final Set<String> NO_VALUE = Set.of("", "-", "nan", "na", "n/a", "#n/a", "null", "none");

    private final TextFile file;
    private final List<String> header;
    private final Numbers numbers;
    private final long line;
    private final List<String> cells;

    Row(TextFile file, List<String> header, Numbers numbers, long line, List<String> cells) {
        this.file = file;
        this.header = header;
        this.numbers = numbers;
        this.line = line;
        this.cells = cells;
    }

    /** The line of the file on which the row starts, from 1. */
    public long line() {
        return line;
    }

    /** The cells, without the spaces around them. */
    public List<String> cells() {
        return cells;
    }

    /** A cell's text; empty if the row ends before it. */
    public String text(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether a cell is empty, or holds a mark such as NaN or n/a. */
    public boolean hasNoValue(int column) {
        return NO_VALUE.contains(text(column).toLowerCase(Locale.ROOT));
    }

    /**
     * A cell's number, which is finite.
     *
     * @throws BadInputException if the cell holds none, or an ambiguous one
     */
    public double number(int column) {
        return number(column, List.of());
    }

    /** The same, where one of these spellings of its unit may follow the number. */
    public double number(int column, List<String> units) {
        if (column >= cells.size()) {
            throw error(
                    column,
                    name(column) + " is missing: the row ends with " + Names.quote(cells.get(cells.size() - 1)));
        }
        try {
            return numbers.parse(
                    withoutUnit(text(column), units),
                    warning ->
                            LoggerFactory.getLogger(Row.class).warn("{}: {}", file.place(line, column + 1L), warning));
        } catch (NumberFormatException e) {
            throw new BadInputException(file.place(line, column + 1L) + ": " + name(column) + " " + e.getMessage(), e);
        }
    }

    /**
     * Checks that no value stands to the right of the header's last name, which would mean that cells have shifted.
     *
     * @throws BadInputException if one does
     */
    public void requireWithinHeader() {
        for (int column = cells.size() - 1; column >= 0 && !header.isEmpty(); column--) {
            if (column < header.size() && !header.get(column).isEmpty()) {
                return;
            }
            if (!cells.get(column).isEmpty()) {
                throw error(
                        column,
                        "the row has more cells than the header; quote any cell that holds the delimiter, such as a number with a comma");
            }
        }
    }

    /** A cell's place, which does not hold on to the row. */
    public Place place(int column) {
        TextFile in = file;
        long at = line;
        return cause -> in.error(at, column + 1L, cause);
    }

    /** An error at a cell. */
    public BadInputException error(int column, String cause) {
        return file.error(line, column + 1L, cause);
    }

    private static String withoutUnit(String cell, List<String> units) {
        for (String unit : units) {
            int start = cell.length() - unit.length();
            if (start > 0 && cell.regionMatches(true, start, unit, 0, unit.length())) {
                String number = Names.strip(cell.substring(0, start));
                if (Numbers.isNumber(number)) {
                    return number;
                }
            }
        }
        return cell;
    }

    private String name(int column) {
        return column < header.size() && !header.get(column).isEmpty() ? header.get(column) : "the cell";
    }
}
