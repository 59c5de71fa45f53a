package io.wpcs.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes records of one type in one format. It reuses a buffer, so it is for one thread.
 *
 * @param <T> the generated record class
 */
public final class RecordWriter<T extends SpecificRecord> {
    private final ByteArrayOutputStream buffer;
    private final Format<T> format;

    private interface Format<T> {
        void append(T record) throws IOException;
    }

    private RecordWriter(ByteArrayOutputStream buffer, Format<T> format) {
        this.buffer = buffer;
        this.format = format;
    }

    /** A writer of plain JSON in UTF-8, on one line. */
    public static <T extends SpecificRecord> RecordWriter<T> json() {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        return new RecordWriter<>(buffer, record -> PlainJsonWriter.write(record, buffer));
    }

    /** Writes each record in the first version that holds it. Only the first version's header is made at once. */
    static <T extends SpecificRecord> RecordWriter<T> avro(
            List<Version<T>> versions, Function<Schema, byte[]> headerOf) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(buffer, null);
        byte[][] headers = new byte[versions.size()][];
        headers[0] = headerOf.apply(versions.get(0).schema());
        return new RecordWriter<>(buffer, record -> {
            int chosen = 0;
            while (!versions.get(chosen).holds().test(record)) {
                chosen++;
            }
            if (headers[chosen] == null) {
                headers[chosen] = headerOf.apply(versions.get(chosen).schema());
            }
            try {
                encoder.writeFixed(headers[chosen]);
                versions.get(chosen).writer().write(record, encoder);
            } finally {
                // Also after a failure, or its bytes would start the next record.
                encoder.flush();
            }
        });
    }

    /**
     * The bytes for a Kafka record's value. Under Confluent framing, the first record that needs the second version of
     * its schema registers that. If this fails, the same record can be written again.
     *
     * @throws RegistryUnavailableException if the registry does not answer
     * @throws IllegalStateException if the registry refuses the schema
     */
    public byte[] write(T record) {
        buffer.reset();
        try {
            format.append(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return buffer.toByteArray();
    }
}
