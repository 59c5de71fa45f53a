package io.wpcs.operations.tail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.wpcs.operations.history.Records;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.internal.Batches;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Shows a topic's records as JSON, whatever their wire format, if they are of the access point and sensor asked for. */
public final class RecordJson {
    private final PublicTopic topic;
    private final @Nullable String accessPointId;
    private final @Nullable String sensorId;
    private final @Nullable RecordReader<? extends SpecificRecord> reader;
    private final @Nullable BatchReader batches;
    private final RecordWriter<SpecificRecord> json = RecordWriter.json();

    /** A null id lets all through. */
    public RecordJson(PublicTopic topic, Codecs codecs, @Nullable String accessPointId, @Nullable String sensorId) {
        this.topic = topic;
        this.accessPointId = accessPointId;
        this.sensorId = sensorId;
        this.reader = topic.type == null ? null : codecs.reader(topic.type);
        this.batches = topic == PublicTopic.FEEDBACK ? codecs.batchReader() : null;
    }

    /**
     * One line, or empty if the record is not asked for. A decision keeps only the allocation of the sensor asked for,
     * and a batch its report.
     * Settings and profiles get their key as their id, and a tombstone is that id with {@code "removed":true}.
     *
     * @throws UnreadableRecordException if it is unreadable, and may be one that is asked for
     */
    public Optional<String> of(ConsumerRecord<byte[], byte[]> record) {
        if (reader == null) {
            return Optional.ofNullable(record.value()).map(value -> new String(value, UTF_8));
        }
        // Gateways may leave out the key of their feedback, so only its value can be trusted.
        boolean keyed = record.key() != null && topic != PublicTopic.FEEDBACK && topic != PublicTopic.REJECTED;
        if (keyed && differs(accessPointId, Records.key(record))) {
            return Optional.empty();
        }
        if (topic.isCompacted() && keyed) {
            return Optional.of(withKey(record, reader));
        }
        try {
            return lineOf(record.value(), reader, keyed);
        } catch (UnreadableRecordException e) {
            if (mayBeAskedFor(record, e)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private Optional<String> lineOf(
            byte @Nullable [] bytes, RecordReader<? extends SpecificRecord> reader, boolean keyed) {
        Optional<BatchReader.Batch> batch = batches == null ? Optional.empty() : batches.read(bytes);
        if (batch.isPresent()) {
            return batch.filter(one -> !differs(accessPointId, one.accessPointId()))
                    .flatMap(this::lineOf);
        }
        SpecificRecord value = reader.read(bytes);
        return (keyed || has(value, "accessPointId", accessPointId)) && narrowToSensor(value)
                ? Optional.of(write(value))
                : Optional.empty();
    }

    private Optional<String> lineOf(BatchReader.Batch batch) {
        String reports = batch.reports().stream()
                .filter(entry -> sensorId == null || sensorId.equals(entry.sensorId()))
                .map(this::write)
                .collect(Collectors.joining(","));
        String empty = write(
                new FeedbackBatch(batch.accessPointId(), batch.timestamp(), batch.complete() ? true : null, List.of()));
        return sensorId != null && reports.isEmpty()
                ? Optional.empty()
                : Optional.of(empty.substring(0, empty.length() - "]}".length()) + reports + "]}");
    }

    /** One that cannot be read keeps its place, and says why. */
    private String write(BatchReader.Entry entry) {
        SensorFeedback report = entry.report();
        if (report != null) {
            return write(Batches.inBatch(report));
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("sensorId", entry.sensorId())
                .put("unreadable", Objects.requireNonNull(entry.fault()).getMessage())
                .toString();
    }

    private boolean mayBeAskedFor(ConsumerRecord<byte[], byte[]> record, UnreadableRecordException fault) {
        String owner = fault.accessPointId().orElse(record.key() == null ? null : Records.key(record));
        return !differs(accessPointId, owner)
                && !differs(sensorId, fault.sensorId().orElse(null));
    }

    private String withKey(ConsumerRecord<byte[], byte[]> record, RecordReader<? extends SpecificRecord> reader) {
        boolean removed = record.value() == null;
        SpecificRecord value = reader.read(removed ? "{}".getBytes(UTF_8) : record.value());
        int field = value.getSchema().getField(topic.keyField()).pos();
        if (value.get(field) == null) {
            value.put(field, Records.key(record));
        }
        String line = write(value);
        return removed ? line.substring(0, line.length() - 1) + ",\"removed\":true}" : line;
    }

    private boolean narrowToSensor(SpecificRecord value) {
        if (sensorId != null && value instanceof AllocationDecision decision) {
            decision.setAllocations(decision.getAllocations().stream()
                    .filter(allocation -> allocation.getSensorId().equals(sensorId))
                    .toList());
            return !decision.getAllocations().isEmpty();
        }
        return has(value, "sensorId", sensorId);
    }

    private static boolean has(SpecificRecord value, String field, @Nullable String wanted) {
        return wanted == null
                || wanted.equals(value.get(value.getSchema().getField(field).pos()));
    }

    private static boolean differs(@Nullable String wanted, @Nullable String known) {
        return wanted != null && known != null && !wanted.equals(known);
    }

    private String write(SpecificRecord value) {
        return new String(json.write(value), UTF_8);
    }
}
