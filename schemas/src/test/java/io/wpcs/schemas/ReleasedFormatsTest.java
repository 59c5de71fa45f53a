package io.wpcs.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in released/ are what each version of the records wrote. Never change them: add a folder for a new one. */
class ReleasedFormatsTest {
    static List<SpecificRecord> records() {
        return Samples.all();
    }

    static List<SpecificRecord> secondRecords() {
        return SecondSamples.all();
    }

    @ParameterizedTest
    @MethodSource("records")
    void releasedBytesAreReadWithNoSchemaSupplied(SpecificRecord expected) {
        RecordReader<?> reader = Codecs.defaults().reader(expected.getClass());

        assertThat((Object) reader.read(released(expected, "bin"))).isEqualTo(expected);
        assertThat((Object) reader.read(released(expected, "json"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("records")
    void releasedReadersCanReadWhatWeWrite(SpecificRecord record) {
        Schema released = releasedSchema(record);

        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(released, record.getSchema())
                        .getType())
                .isEqualTo(SchemaCompatibilityType.COMPATIBLE);
    }

    @ParameterizedTest
    @MethodSource("records")
    void aNewerSchemaIsReadOnceItIsSupplied(SpecificRecord expected) throws IOException {
        Schema old = releasedSchema(expected);
        Schema newer = withOptionalFieldFirst(old);
        byte[] stored = released(expected, "bin");
        GenericRecord fields = new GenericDatumReader<GenericRecord>(old)
                .read(null, DecoderFactory.get().binaryDecoder(stored, 10, stored.length - 10, null));
        GenericRecord record = new GenericData.Record(newer);
        old.getFields().forEach(field -> record.put(field.name(), fields.get(field.name())));
        // Settings refuse a value in a field that they do not know.
        record.put("note", expected instanceof AccessPointSettings ? null : "added later");
        byte[] value = Samples.generic(Framing.singleObjectHeader(Codecs.fingerprint(newer)), newer, record);

        assertThatThrownBy(() -> Codecs.defaults().reader(expected.getClass()).read(value))
                .hasMessageContaining("unknown fingerprint");
        assertThat((Object) Codecs.defaults()
                        .withWriterSchemas(List.of(newer))
                        .reader(expected.getClass())
                        .read(value))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("secondRecords")
    void theSecondVersionKeepsItsBytes(SpecificRecord record) {
        String name = "released/v2/" + record.getSchema().getName();
        RecordReader<?> reader = Codecs.defaults().reader(record.getClass());

        assertThat(Codecs.fingerprint(record.getSchema()))
                .isEqualTo(Codecs.fingerprint(Samples.schema(name + ".avsc")));
        assertThat(Samples.write(Codecs.defaults(), record)).isEqualTo(Samples.resource(name + ".bin"));
        assertThat(RecordWriter.json().write(record)).isEqualTo(Samples.resource(name + ".json"));
        assertThat((Object) reader.read(Samples.resource(name + ".bin"))).isEqualTo(record);
        assertThat((Object) reader.read(Samples.resource(name + ".json"))).isEqualTo(record);
    }

    @ParameterizedTest
    @MethodSource("records")
    void theSecondVersionsClassesWriteAndReadTheFirstsBytes(SpecificRecord first) {
        SpecificRecord second = SecondSamples.newer(first);

        assertThat(Samples.write(Codecs.defaults(), second)).isEqualTo(released(first, "bin"));
        assertThat((Object) Codecs.defaults().reader(second.getClass()).read(released(first, "bin")))
                .isEqualTo(second);
    }

    private static Schema withOptionalFieldFirst(Schema old) {
        Schema optional = Schema.createUnion(Schema.create(Schema.Type.NULL), Schema.create(Schema.Type.STRING));
        List<Schema.Field> fields = new ArrayList<>();
        fields.add(new Schema.Field("note", optional, null, Schema.Field.NULL_DEFAULT_VALUE));
        old.getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
        return Schema.createRecord(old.getName(), null, old.getNamespace(), false, fields);
    }

    private static Schema releasedSchema(SpecificRecord record) {
        return Samples.schema("released/v1/" + record.getSchema().getName() + ".avsc");
    }

    private static byte[] released(SpecificRecord record, String extension) {
        return Samples.resource("released/v1/" + record.getSchema().getName() + "." + extension);
    }
}
