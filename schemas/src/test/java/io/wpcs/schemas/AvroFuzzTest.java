package io.wpcs.schemas;

import static io.wpcs.schemas.Framing.SINGLE_OBJECT_BYTES;
import static io.wpcs.schemas.Fuzz.oneOf;
import static io.wpcs.schemas.Fuzz.plain;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wpcs.schemas.internal.BodyCursor;
import io.wpcs.schemas.internal.Versions;
import io.wpcs.schemas.v2.SensorFeedback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

/** Our Avro code against Avro's own. The only outcomes are Avro's value or a refusal of bytes that it never writes. */
class AvroFuzzTest {
    private static final GenericData AVRO = new GenericData().setFastReaderEnabled(false);
    private static final Schema FOREIGN = new Schema.Parser().parse("""
            {"type":"record","name":"Report","fields":[
             {"name":"tags","type":{"type":"map","values":{"type":"array","items":["null","float","boolean"]}}},
             {"name":"sensorId","type":"string"},
             {"name":"mac","type":{"type":"fixed","name":"Mac","size":6}},
             {"name":"timestamp","type":"long"},
             {"name":"blob","type":["bytes","null",{"type":"enum","name":"Kind","symbols":["A","B"]}]},
             {"name":"maxTransmitPower","type":["double","null"]},
             {"name":"expectedSensors","type":"int"},
             {"name":"accessPointId","type":"string"}]}""");

    /** One schema on the wire, and our reader and writer of it. */
    private record Subject<T extends SpecificRecord>(Schema schema, RecordReader<T> reader, RecordWriter<T> writer) {
        static <T extends SpecificRecord> Subject<T> of(Schema schema, Class<T> type) {
            return new Subject<>(
                    schema, Codecs.defaults().reader(type), Codecs.defaults().writer(type, "topic"));
        }

        byte[] rewrite(byte[] value) {
            return writer.write(reader.read(value));
        }
    }

    private interface Reading<S> {
        Object from(S source) throws IOException;
    }

    private record Primitive(Schema.Type type, Reading<BodyCursor> ours, Reading<BinaryDecoder> avros) {}

    private static Subject<?>[] subjects() {
        return SecondSamples.all().stream()
                .flatMap(record -> RecordType.of(record.getClass()).versions().stream()
                        .map(version -> Subject.of(version.schema(), record.getClass())))
                .toArray(Subject<?>[]::new);
    }

    @Test
    void theCursorReadsWhatAvrosDecoderReads() {
        Primitive[] primitives = {
            new Primitive(Schema.Type.INT, BodyCursor::readInt, BinaryDecoder::readInt),
            new Primitive(Schema.Type.LONG, BodyCursor::readLong, BinaryDecoder::readLong),
            new Primitive(Schema.Type.FLOAT, BodyCursor::readFloat, BinaryDecoder::readFloat),
            new Primitive(Schema.Type.DOUBLE, BodyCursor::readDouble, BinaryDecoder::readDouble),
            new Primitive(Schema.Type.BOOLEAN, BodyCursor::readBoolean, BinaryDecoder::readBoolean),
            new Primitive(Schema.Type.STRING, BodyCursor::readString, BinaryDecoder::readString)
        };
        Fuzz.run("cursor", random -> {
            Primitive primitive = oneOf(random, primitives);
            Schema schema = Schema.create(primitive.type());
            byte[] whole = Samples.generic(new byte[0], schema, Fuzz.value(random, schema));
            byte[] bytes = random.nextInt(4) == 0 ? whole : Fuzz.damaged(random, whole);
            BodyCursor cursor = new BodyCursor(bytes, 0);
            Object ours;
            try {
                ours = primitive.ours().from(cursor);
                cursor.requireEnd();
            } catch (IOException refused) {
                assertFalse(isWhatAvroWrites(schema, bytes));
                return;
            }
            BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(bytes, null);
            assertEquals(primitive.avros().from(decoder), ours);
            assertTrue(decoder.isEnd());
        });
    }

    @Test
    void anyRecordIsReadAndWrittenAsAvroDoes() {
        Subject<?>[] subjects = subjects();
        Map<Long, Schema> schemas = new HashMap<>();
        Versions.all().forEach(schema -> schemas.put(Codecs.fingerprint(schema), schema));
        Fuzz.run("records", random -> {
            Subject<?> subject = oneOf(random, subjects);
            Object record = Fuzz.value(random, subject.schema());
            byte[] value = framed(subject.schema(), body(random, subject.schema(), record));

            assertEquals(plain(record), plain(subject.reader().read(value)));

            byte[] ours = subject.rewrite(value);
            Schema written = schemas.get(Framing.fingerprint(ours));
            byte[] body = Arrays.copyOfRange(ours, SINGLE_OBJECT_BYTES, ours.length);
            assertArrayEquals(Samples.generic(new byte[0], written, readByAvro(written, body)), body);
            assertEquals(plain(record), plain(subject.reader().read(ours)));
        });
    }

    @Test
    void aDamagedBodyIsReadAsAvroDoesOrRefused() {
        Subject<?>[] subjects = subjects();
        Fuzz.run("damaged bodies", random -> {
            Subject<?> subject = oneOf(random, subjects);
            checkDamaged(random, subject.schema(), subject.reader());
        });
    }

    @Test
    void soIsOneInAForeignSchema() {
        RecordReader<?> reader =
                Codecs.defaults().withWriterSchemas(List.of(FOREIGN)).reader(SensorFeedback.class);
        Fuzz.run("foreign bodies", random -> checkDamaged(random, FOREIGN, reader));
    }

    private static void checkDamaged(Random random, Schema schema, RecordReader<?> reader) throws IOException {
        byte[] body = Fuzz.damaged(random, body(random, schema, Fuzz.value(random, schema)));
        SpecificRecord ours;
        try {
            ours = reader.read(framed(schema, body));
        } catch (UnreadableRecordException refusal) {
            assertTrue(refusal.getMessage().startsWith("the Avro body is "), refusal.getMessage());
            assertFalse(isWhatAvroWrites(schema, body), refusal.getMessage());
            return;
        }
        Map<?, ?> expected = (Map<?, ?>) plain(readByAvro(schema, body));
        expected.keySet().removeIf(name -> ours.getSchema().getField((String) name) == null);
        assertEquals(expected, plain(ours));
    }

    /** Half of the bodies have their arrays in small blocks that declare their sizes. */
    private static byte[] body(Random random, Schema schema, Object record) throws IOException {
        if (random.nextBoolean()) {
            return Samples.generic(new byte[0], schema, record);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BinaryEncoder encoder = new EncoderFactory().configureBlockSize(128).blockingBinaryEncoder(out, null);
        new GenericDatumWriter<>(schema).write(record, encoder);
        encoder.flush();
        return out.toByteArray();
    }

    private static Object readByAvro(Schema schema, byte[] body) throws IOException {
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(body, null);
        Object value = new GenericDatumReader<>(schema, schema, AVRO).read(null, decoder);
        if (!decoder.isEnd()) {
            throw new IOException("bytes follow");
        }
        return value;
    }

    private static boolean isWhatAvroWrites(Schema schema, byte[] body) {
        try {
            return Arrays.equals(Samples.generic(new byte[0], schema, readByAvro(schema, body)), body);
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    private static byte[] framed(Schema schema, byte[] body) {
        return ByteBuffer.allocate(SINGLE_OBJECT_BYTES + body.length)
                .put(Fuzz.header(schema))
                .put(body)
                .array();
    }
}
