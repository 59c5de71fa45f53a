package io.wpcs.schemas;

import static io.wpcs.schemas.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.SensorFeedback;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's schemas, from schemaDir (AVRO) and from a registry (CONFLUENT), meet the same rules as JSON. */
@ParameterizedClass
@EnumSource(names = {"AVRO", "CONFLUENT"})
class ForeignSchemasTest {
    private static final long MILLIS = 1_750_000_000_100L;
    private static final Instant TIME = Instant.ofEpochMilli(MILLIS);
    private static final String OPTIONAL = "['null','double']";

    @Parameter
    WireFormat framing;

    @RegisterExtension
    final StandInRegistry registry = new StandInRegistry();

    /** The type is Avro's JSON, with single quotes. */
    record Field(String name, String type, Object value) {}

    @Test
    void aNullableTimestampIsRead() {
        SensorFeedback report = readCase(SensorFeedback.class, "k1-nullable-timestamp");

        assertThat(report.getTimestamp()).isEqualTo(TIME);
        assertThat(report.getEnergyPerCycle()).isEqualTo(5e-14);
    }

    @Test
    void aRenamedCapIsRefusedByName() {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() -> readCase(SensorFeedback.class, "k2-renamed-cap"))
                .withMessage("unknown field max_transmit_power; did you mean maxTransmitPower?")
                .satisfies(fault -> assertThat(fault.accessPointId()).hasValue("k2"))
                .satisfies(fault -> assertThat(fault.sensorId()).hasValue("s1"));
    }

    @Test
    void settingsInUpperCaseAreRefusedByName() {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() -> readCase(AccessPointSettings.class, "k3-upper-case-settings"))
                .withMessage("unknown field POWERBUDGET; did you mean powerBudget?");
    }

    static Stream<Arguments> readable() {
        ByteBuffer decimal = ByteBuffer.wrap(BigInteger.valueOf(-3150).toByteArray());
        return Stream.of(
                arguments(new Field("timestamp", "'long'", MILLIS), TIME),
                arguments(new Field("timestamp", "'double'", (double) MILLIS), TIME),
                arguments(new Field("timestamp", "'string'", "2025-06-15T15:06:40.1Z"), TIME),
                arguments(new Field("timestamp", time("timestamp-micros"), MILLIS * 1000 + 999), TIME),
                arguments(new Field("timestamp", "[" + time("timestamp-nanos") + ",'null']", MILLIS * 1_000_000), TIME),
                arguments(new Field("sensorId", "'long'", 4711L), "4711"),
                arguments(new Field("sensorId", "'bytes'", ByteBuffer.wrap(Samples.bytes("é"))), "é"),
                arguments(new Field("sensorId", "{'type':'string','logicalType':'uuid'}", "0-1"), "0-1"),
                arguments(new Field("maxTransmitPower", "'double'", 0.25), 0.25),
                arguments(new Field("maxTransmitPower", "['float','null']", 0.25f), 0.25),
                arguments(new Field("maxTransmitPower", "['string','int']", 2), 2.0),
                arguments(new Field("maxTransmitPower", "['null','string']", null), null),
                arguments(new Field("expectedSensors", "'long'", 12L), 12),
                arguments(
                        new Field(
                                "channelGainDb",
                                "{'type':'bytes','logicalType':'decimal','precision':6,'scale':2}",
                                decimal),
                        -31.5));
    }

    @ParameterizedTest
    @MethodSource("readable")
    void aFieldOfAnotherTypeIsReadIfItsMeaningIsPlain(Field field, Object expected) {
        assertThat(report(field).get(field.name())).isEqualTo(expected);
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                arguments(new Field("timestamp", "['null','long']", null), "timestamp is missing"),
                arguments(new Field("timestamp", time("local-timestamp-millis"), MILLIS), "local-timestamp-millis"),
                arguments(new Field("timestamp", "{'type':'int','logicalType':'date'}", 20_000), "logical type date"),
                arguments(new Field("timestamp", "{'type':'int','logicalType':'time-millis'}", 9), "time-millis"),
                arguments(new Field("sensorId", "'bytes'", ByteBuffer.wrap(new byte[] {-1})), "sensorId must be"),
                arguments(new Field("maxTransmitPower", "'string'", "0.1"), "maxTransmitPower must be a number"),
                arguments(new Field("maxTransmitPower", time("timestamp-millis"), 1L), "an Avro timestamp"),
                arguments(new Field("expectedSensors", "'long'", 1L << 32), "expectedSensors must be a whole"),
                arguments(new Field("MAX_TRANSMIT_POWER", OPTIONAL, 0.1), "did you mean maxTransmitPower"),
                arguments(new Field("maxTransmitPwr", "'float'", 0.1f), "did you mean maxTransmitPower"),
                arguments(new Field("radio_power", OPTIONAL, 0.1), "did you mean radioPower"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void anyOtherIsRefusedByName(Field field, String words) {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(() -> report(field))
                .withMessageContaining(words)
                .satisfies(fault -> assertThat(fault.reason()).isEqualTo(RejectionReason.INVALID))
                .satisfies(fault -> assertThat(fault.accessPointId()).hasValue("dock"));
    }

    @Test
    void aReportMayCarryFieldsOfItsOwnAndNullsOfAnyName() {
        SensorFeedback report = report(
                new Field("tags", "{'type':'map','values':{'type':'array','items':'int'}}", Map.of("a", List.of(1))),
                new Field("day", "{'type':'int','logicalType':'date'}", 20_000),
                new Field("max_transmit_power", OPTIONAL, null));

        assertThat(report).isEqualTo(report());
    }

    @Test
    void aRenamedFieldIsKnownByItsAlias() {
        assertThat(report(new Field("cap", "'double','aliases':['maxTransmitPower']", 0.25))
                        .getMaxTransmitPower())
                .isEqualTo(0.25);
    }

    @ParameterizedTest
    @ValueSource(classes = {AccessPointSettings.class, DeviceProfile.class})
    void settingsAndProfilesAreNeverEmptiedByARecordThatMeansSomethingElse(Class<SpecificRecord> type) {
        String name = type.getSimpleName();

        assertRefused(() -> read(type, name, new Field("watts", OPTIONAL, 1.0)), "unknown field watts");
        assertRefused(() -> read(type, "Heartbeat", new Field("uptime", OPTIONAL, null)), "Heartbeat, not " + name);
        assertRefused(() -> read(type, "Hello", new Field("accessPointId", "'string'", "a")), "Hello, not " + name);
        assertRefused(() -> read(type, "Empty"), "Empty, not " + name);
        assertRefused(() -> read(type, parse("{'type':'map','values':'double'}"), Map.of()), "map, not " + name);
        assertRefused(() -> read(type, parse("'null'"), null), "it is null");
        assertRefused(
                () -> read(type, Samples.feedback().getSchema(), Samples.write(Codecs.defaults(), Samples.feedback())),
                "SensorFeedback, not " + name);
    }

    @Test
    void settingsAreReadUnderTheNameThatAToolGaveThem() {
        AccessPointSettings settings = read(
                AccessPointSettings.class,
                "ConnectDefault",
                new Field("powerBudget", "'int'", 3),
                new Field("roundLengthMs", "['null','int']", 500));

        assertThat(settings.getPowerBudget()).isEqualTo(3);
        assertThat(settings.getRoundLengthMs()).isEqualTo(500);
    }

    @Test
    void aCurvesPointsAreHeldToTheSameRules() {
        String curve = "{'type':'array','items':{'type':'record','name':'P','fields':"
                + "[{'name':'input_dbm','type':'int'},{'name':'efficiency','type':'float'}]}}";
        GenericData.Record point = new GenericData.Record(parse(curve).getElementType());
        point.put(0, -12);
        point.put(1, 0.5f);

        assertRefused(
                () -> read(DeviceProfile.class, "DeviceProfile", new Field("harvester", curve, List.of(point))),
                "did you mean inputDbm");
    }

    @Test
    void aFewBytesCannotDeclareEndlessWork() {
        Schema nulls = parse("{'type':'record','name':'SensorFeedback','fields':"
                + "[{'name':'x','type':{'type':'array','items':'null'}}]}");
        Schema endless =
                parse("{'type':'record','name':'SensorFeedback','fields':[{'name':'x','type':'SensorFeedback'}]}");

        assertRefused(
                () -> readBody(SensorFeedback.class, nulls, new byte[] {-2, -1, -1, -1, 15, 0}), "more values than");
        assertRefused(() -> readBody(SensorFeedback.class, endless, new byte[0]), "nested too deeply");
    }

    /** Fingerprints leave out logical types. A registry's ids do not, and with schemaDir our own schema wins. */
    @Test
    void ourOwnSchemaInMicrosecondsIsNeverTakenForAnotherTimeOfOurAge() {
        Schema micros = new Schema.Parser()
                .parse(Samples.feedback().getSchema().toString().replace("timestamp-millis", "timestamp-micros"));
        SensorFeedback sent = SecondSamples.newer(Samples.feedback(), SensorFeedback.class);
        sent.setTimestamp(Instant.ofEpochMilli(MILLIS * 1000));

        SensorFeedback read = read(SensorFeedback.class, micros, Samples.write(Codecs.defaults(), sent));

        assertThat(read.getTimestamp()).isEqualTo(framing == WireFormat.CONFLUENT ? TIME : sent.getTimestamp());
    }

    @Test
    void twoSuppliedSchemasThatDifferOnlyInAUnitAreRefused() {
        Schema millis = schemaOf("Report", new Field("timestamp", time("timestamp-millis"), null));
        Schema micros = schemaOf("Report", new Field("timestamp", time("timestamp-micros"), null));
        RecordReader<?> reader =
                Codecs.defaults().withWriterSchemas(List.of(millis, micros)).reader(SensorFeedback.class);

        assertThat(refusal(reader, Framing.singleObjectHeader(Codecs.fingerprint(millis))))
                .hasMessageContaining("differ in logical types");
    }

    /** A short report with these fields added, or put in place of those of the same name. */
    private SensorFeedback report(Field... changes) {
        List<Field> fields = new ArrayList<>(List.of(
                new Field("timestamp", time("timestamp-millis"), MILLIS),
                new Field("sensorId", "'string'", "w7"),
                new Field("channelGainDb", "'double'", -30.0)));
        Stream.of(changes)
                .forEach(change -> fields.removeIf(field -> field.name().equals(change.name())));
        fields.addAll(List.of(changes));
        fields.add(new Field("accessPointId", "['null','string']", "dock"));
        return read(SensorFeedback.class, "Report", fields.toArray(Field[]::new));
    }

    private <T extends SpecificRecord> T readCase(Class<T> type, String name) {
        return read(type, Samples.schema("cases/" + name + ".avsc"), Samples.resource("cases/" + name + ".bin"));
    }

    private <T extends SpecificRecord> T read(Class<T> type, String name, Field... fields) {
        GenericData.Record record = new GenericData.Record(schemaOf(name, fields));
        Stream.of(fields).forEach(field -> record.put(field.name(), field.value()));
        return read(type, record.getSchema(), record);
    }

    /** The datum is a generic value, or bytes in single-object encoding. */
    private <T extends SpecificRecord> T read(Class<T> type, Schema schema, Object datum) {
        return readBody(
                type,
                schema,
                datum instanceof byte[] value
                        ? Arrays.copyOfRange(value, Framing.SINGLE_OBJECT_BYTES, value.length)
                        : Samples.generic(new byte[0], schema, datum));
    }

    private <T extends SpecificRecord> T readBody(Class<T> type, Schema schema, byte[] body) {
        registry.answerOthers(200, StandInRegistry.entry(schema));
        boolean registered = framing == WireFormat.CONFLUENT;
        Codecs codecs = registered ? registry.codecs() : Codecs.defaults().withWriterSchemas(List.of(schema));
        byte[] header =
                registered ? Framing.confluentHeader(9) : Framing.singleObjectHeader(Codecs.fingerprint(schema));
        return codecs.reader(type)
                .read(ByteBuffer.allocate(header.length + body.length)
                        .put(header)
                        .put(body)
                        .array());
    }

    private static void assertRefused(Runnable reading, String words) {
        assertThatExceptionOfType(UnreadableRecordException.class)
                .isThrownBy(reading::run)
                .withMessageContaining(words);
    }

    private static Schema schemaOf(String name, Field... fields) {
        List<String> declared = Stream.of(fields)
                .map(field -> "{'name':'" + field.name() + "','type':" + field.type() + "}")
                .toList();
        return parse("{'type':'record','name':'" + name + "','fields':" + declared + "}");
    }

    private static Schema parse(String schema) {
        return new Schema.Parser().parse(schema.replace('\'', '"'));
    }

    private static String time(String unit) {
        return "{'type':'long','logicalType':'" + unit + "'}";
    }
}
