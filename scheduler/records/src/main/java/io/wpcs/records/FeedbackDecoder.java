package io.wpcs.records;

import static io.wpcs.schemas.RejectionReason.BAD_TIMESTAMP;
import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.MALFORMED;
import static io.wpcs.schemas.RejectionReason.OVER_LIMIT;

import io.wpcs.planner.Ids;
import io.wpcs.planner.Reports;
import io.wpcs.planner.SensorField;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Event.Refusal;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes every check that needs nothing but the record itself. For one thread. */
public final class FeedbackDecoder {
    private final RecordReader<SensorFeedback> singles;
    private final BatchReader batches;
    private final FeedbackFields fields =
            new FeedbackFields(SensorField.ALL.stream().map(SensorField::key).toList());
    private final Reports.Builder reports = new Reports.Builder();
    private final Limits limits;
    private final long maxClockSkewMs;

    // Of the batch that is being read. Equal faults share one object, or a small batch could fill much memory.
    private final int[] spans = new int[2 * BatchReader.MAX_REPORTS];
    private final @Nullable Fault[] faults = new Fault[BatchReader.MAX_REPORTS];
    private final Map<Fault, Fault> distinctFaults = new HashMap<>();
    private int faultsEnd;

    /** Reads whatever formats the codecs know. */
    public FeedbackDecoder(RoundRules rules, Codecs codecs) {
        this(rules.limits(), rules.maxClockSkewMs(), codecs);
    }

    /** One that lets in whatever any earlier owner can have let in. */
    public static FeedbackDecoder lenient(Codecs codecs) {
        return new FeedbackDecoder(Limits.WIDEST, RoundRules.WIDEST_SKEW_MS, codecs);
    }

    private FeedbackDecoder(Limits limits, long maxClockSkewMs, Codecs codecs) {
        this.singles = codecs.reader(SensorFeedback.class);
        this.batches = codecs.batchReader();
        this.limits = limits;
        this.maxClockSkewMs = maxClockSkewMs;
    }

    /** Throws only {@link io.wpcs.schemas.RegistryUnavailableException}: bad input is a {@link Refusal}. */
    public Event decode(RawRecord record) {
        byte[] value = record.value();
        int bytes = value == null ? 0 : value.length;
        if (bytes > BatchReader.MAX_BYTES) {
            return refuse(record, null, null, tooLarge(bytes, ", and a batch may have " + BatchReader.MAX_BYTES));
        }
        // The usual format is read without making a record.
        if (fields.tryRead(value)) {
            return single(record, bytes);
        }
        Event batch = value == null ? null : asBatch(record, value);
        if (batch != null) {
            return batch;
        }
        try {
            fields.copy(singles.read(value));
            return single(record, bytes);
        } catch (UnreadableRecordException e) {
            String besides = e.reason() == MALFORMED ? ". Nor is it a batch: " + e.getMessage() : "";
            return unreadable(record, e, bytes > limits.maxRecordBytes() ? tooLarge(bytes, besides) : faultOf(e));
        }
    }

    private Event single(RawRecord record, int bytes) {
        reports.clear();
        Fault fault =
                bytes > limits.maxRecordBytes() ? tooLarge(bytes, "") : ofId("accessPointId", fields.accessPointId());
        fault = fault == null ? addReport() : fault;
        fault = fault == null ? ofTime(fields.timestamp(), record) : fault;
        return fault == null
                ? new Feedback(record, fields.accessPointId(), reports.build(fields.timestamp()), null)
                : refuse(record, fields.accessPointId(), fields.sensorId().toString(), fault);
    }

    /** Null if the value is no batch. */
    private @Nullable Event asBatch(RawRecord record, byte[] value) {
        beginBatch();
        if (fields.tryReadBatch(value, BatchReader.MAX_REPORTS, this::addToBatch)) {
            return batch(record, fields.accessPointId(), fields.timestamp(), fields.complete());
        }
        beginBatch();
        try {
            return batches.read(value)
                    .map(read -> {
                        read.reports().forEach(this::addToBatch);
                        return batch(
                                record, read.accessPointId(), read.timestamp().toEpochMilli(), read.complete());
                    })
                    .orElse(null);
        } catch (UnreadableRecordException e) {
            return unreadable(record, e, faultOf(e));
        }
    }

