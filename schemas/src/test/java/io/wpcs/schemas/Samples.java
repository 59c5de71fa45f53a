package io.wpcs.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;

/** One record of each type, with a different value in every field. The released fixtures hold the same values. */
final class Samples {
    static final Instant START = Instant.ofEpochMilli(1_767_225_600_000L);
    static final Instant END = START.plusSeconds(2);

    private Samples() {}

    static List<SpecificRecord> all() {
        return List.of(feedback(), settings(), decision(), telemetry(), rejection());
    }

    static SensorFeedback feedback() {
        return new SensorFeedback(
                "plaza-é", "watch-7", START.plusMillis(500), 1e-3, 0.04, 2.0, 5e4, 3e-12, 4e-12, 5e8, 6e-14, 1e-4, 12);
    }

    static AccessPointSettings settings() {
        return new AccessPointSettings(
                "plaza-é",
                0.2,
                1.5,
                0.8,
                2e4,
                1e-10,
                0.4,
                0.7,
                4.0,
                3.0,
                "lossy",
                0.05,
                "fixed-ratio",
                1.25,
                1000L,
                250L);
    }

    static AllocationDecision decision() {
        return new AllocationDecision(
                "plaza-é",
                START,
                END,
                1,
                3,
                1.8,
                List.of(
                        new SensorAllocation("watch-7", 0.01, 2e4, 1.4, 0.4, 0.1, 0.5, 8e-6, 9e-8, 250.0),
                        new SensorAllocation("ring-2", 0.0, 0.0, 1.9, 0.0, 0.0, 0.0, 0.0, 0.0, -0.3)));
    }

    static RewardTelemetry telemetry() {
        RoundSettings settings = new RoundSettings(
                0.2, 1.5, 0.8, 2e4, 1e-10, 0.4, 0.7, 4.0, 3.0, "lossy", 0.05, "fixed-ratio", 1.25, 1000L, 250L);
        return new RewardTelemetry(
                "plaza-é",
                START,
                END,
                3.5,
                3.6,
                2e-8,
                3.7,
                0.1,
                1.8,
                12,
                11,
                2L,
                4,
                true,
                37L,
                ClosedBy.DEADLINE,
                END.plusMillis(200),
                END.plusMillis(204),
                5,
                1000L,
                1013L,
                settings);
    }

    static RejectedFeedback rejection() {
        ByteBuffer original = ByteBuffer.wrap(new byte[] {0, '{', (byte) 0xC3, (byte) 0xFF});
        return new RejectedFeedback("plaza-é", RejectionReason.LATE, "too late", 5, 1014L, END, original, 70_000);
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    static byte[] resource(String path) {
        try (InputStream in = Samples.class.getResourceAsStream("/" + path)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Schema schema(String path) {
        return new Schema.Parser().parse(new String(resource(path), UTF_8));
    }

    /** The values of a file of {@code key|value} lines. */
    static List<byte[]> values(String path) {
        return new String(resource(path), UTF_8)
                .lines()
                .map(line -> bytes(line.substring(line.indexOf('|') + 1)))
                .toList();
    }

    static UnreadableRecordException refusal(RecordReader<?> reader, byte[] value) {
        return assertThrows(UnreadableRecordException.class, () -> reader.read(value));
    }

    static byte[] write(Codecs codecs, SpecificRecord record) {
        return write(codecs, record.getClass(), record);
    }

    private static <T extends SpecificRecord> byte[] write(Codecs codecs, Class<T> type, SpecificRecord record) {
        return codecs.writer(type, "topic").write(type.cast(record));
    }

    /** The body as Avro's own generic writer makes it, behind a header. */
    static byte[] generic(byte[] header, Schema schema, Object record) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header);
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
        try {
            new GenericDatumWriter<>(schema).write(record, encoder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
