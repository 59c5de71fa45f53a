package io.wpcs.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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

    static <T extends SpecificRecord> RecordWriter<T> avro(RecordType<T> type, byte[] header) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(buffer, null);
        RecordType.BodyWriter<T> body = type.bodyWriter();
        return new RecordWriter<>(buffer, record -> {
            try {
                encoder.writeFixed(header);
                body.write(record, encoder);
            } finally {
                // Also after a failure, or its bytes would start the next record.
                encoder.flush();
            }
        });
    }

    /** The bytes for a Kafka record's value. */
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
