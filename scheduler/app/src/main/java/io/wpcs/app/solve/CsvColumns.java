package io.wpcs.app.solve;

import io.wpcs.app.files.Names;
import io.wpcs.app.files.Table;
import io.wpcs.app.files.TextFile;
import io.wpcs.app.settings.Settings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * What the columns of a table of sensors mean. An unrelated column, such as notes, is ignored with a warning; one that
 * may be meant for a quantity is refused, since ignoring it would change the result.
 */
record CsvColumns(int sensorId, OptionalInt accessPointId, Map<SensorField, Integer> quantities) {
    private static final String ACCESS_POINT_ID = "accessPointId";
    private static final int SHORTEST_ABBREVIATION = 5;

    static boolean isKnown(String name) {
        return SensorField.find(name).isPresent() || isId(name);
    }

    static CsvColumns of(TextFile file, Table table) {
        List<String> header = table.header();
        if (header.stream().noneMatch(CsvColumns::isKnown)) {
            throw file.error(1, 1, "expected JSON, or a CSV header with the columns " + String.join(", ", required()));
        }
        Map<SensorField, Integer> quantities = new EnumMap<>(SensorField.class);
        for (int column = 0; column < header.size(); column++) {
            Optional<SensorField> field = SensorField.find(header.get(column));
            Integer earlier = field.isPresent() ? quantities.put(field.get(), column) : null;
            if (earlier != null) {
                throw table.headerError(column, field.get().label() + " is also in column " + (earlier + 1));
            }
        }
        CsvColumns columns =
                new CsvColumns(table.column(SensorField.ID).orElse(-1), table.column(ACCESS_POINT_ID), quantities);
        List<String> ignored = columns.refuseOrIgnoreUnknown(table);
        List<String> missing =
                required().stream().filter(name -> !columns.has(name)).toList();
        if (!missing.isEmpty()) {
            throw table.headerError(
                    0,
                    "the header has no column " + String.join(", ", missing)
                            + (ignored.isEmpty() ? "" : "; its unknown columns are " + String.join(", ", ignored)));
        }
        if (!ignored.isEmpty()) {
            LoggerFactory.getLogger(CsvColumns.class)
                    .warn("{}: ignoring the unknown columns {}", file.name(), String.join(", ", ignored));
        }
        return columns;
    }

    private List<String> refuseOrIgnoreUnknown(Table table) {
        List<String> unknown = table.header().stream()
                .filter(name -> !name.isEmpty() && !isKnown(name))
                .toList();
        for (String name : unknown) {
            objection(name).ifPresent(cause -> {
                throw table.headerError(table.header().indexOf(name), cause);
            });
        }
        return unknown.stream().map(Names::quote).toList();
    }

    private Optional<String> objection(String name) {
        for (String key : Settings.accessPointKeys()) {
            if (Names.resembles(name, key) || Names.fold(name).startsWith(Names.fold(key))) {
                return Optional.of(key + " belongs to the access point: remove the column " + Names.quote(name)
                        + ", and give --set " + key + "=VALUE");
            }
        }
        List<String> candidates = Stream.concat(SensorField.NAMES.stream(), Stream.of(ACCESS_POINT_ID))
                .filter(known -> Names.resembles(name, known) || (!has(known) && mayStandFor(name, known)))
                .toList();
        return Names.nearest(name, candidates)
                .map(known -> "unknown column " + Names.quote(name) + "; did you mean " + known
                        + "? Values are in SI units; remove the column if it is something else");
    }

    private boolean has(String name) {
        return switch (name) {
            case SensorField.ID -> sensorId >= 0;
            case ACCESS_POINT_ID -> accessPointId.isPresent();
            default ->
                quantities.keySet().stream()
                        .anyMatch(field -> field.quantity()
                                == SensorField.find(name).orElseThrow().quantity());
        };
    }

    /** A known name with more words, as in maxTransmitPowerDbm, or with fewer letters, as in maxTxPower. */
    private static boolean mayStandFor(String name, String known) {
        String given = Names.fold(name);
        String full = Names.fold(known);
        String spelledOut = given.replace("tx", "transmit");
        return (given.length() >= SHORTEST_ABBREVIATION && isSubsequence(spelledOut, full))
                || isSubsequence(full, spelledOut);
    }

    private static boolean isSubsequence(String part, String whole) {
        int found = 0;
        for (int i = 0; i < whole.length() && found < part.length(); i++) {
            found += whole.charAt(i) == part.charAt(found) ? 1 : 0;
        }
        return found == part.length();
    }

    private static boolean isId(String name) {
        String folded = Names.fold(name);
        return folded.equals(Names.fold(SensorField.ID)) || folded.equals(Names.fold(ACCESS_POINT_ID));
    }

    private static List<String> required() {
        return SensorField.NAMES.stream()
                .filter(name -> SensorField.find(name)
                        .map(field -> !field.isOptional() && field.quantity() == field)
                        .orElse(true))
                .toList();
    }
}
