package io.wpcs.schemas;

import java.io.IOException;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/** One generated class, with the quickest way to read and write its Avro body. */
record RecordType<T extends SpecificRecord>(Class<T> type, SpecificData model, Schema schema) {
    private static final Set<Class<?>> GENERATED = Set.of(
            SensorFeedback.class,
            AccessPointSettings.class,
            AllocationDecision.class,
            SensorAllocation.class,
            RewardTelemetry.class,
            RoundSettings.class,
            ClosedBy.class,
            RejectedFeedback.class,
            RejectionReason.class);

    static {
        // Avro instantiates only classes that it was told to trust.
        ClassSecurityValidator.setGlobal(
                ClassSecurityValidator.composite(ClassSecurityValidator.getGlobal(), GENERATED::contains));
    }

    interface BodyReader<T> {
        T read(byte[] value, int start) throws IOException;
    }

    interface BodyWriter<T> {
        void write(T record, Encoder out) throws IOException;
    }

    private interface Decoding<T> {
        T from(Decoder in) throws IOException;
    }

    static <T extends SpecificRecord> RecordType<T> of(Class<T> type) {
        SpecificData model = SpecificData.getForClass(type);
        return new RecordType<>(type, model, model.getSchema(type));
    }

    BodyReader<T> bodyReader(Schema writerSchema) {
        if (Codecs.fingerprint(writerSchema) == Codecs.fingerprint(schema)) {
            if (type == SensorFeedback.class) {
                return (value, start) -> type.cast(FeedbackBody.read(value, start));
            }
            if (type == AllocationDecision.class) {
                return decoding(in -> type.cast(DecisionBody.read(in)));
            }
        }
        DatumReader<T> resolving = new SpecificDatumReader<>(writerSchema, schema, model);
        return decoding(in -> resolving.read(null, in));
    }

    static void requireEnd(boolean atEnd) throws IOException {
        if (!atEnd) {
            throw new IOException("bytes follow the end of the record");
        }
    }

    private BodyReader<T> decoding(Decoding<T> fields) {
        return (value, start) -> {
            BinaryDecoder in = DecoderFactory.get().binaryDecoder(value, start, value.length - start, null);
            T record = fields.from(in);
            requireEnd(in.isEnd());
            return record;
        };
    }

    BodyWriter<T> bodyWriter() {
        if (type == SensorFeedback.class) {
            return (record, out) -> FeedbackBody.write((SensorFeedback) record, out);
        }
        if (type == AllocationDecision.class) {
            return (record, out) -> DecisionBody.write((AllocationDecision) record, out);
        }
        return new SpecificDatumWriter<T>(schema, model)::write;
    }
}
