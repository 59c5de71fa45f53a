package io.wpcs.app.solve;

import io.wpcs.app.command.BadInputException;
import io.wpcs.app.files.Row;
import io.wpcs.app.files.Table;
import io.wpcs.app.files.TextFile;
import io.wpcs.app.settings.Settings;
import io.wpcs.optimizer.Sensor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a table with a sensor in each row: one round, or one for each value of an accessPointId column. */
final class CsvRounds {
    private CsvRounds() {}

    static void read(TextFile file, Settings settings, Consumer<Round> rounds) {
        Table table = Table.read(file, CsvColumns::isKnown);
        CsvColumns columns = CsvColumns.of(file, table);
        Map<String, Map<String, Sensor>> byAccessPoint = new LinkedHashMap<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            row.requireWithinHeader();
            sensor(row, columns)
                    .addTo(byAccessPoint.computeIfAbsent(accessPointId(row, columns), id -> new LinkedHashMap<>()));
        }
        if (byAccessPoint.isEmpty()) {
            throw new BadInputException(file.name() + ": there are no sensors below the header");
        }
        byAccessPoint.forEach((id, sensors) -> rounds.accept(new Round(id, settings, List.copyOf(sensors.values()))));
    }

    private static String accessPointId(Row row, CsvColumns columns) {
        if (columns.accessPointId().isEmpty()) {
            return Round.UNNAMED;
        }
        int column = columns.accessPointId().getAsInt();
        if (row.text(column).isEmpty()) {
            throw row.error(column, "accessPointId is empty");
        }
        return row.text(column);
    }

    private static SensorDraft sensor(Row row, CsvColumns columns) {
        SensorDraft.Place idCell = cause -> row.error(columns.sensorId(), cause);
        String id = row.text(columns.sensorId());
        if (id.matches("(?i)(grand |sub)?totals?:?|sum|average")) {
            throw idCell.error(
                    "'" + id + "' looks like a row of totals, not a sensor; remove the row, or rename the sensor");
        }
        SensorDraft sensor = new SensorDraft(idCell);
        sensor.id(id, idCell);
        boolean eitherGain = columns.quantities()
                .keySet()
                .containsAll(List.of(SensorField.CHANNEL_GAIN, SensorField.CHANNEL_GAIN_DB));
        columns.quantities().forEach((field, column) -> {
            boolean mayBeEmpty = field.isOptional() || (eitherGain && field.quantity() == SensorField.CHANNEL_GAIN);
            if (!(mayBeEmpty && row.text(column).isEmpty())) {
                sensor.set(field, row.number(column), cause -> row.error(column, cause));
            }
        });
        return sensor;
    }
}
