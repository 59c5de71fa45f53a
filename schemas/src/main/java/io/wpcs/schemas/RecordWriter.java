package io.wpcs.schemas;

import io.wpcs.schemas.internal.BodyBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes records of one type in one format. It reuses a buffer, so it is for one thread.
 *
 * @param <T> the generated record class
 */
public final class RecordWriter<T extends SpecificRecord> {
    private final Format<T> format;

    private interface Format<T> {
        byte[] write(T record) throws IOException;
    }

    private RecordWriter(Format<T> format) {
        this.format = format;
    }

    /** A writer of plain JSON in UTF-8, on one line. */
    public static <T extends SpecificRecord> RecordWriter<T> json() {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        return new RecordWriter<>(record -> {
            buffer.reset();
            PlainJsonWriter.write(record, buffer);
            return buffer.toByteArray();
        });
    }

    /** Writes each record in the first version that holds it. Only the first version's header is made at once. */
    static <T extends SpecificRecord> RecordWriter<T> avro(
            List<Version<T>> versions, Function<Schema, byte[]> headerOf) {
        BodyBuffer buffer = new BodyBuffer();
        byte[][] headers = new byte[versions.size()][];
        headers[0] = headerOf.apply(versions.get(0).schema());
        return new RecordWriter<>(record -> {
            int chosen = 0;
            while (!versions.get(chosen).holds().test(record)) {
                chosen++;
            }
            if (headers[chosen] == null) {
                headers[chosen] = headerOf.apply(versions.get(chosen).schema());
            }
            buffer.reset();
            buffer.writeFixed(headers[chosen]);
            versions.get(chosen).writer().write(record, buffer);
            return buffer.toByteArray();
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
        try {
            return format.write(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
