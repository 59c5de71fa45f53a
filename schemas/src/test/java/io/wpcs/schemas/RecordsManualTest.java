package io.wpcs.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wpcs.schemas.internal.Versions;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.SensorAllocation;
import io.wpcs.schemas.v2.SensorFeedback;
import io.wpcs.schemas.v3.BatchReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds docs/records.md to the schemas. A failure prints the table to put there. */
class RecordsManualTest {
    /** The section that describes most of a record's fields, which its own table then only names. */
    private static final Map<String, String> DESCRIBED_IN =
            Map.of("SensorFeedback", "DeviceProfile", "AccessPointSettings", "Settings", "RoundSettings", "Settings");

    private static String manual;

    @BeforeAll
    static void readManual() throws IOException {
        manual = Files.readString(Path.of("../docs/records.md"));
    }

    static List<String> tables() {
        Set<Schema> records = new LinkedHashSet<>();
        Map<String, Schema> newest = new LinkedHashMap<>();
        Versions.all().forEach(schema -> newest.put(schema.getName(), schema));
        newest.values().forEach(schema -> collect(schema, records));
        // Its fields are those of a single report.
        records.remove(BatchReport.getClassSchema());
        return records.stream().map(RecordsManualTest::table).toList();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("tables")
    void eachRecordHasTheTableOfItsSchema(String table) {
        assertThat(manual + "\n")
                .withFailMessage("docs/records.md lacks:%n%s", table)
                .contains(table + "\n");
    }

    @Test
    void theSamplesAreRecordsAndTheDecisionAddsUp() {
        List<byte[]> samples = Pattern.compile("(?s)```json\n(.*?)```")
                .matcher(manual)
                .results()
                .map(block -> Samples.bytes(block.group(1)))
                .toList();
        SensorFeedback report = Codecs.defaults().reader(SensorFeedback.class).read(samples.get(0));
        DeviceProfile profile = Codecs.defaults().reader(DeviceProfile.class).read(samples.get(1));
        AllocationDecision decision =
                Codecs.defaults().reader(AllocationDecision.class).read(samples.get(2));

        assertThat(report.getProfile()).isEqualTo(profile.getName());
        assertThat(decision.getAllocations())
                .extracting(SensorAllocation::getSensorId)
                .contains(report.getSensorId());
        for (SensorAllocation allocation : decision.getAllocations()) {
            double joulesInOneSecond = allocation.getCharging().stream()
                    .mapToDouble(slot -> slot.getDuration() * slot.getPower())
                    .sum();
            assertThat(allocation.getBeamPower()).isCloseTo(joulesInOneSecond, within(2e-3));
        }
    }

    private static void collect(Schema schema, Set<Schema> records) {
        switch (schema.getType()) {
            case UNION -> collect(schema.getTypes().get(1), records);
            case ARRAY -> collect(schema.getElementType(), records);
            case RECORD -> {
                records.add(schema);
                schema.getFields().forEach(field -> collect(field.schema(), records));
            }
            default -> {}
        }
    }

    private static int since(Schema record, Schema.Field field) {
        return IntStream.rangeClosed(1, Versions.newest())
                .filter(version -> {
                    Set<Schema> records = new LinkedHashSet<>();
                    Versions.changedIn(version).forEach(schema -> collect(schema, records));
                    return records.stream()
                            .anyMatch(one ->
                                    one.getName().equals(record.getName()) && one.getField(field.name()) != null);
                })
                .findFirst()
                .orElseThrow();
    }

    private static String table(Schema record) {
        StringBuilder table = new StringBuilder("# " + record.getName() + "\n\n" + record.getDoc() + "\n\n");
        table.append("| Field | Type | Since | Meaning |\n|---|---|---|---|\n");
        String other = DESCRIBED_IN.get(record.getName());
        String described =
                other == null ? "" : manual.split("\n## " + other + "\n", 2)[1].split("\n#", 2)[0];
        Map<Integer, List<String>> named = new TreeMap<>();
        for (Schema.Field field : record.getFields()) {
            if (described.contains("\n| `" + field.name() + "` |")) {
                named.computeIfAbsent(since(record, field), version -> new ArrayList<>())
                        .add("`" + field.name() + "`");
            } else {
                table.append("| `%s` | %s | v%d | %s |\n"
                        .formatted(field.name(), type(field.schema()), since(record, field), field.doc()));
            }
        }
        named.forEach((version, names) ->
                table.append("| %s | | v%d | See %s |\n".formatted(String.join(", ", names), version, other)));
        return table.toString();
    }

    private static String type(Schema schema) {
        return switch (schema.getType()) {
            case UNION -> type(schema.getTypes().get(1)) + "?";
            case ARRAY -> "list of " + type(schema.getElementType());
            case ENUM -> "`" + String.join("`, `", schema.getEnumSymbols()) + "`";
            default -> schema.getLogicalType() == null ? schema.getName() : "time";
        };
    }
}
