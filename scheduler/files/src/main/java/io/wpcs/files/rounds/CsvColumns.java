package io.wpcs.files.rounds;

import static io.wpcs.files.rounds.SensorDraft.ID;
import static io.wpcs.files.rounds.SensorDraft.PROFILE;

import io.wpcs.files.Names;
import io.wpcs.files.Table;
import io.wpcs.files.TextFile;
import io.wpcs.files.profile.FieldNames;
import io.wpcs.planner.SensorField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * What the columns of a table of sensors mean. An unrelated column, such as notes, is ignored with a warning; one that
 * may be meant for a quantity is refused, since ignoring it would change the result.
 *
 * @param shortReports whether profiles may give the constants
 */
record CsvColumns(
        int sensorId,
        OptionalInt accessPointId,
        OptionalInt profile,
        Map<SensorField, Integer> fields,
        boolean shortReports) {
    private static final String ACCESS_POINT_ID = "accessPointId";
    private static final List<String> TEXT_COLUMNS = List.of(ID, ACCESS_POINT_ID, PROFILE);
    private static final int SHORTEST_ABBREVIATION = 5;

    /** Ordinary words, which are close to the name of a quantity but say nothing of them. */
    private static final List<String> UNRELATED =
            List.of("radio", "ratio", "beam", "teams", "lead", "leads", "horizon");

    static boolean isKnown(String name) {
        return FieldNames.find(name).isPresent()
                || TEXT_COLUMNS.stream().map(Names::fold).anyMatch(Names.fold(name)::equals);
    }

    static CsvColumns of(TextFile file, Table table, RoundInputs inputs) {
        if (table.header().stream().noneMatch(CsvColumns::isKnown)) {
            throw file.error(
                    1, 1, "expected JSON, or a CSV header with the columns " + String.join(", ", required(false)));
        }
        CsvColumns columns = find(table, inputs);
        List<String> ignored = columns.refuseOrIgnoreUnknown(table, inputs);
        List<String> missing = columns.missing();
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
        if (columns.profile.isEmpty() && table.column(PROFILE).isPresent()) {
            inputs.notes().accept(file.name() + ": ignoring the column profile, since no --profiles are given");
        } else if (!inputs.profiles().isEmpty() && !columns.shortReports) {
            inputs.notes()
                    .accept(file.name() + ": no sensor uses --profiles; add a column profile, or set defaultProfile");
        }
        return columns;
    }

    /** With every constant in the table, no profiles and no slots, a column called profile is the user's own. */
    private static CsvColumns find(Table table, RoundInputs inputs) {
        Map<SensorField, Integer> fields = new LinkedHashMap<>();
        for (int column = 0; column < table.header().size(); column++) {
            Optional<SensorField> field = FieldNames.find(table.name(column)).filter(inputs::uses);
            Integer earlier = field.isPresent() ? fields.put(field.get(), column) : null;
            if (earlier != null) {
                throw table.headerError(column, field.get().key() + " is also in column " + (earlier + 1));
            }
        }
        int sensorId = table.column(ID).orElse(-1);
        OptionalInt accessPointId = table.column(ACCESS_POINT_ID);
        boolean byDefault = inputs.rules().defaults().reports().defaultProfile() != null;
        CsvColumns full = new CsvColumns(sensorId, accessPointId, OptionalInt.empty(), fields, byDefault);
        boolean paper = !byDefault
                && inputs.profiles().isEmpty()
                && inputs.rules().defaults().accessPoint().beams() == 0;
        return table.column(PROFILE).isEmpty() || (paper && full.missing().isEmpty())
                ? full
                : new CsvColumns(sensorId, accessPointId, table.column(PROFILE), fields, true);
    }

    /** Whether something else can stand in for an empty cell: a default, a profile, or the other column of gains. */
    boolean mayBeEmpty(SensorField field) {
        return field.isGain()
                ? fields.keySet().stream().filter(SensorField::isGain).count() > 1
                : shortReports || !field.required();
    }

    private List<String> missing() {
        return required(shortReports).stream().filter(name -> !has(name)).toList();
    }

    private List<String> refuseOrIgnoreUnknown(Table table, RoundInputs inputs) {
        List<String> unknown = table.header().stream()
                .filter(name -> !name.isEmpty()
                        && !FieldNames.find(name).map(inputs::uses).orElse(isKnown(name)))
                .toList();
        for (String name : unknown) {
            objection(name, inputs).ifPresent(cause -> {
                throw table.headerError(table.header().indexOf(name), cause);
            });
        }
        return unknown.stream().map(Names::quote).toList();
    }

    private Optional<String> objection(String name, RoundInputs inputs) {
        if (UNRELATED.contains(Names.fold(name))) {
            return Optional.empty();
        }
        for (String key : inputs.keys()) {
            if (Names.resembles(name, key) || Names.fold(name).startsWith(Names.fold(key))) {
                return Optional.of(key + " belongs to the access point: remove the column " + Names.quote(name)
                        + ", and give --set " + key + "=VALUE");
            }
        }
        Stream<String> texts = TEXT_COLUMNS.stream()
                .filter(known ->
                        !known.equals(PROFILE) || shortReports || !missing().isEmpty());
        List<String> candidates = Stream.concat(
                        texts, SensorField.ALL.stream().filter(inputs::uses).map(SensorField::key))
                .filter(known -> Names.resembles(name, known) || (!has(known) && mayStandFor(name, known)))
                .toList();
        return Names.nearest(name, candidates)
                .map(known -> "unknown column " + Names.quote(name) + "; did you mean " + known
                        + "? Values are in SI units; remove the column if it is something else");
    }

    private boolean has(String name) {
        return switch (name) {
            case ID -> sensorId >= 0;
            case ACCESS_POINT_ID -> accessPointId.isPresent();
            case PROFILE -> profile.isPresent();
            default -> {
                SensorField field = FieldNames.find(name).orElseThrow();
                yield field.isGain()
                        ? fields.keySet().stream().anyMatch(SensorField::isGain)
                        : fields.containsKey(field);
            }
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

    private static List<String> required(boolean shortReports) {
        Stream<String> quantities = SensorField.ALL.stream()
                .filter(field -> field.required() && (field.isGain() || !shortReports))
                .map(SensorField::key);
        return Stream.concat(Stream.of(ID), quantities).toList();
    }
}
