package io.wpcs.files.rounds;

import io.wpcs.files.Place;
import io.wpcs.files.Row;
import io.wpcs.files.Table;
import io.wpcs.files.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a table with a sensor in each row: one round, or one for each value of an accessPointId column. */
final class CsvRounds {
    private CsvRounds() {}

    static void read(TextFile file, RoundInputs inputs, Consumer<FileRound> rounds) {
        Table table = Table.read(file, CsvColumns::isKnown);
        CsvColumns columns = CsvColumns.of(file, table, inputs);
        Map<String, List<SensorDraft>> byAccessPoint = new LinkedHashMap<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            row.requireWithinHeader();
            SensorDraft sensor = sensor(row, columns);
            byAccessPoint
                    .computeIfAbsent(accessPointId(row, columns), id -> new ArrayList<>())
                    .add(sensor);
        }
        if (byAccessPoint.isEmpty()) {
            throw table.error("there are no sensors below the header");
        }
        // Every fault shows before the first result does.
        RoundAssembler assembler = new RoundAssembler(false);
        byAccessPoint.entrySet().stream()
                .map(round -> assembler.next(
                        round.getKey(), null, inputs.rules().defaults(), inputs.profiles(), round.getValue()))
                .toList()
                .forEach(rounds);
    }

    private static String accessPointId(Row row, CsvColumns columns) {
        if (columns.accessPointId().isEmpty()) {
            return RoundAssembler.UNNAMED;
        }
        int column = columns.accessPointId().getAsInt();
        if (row.text(column).isEmpty()) {
            throw row.error(column, "accessPointId is empty");
        }
        return row.text(column);
    }

    private static SensorDraft sensor(Row row, CsvColumns columns) {
        Place idCell = row.place(columns.sensorId());
        String id = row.text(columns.sensorId());
        if (id.matches("(?i)(grand |sub)?totals?:?|sum|average")) {
            throw idCell.error(
                    "'" + id + "' looks like a row of totals, not a sensor; remove the row, or rename the sensor");
        }
        SensorDraft sensor = new SensorDraft(idCell);
        sensor.id(id, idCell);
        columns.profile().stream()
                .filter(column -> !row.text(column).isEmpty())
                .forEach(column -> sensor.profile(row.text(column), row.place(column)));
        columns.fields().forEach((field, column) -> {
            if (!(row.text(column).isEmpty() && columns.mayBeEmpty(field))) {
                sensor.set(field, row.number(column), row.place(column));
            }
        });
        return sensor;
    }
}
