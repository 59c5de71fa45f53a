package io.wpcs.files;

import java.util.List;
import java.util.function.Predicate;

/** The values of {@code --where COLUMN=VALUE}: keeps the rows that meet them all. 915 and 915.0 are one value. */
public final class RowFilter implements Predicate<Row> {
    private final List<Condition> conditions;

    private record Condition(int column, String value) {
        boolean holds(Row row) {
            return row.text(column).equals(value)
                    || (Numbers.isNumber(row.text(column))
                            && value.matches("-?\\d+(\\.\\d+)?")
                            && row.number(column) == Double.parseDouble(value));
        }
    }

    /** Refuses a condition that has no '=', or names no column of the table. */
    public RowFilter(Table table, List<String> conditions) {
        this.conditions = conditions.stream().map(text -> parse(table, text)).toList();
    }

    @Override
    public boolean test(Row row) {
        return conditions.stream().allMatch(condition -> condition.holds(row));
    }

    private static Condition parse(Table table, String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw new BadInputException("--where needs COLUMN=VALUE, not " + Names.quote(text));
        }
        return new Condition(table.chosenColumn("--where", Names.strip(sides[0])), Names.strip(sides[1]));
    }
}