    private void beginBatch() {
        reports.clear();
        Arrays.fill(faults, 0, faultsEnd, null);
        faultsEnd = 0;
        distinctFaults.clear();
    }

    private void addToBatch(BatchReader.Entry entry) {
        SensorFeedback report = entry.report();
        if (report != null) {
            fields.copy(report);
            addToBatch(entry.from(), entry.to());
        } else {
            addVacant(entry.sensorId(), faultOf(Objects.requireNonNull(entry.fault())));
            noteSpan(entry.from(), entry.to());
        }
    }

    private void addToBatch(int from, int to) {
        Fault fault = addReport();
        if (fault != null) {
            addVacant(fields.sensorId().toString(), fault);
        }
        noteSpan(from, to);
    }

    private void addVacant(@Nullable String sensorId, Fault fault) {
        faults[reports.size()] = distinctFaults.computeIfAbsent(fault, first -> first);
        reports.addVacant(Objects.requireNonNullElse(ifUsable(sensorId), ""));
        faultsEnd = reports.size();
    }

    private void noteSpan(int from, int to) {
        spans[2 * reports.size() - 2] = from;
        spans[2 * reports.size() - 1] = to;
    }

    private Event batch(RawRecord record, String accessPointId, long timestamp, boolean complete) {
        Fault fault = ofId("accessPointId", accessPointId);
        fault = fault == null ? ofTime(timestamp, record) : fault;
        if (fault != null) {
            return refuse(record, accessPointId, null, fault);
        }
        Event.Batch batch =
                new Event.Batch(complete, Arrays.copyOf(faults, faultsEnd), Arrays.copyOf(spans, 2 * reports.size()));
        return new Feedback(record, accessPointId, reports.build(timestamp), batch);
    }

    /** Adds the report that the fields hold, or says why not. */
    private @Nullable Fault addReport() {
        Fault badId = ofId("sensorId", fields.sensorId());
        if (badId != null) {
            return badId;
        }
        int expected = fields.expectedSensors();
        if (fields.givesExpectedSensors() && expected < 1) {
            return new Fault(INVALID, "expectedSensors must be at least 1, but is " + expected);
        }
        try {
            reports.add(fields.sensorId(), fields.profile(), expected, fields.given(), fields.numbers());
            return null;
        } catch (IllegalArgumentException e) {
            return new Fault(INVALID, String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Fault ofId(String field, CharSequence id) {
        if (id.length() > limits.maxIdLength()) {
            return new Fault(
                    OVER_LIMIT, field + " has " + id.length() + " characters; maxIdLength is " + limits.maxIdLength());
        }
        if (id.isEmpty()) {
            return new Fault(INVALID, field + " is empty");
        }
        return Ids.isText(id) ? null : new Fault(INVALID, field + " holds NUL or broken Unicode");
    }

    private @Nullable Fault ofTime(long timestamp, RawRecord record) {
        String fault = TimestampCheck.fault(timestamp, record.logTime(), maxClockSkewMs);
        return fault == null ? null : new Fault(BAD_TIMESTAMP, fault);
    }

    private Fault tooLarge(int bytes, String besides) {
        return new Fault(
                OVER_LIMIT,
                "the value has " + bytes + " bytes; maxRecordBytes is " + limits.maxRecordBytes() + besides);
    }

    private static Fault faultOf(UnreadableRecordException e) {
        return new Fault(e.reason(), e.getMessage());
    }

    private Refusal unreadable(RawRecord record, UnreadableRecordException e, Fault fault) {
        return refuse(record, e.accessPointId().orElse(null), e.sensorId().orElse(null), fault);
    }

    private Refusal refuse(RawRecord record, @Nullable String accessPointId, @Nullable String sensorId, Fault fault) {
        return new Refusal(record, ifUsable(accessPointId), ifUsable(sensorId), fault.reason(), fault.detail(), null);
    }

    private @Nullable String ifUsable(@Nullable String id) {
        return id != null && ofId("", id) == null ? id : null;
    }
}
