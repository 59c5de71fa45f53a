package io.wpcs.files.profile;

import io.wpcs.files.Names;
import io.wpcs.files.Row;
import io.wpcs.files.Table;
import io.wpcs.files.TextFile;
import io.wpcs.optimizer.Harvester;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Reads a table of profiles. One with a curve has a row for each point, and its constants in any of them.
 *
 * @param constants the column of each
 */
record ProfileCsv(int name, Map<String, Integer> constants, OptionalInt inputDbm, OptionalInt efficiency) {
    private static final List<String> OTHER_COLUMNS = Stream.concat(
                    Stream.of("name", "profile"), ProfileJson.POINT_FIELDS.stream())
            .map(Names::fold)
            .toList();

    static Map<String, ProfileEdit> read(TextFile file) {
        Table table = Table.read(
                file,
                name -> OTHER_COLUMNS.contains(Names.fold(name))
                        || FieldNames.find(name).isPresent());
        ProfileCsv columns = columns(file.name(), table);
        Map<String, List<Row>> byName = new LinkedHashMap<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            row.requireWithinHeader();
            if (row.text(columns.name).isEmpty()) {
                throw row.error(columns.name, "a profile's name is empty");
            }
            byName.computeIfAbsent(row.text(columns.name), first -> new ArrayList<>())
                    .add(row);
        }
        Map<String, ProfileEdit> profiles = new LinkedHashMap<>();
        byName.forEach((name, rows) -> profiles.put(name, columns.profile(rows)));
        return profiles;
    }

    private static ProfileCsv columns(String file, Table table) {
        int name = table.column("profile", "name")
                .orElseThrow(() -> table.error("expected profiles in JSON, or a CSV header with the column profile"));
        Map<String, Integer> constants = new LinkedHashMap<>();
        for (int i = 0; i < table.header().size(); i++) {
            int column = i;
            if (table.name(i).isEmpty() || OTHER_COLUMNS.contains(Names.fold(table.name(i)))) {
                continue;
            }
            if (!mayBeAKey(table.name(i))) {
                LoggerFactory.getLogger(ProfileCsv.class)
                        .warn("{}: ignoring the unknown column {}", file, Names.quote(table.name(i)));
            } else {
                String key = ProfileEdit.key(table.name(i), cause -> table.headerError(column, cause));
                if (key.equals(ProfileEdit.HARVESTER)) {
                    throw table.headerError(
                            i, "give a curve as a row for each point, in the columns inputDbm and efficiency");
                }
                if (constants.put(key, i) != null) {
                    throw table.headerError(i, key + " is given twice");
                }
            }
        }
        ProfileCsv columns = new ProfileCsv(name, constants, table.column("inputDbm"), table.column("efficiency"));
        if (columns.inputDbm.isPresent() != columns.efficiency.isPresent()) {
            throw table.headerError(0, "a curve needs both of the columns inputDbm and efficiency");
        }
        columns.efficiency.stream()
                .filter(column -> table.name(column).contains("%"))
                .forEach(column -> {
                    throw table.headerError(column, "efficiency must be a fraction here; 44% is 0.44");
                });
        return columns;
    }

    /** Whether it is close to a key, or shares a word with one, as {@code Radio power (mW)} does. */
    private static boolean mayBeAKey(String column) {
        String folded = Names.fold(column);
        return Stream.concat(ProfileEdit.KEYS.stream(), ProfileJson.POINT_FIELDS.stream())
                .anyMatch(key -> Names.resembles(column, key)
                        || Stream.of(key.split("(?=\\p{Lu})"))
                                .anyMatch(word -> !word.equals("Per") && folded.contains(Names.fold(word))));
    }

    private ProfileEdit profile(List<Row> rows) {
        ProfileEdit edit = new ProfileEdit();
        constants.forEach((key, column) -> {
            List<Row> given =
                    rows.stream().filter(row -> !row.text(column).isEmpty()).toList();
            for (Row row : given) {
                if (row.number(column) != given.get(0).number(column)) {
                    throw row.error(
                            column,
                            key + " differs from this profile's in line "
                                    + given.get(0).line());
                }
                edit.set(key, row.number(column), row.place(column));
            }
        });
        if (inputDbm.isPresent()) {
            addCurve(rows, edit, inputDbm.getAsInt(), efficiency.getAsInt());
        }
        return edit;
    }

    private static void addCurve(List<Row> rows, ProfileEdit edit, int input, int share) {
        List<Harvester.Point> points = rows.stream()
                .filter(row -> !row.text(input).isEmpty() || !row.text(share).isEmpty())
                .map(row -> ProfileJson.point(row.number(input), row.number(share), row.place(share)))
                .toList();
        if (!points.isEmpty()) {
            edit.setCurve(points, rows.get(0).place(input));
        }
    }
}
