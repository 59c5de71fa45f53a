package io.wpcs.files.profile;

import io.wpcs.files.Names;
import io.wpcs.files.Table;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which columns of a curve's file hold what, counted from 0. Any others are ignored. */
record CurveColumns(int input, int efficiency, OptionalInt frequency) {
    // The patterns are for folded names.
    private static final String UNIT = "(in)?(dbm|dbw|[muµμnp]?w|(milli|micro)?watts?)?";
    private static final Pattern INPUT = Pattern.compile(
            "(rf)?(power|pwr|p)?(input|in|level|incident|received|available|rf|rx)(rf)?(power|pwr)?(level)?" + UNIT);
    private static final Pattern ANY_POWER = Pattern.compile("(power|pwr|p)" + UNIT + "|dbm");
    private static final Pattern EFFICIENCY = Pattern.compile(".*effic.*|(eff|pce|eta|η)(pct|percent|frac.*|\\d+.*)?");
    private static final Pattern FREQUENCY = Pattern.compile("freq(uency)?(in)?([kmg]?hz)?|f?[kmg]hz");

    static boolean isKnown(String name) {
        return Stream.of(INPUT, ANY_POWER, EFFICIENCY, FREQUENCY).anyMatch(pattern -> matches(pattern, name));
    }

    /** A file with no header and two columns holds the input, then the efficiency. */
    static CurveColumns find(Table table, CurveOptions options) {
        Pattern input = named(table, INPUT).isEmpty() ? ANY_POWER : INPUT;
        CurveColumns columns = new CurveColumns(
                required(table, "--input-column", options.inputColumn, input, 0),
                required(table, "--efficiency-column", options.efficiencyColumn, EFFICIENCY, 1),
                named(table, FREQUENCY).stream().mapToInt(Integer::intValue).findFirst());
        if (columns.input == columns.efficiency) {
            throw table.error("column " + (columns.input + 1) + " cannot hold both the input and the efficiency");
        }
        if (options.frequency != null && columns.frequency.isEmpty()) {
            throw table.error("--frequency needs a column such as frequency_mhz; --where picks rows by any other");
        }
        return columns;
    }

    private static int required(Table table, String option, @Nullable String choice, Pattern names, int usual) {
        if (choice != null) {
            return table.chosenColumn(option, choice);
        }
        if (table.header().isEmpty() && table.width() == 2) {
            return usual;
        }
        List<Integer> found = named(table, names);
        if (found.size() == 1) {
            return found.get(0);
        }
        String what = usual == 0 ? "the input power" : "the efficiency";
        if (found.isEmpty()) {
            String header = table.header().isEmpty() ? "there is no header" : "the header is " + table.header();
            throw table.error("no column is known to hold " + what + ", and " + header + "; name it with " + option);
        }
        throw table.error("several columns may hold " + what + ": "
                + found.stream().map(table::name).toList() + "; choose with " + option);
    }

    private static List<Integer> named(Table table, Pattern names) {
        return IntStream.range(0, table.header().size())
                .filter(column -> matches(names, table.name(column)))
                .boxed()
                .toList();
    }

    private static boolean matches(Pattern pattern, String name) {
        return pattern.matcher(Names.fold(name)).matches();
    }
}
