package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.overLimit;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.wpcs.schemas.internal.Batches;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;
import java.io.IOException;
import java.time.Instant;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads the batches among the feedback, so that a bad report spoils no other. A batch is a value that has {@code reports}
 * and no {@code sensorId}. For one thread.
 */
public final class BatchReader {
    /** The most reports in a batch. */
    public static final int MAX_REPORTS = 10_000;

    /** The most bytes in a batch, which leaves room for a key under Kafka's default limit. */
    public static final int MAX_BYTES = 1_000_000;

    private final RecordReader<FeedbackBatch> own;
    private final Version<FeedbackBatch> ownVersion =
            RecordType.of(FeedbackBatch.class).versions().get(0);
    private final BatchTokens tokens = new BatchTokens();
    private final IdentityHashMap<Schema, Kind> kinds = new IdentityHashMap<>();

    private enum Kind {
        OWN,
        FOREIGN,
        NO_BATCH
    }

    /** A batch whose own fields are sound. */
    public record Batch(String accessPointId, Instant timestamp, boolean complete, List<Entry> reports) {}

    /**
     * One report of a batch, with the batch's access point and timestamp; or else why it cannot be read.
     *
     * @param from where its bytes start in a JSON value, and {@code to} where they end; both 0 in any other
     */
    public record Entry(
            @Nullable SensorFeedback report, @Nullable UnreadableRecordException fault, int from, int to) {
        /** Null if it could not be read. */
        public @Nullable String sensorId() {
            return report != null
                    ? report.getSensorId()
                    : fault == null ? null : fault.sensorId().orElse(null);
        }
    }

    BatchReader(RecordReader<FeedbackBatch> own) {
        this.own = own;
    }

    /**
     * Empty if the value is no batch. A reader of {@link SensorFeedback} then reads it, or says what is wrong with it.
     *
     * @throws UnreadableRecordException if it is a batch that is damaged, lacks a field of its own, or has too many reports
     * @throws RegistryUnavailableException if the registry is needed and does not answer
     */
    public Optional<Batch> read(byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            return Optional.empty();
        }
        if (Framing.formatOf(value) != WireFormat.JSON) {
            return readAvro(value);
        }
        try (JsonParser json = PlainJsonReader.JSON.createParser(value)) {
            return tokens.read(json);
        } catch (IOException notText) {
            return Optional.empty();
        }
    }

    static UnreadableRecordException tooMany(int reports) {
        return overLimit(
                "the batch has " + reports + " reports, and may have " + MAX_REPORTS + "; send several batches");
    }

    private Optional<Batch> readAvro(byte[] value) {
        Schema written;
        try {
            written = own.schemaOf(value);
        } catch (UnreadableRecordException unknown) {
            return Optional.empty();
        }
        return switch (kinds.computeIfAbsent(written, this::kindOf)) {
            case OWN -> Optional.of(unpack(own.read(value)));
            case FOREIGN -> readForeign(value, written);
            case NO_BATCH -> Optional.empty();
        };
    }

    private Kind kindOf(Schema written) {
        if (ownVersion.hasLayoutOf(written)) {
            return Kind.OWN;
        }
        return (written.isUnion() ? written.getTypes() : List.of(written))
                        .stream()
                                .anyMatch(branch -> branch.getType() == Schema.Type.RECORD
                                        && branch.getField(BatchTokens.REPORTS) != null)
                ? Kind.FOREIGN
                : Kind.NO_BATCH;
    }

    private static Batch unpack(FeedbackBatch batch) {
        if (batch.getReports().size() > MAX_REPORTS) {
            throw tooMany(batch.getReports().size()).from(batch.getAccessPointId(), null);
        }
        return new Batch(
                batch.getAccessPointId(),
                batch.getTimestamp(),
                Boolean.TRUE.equals(batch.getComplete()),
                batch.getReports().stream()
                        .map(report -> new Entry(Batches.single(batch, report), null, 0, 0))
                        .toList());
    }

    private Optional<Batch> readForeign(byte[] value, Schema written) {
        int start = Framing.formatOf(value) == WireFormat.AVRO ? Framing.SINGLE_OBJECT_BYTES : Framing.CONFLUENT_BYTES;
        TokenBuffer buffer = new TokenBuffer(null, false);
        try {
            ForeignBody.transcode(value, start, written, FeedbackBatch.getClassSchema(), buffer);
        } catch (IOException damaged) {
            return Optional.empty();
        }
        return tokens.read(buffer.asParser());
    }
}
