package io.wpcs.app.tail;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wpcs.app.command.Spreadsheet;
import io.wpcs.app.command.Terminal;
import io.wpcs.operations.tail.PublicTopic;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.commons.csv.CSVFormat;

/**
 * Turns a topic's records, as JSON, into rows with a column for each field of its schema. A decision has a row for each
 * allocation, and a batch for each report. The fields of an inner record get its name before theirs, and any other list stays JSON.
 */
final class CsvRows {
    private static final String ROWS = "allocations";
    private static final String ROWS_OF_A_BATCH = "reports";
    private static final List<String> OF_DEAD_LETTERS = List.of(
            "reason",
            "detail",
            "topic",
            "partition",
            "offset",
            "key",
            "receivedAt",
            "size",
            "payload",
            "payloadBase64");

    /** Without it, Excel takes the file for one in the machine's own encoding. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final ObjectMapper mapper = new ObjectMapper();
    private final List<Column> columns = new ArrayList<>();

    private record Column(String name, JsonPointer field, boolean ofAllocation) {}

    CsvRows(PublicTopic topic) {
        topic.schema()
                .ifPresentOrElse(
                        schema -> addColumns(schema, "", false),
                        () -> OF_DEAD_LETTERS.forEach(name -> addColumn(name, false)));
        if (topic.isCompacted()) {
            addColumn("removed", false);
        }
    }

    String header() {
        return BYTE_ORDER_MARK + "writtenAtUtc,"
                + columns.stream().map(Column::name).collect(Collectors.joining(",")) + "\n";
    }

    /** Each with its line's end. Throws {@link JsonProcessingException} for a dead letter that is not JSON. */
    String of(String json, long writtenAtMs) throws JsonProcessingException {
        JsonNode record = mapper.readTree(json);
        StringBuilder rows = new StringBuilder();
        String list = record.has(ROWS) ? ROWS : ROWS_OF_A_BATCH;
        for (JsonNode item : record.has(list) ? record.get(list) : List.of(record)) {
            Stream<String> cells = columns.stream()
                    .map(column -> cell(
                            (column.ofAllocation() || item.has(column.name()) ? item : record).at(column.field())));
            rows.append(CSVFormat.DEFAULT.format(
                            Stream.concat(Stream.of(TIME.format(Instant.ofEpochMilli(writtenAtMs))), cells)
                                    .toArray()))
                    .append('\n');
        }
        return rows.toString();
    }

    private void addColumns(Schema record, String prefix, boolean ofAllocation) {
        for (Schema.Field field : record.getFields()) {
            if (field.name().equals(ROWS)) {
                addColumns(field.schema().getElementType(), "", true);
            } else if (field.schema().getType() == Schema.Type.RECORD) {
                addColumns(field.schema(), field.name() + ".", ofAllocation);
            } else {
                addColumn(prefix + field.name(), ofAllocation);
            }
        }
    }

    private void addColumn(String name, boolean ofAllocation) {
        columns.add(new Column(name, JsonPointer.compile("/" + name.replace('.', '/')), ofAllocation));
    }

    private static String cell(JsonNode value) {
        if (value.isTextual()) {
            // A line's end is safe inside quotes; what could steer a terminal, or end the file, is not.
            return Arrays.stream(Spreadsheet.text(value.textValue()).split("\n", -1))
                    .map(Terminal::printable)
                    .collect(Collectors.joining("\n"));
        }
        return value.isMissingNode() || value.isNull() ? "" : Terminal.printable(value.toString());
    }
}
