package io.wpcs.schemas;

import static io.wpcs.schemas.JsonScalars.ACCESS_POINT_ID;
import static io.wpcs.schemas.JsonScalars.SENSOR_ID;
import static io.wpcs.schemas.UnreadableRecordException.invalid;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.wpcs.schemas.BatchReader.Batch;
import io.wpcs.schemas.BatchReader.Entry;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Reads a batch from the tokens of JSON or of a {@link ForeignBody}. Each report is judged as a single one is. */
final class BatchTokens {
    static final String REPORTS = "reports";

    private final PlainJsonReader fields = new PlainJsonReader(RecordType.of(SensorFeedback.class));

    /** An object that is read to its end, whatever is wrong with it. It keeps its first fault. */
    private final class Draft<T extends IndexedRecord> {
        final T record;
        final GivenFields given;

        @Nullable
        UnreadableRecordException fault;

        int from;
        int to;

        Draft(T record) {
            this.record = record;
            this.given = new GivenFields(record, false);
        }

        void read(JsonParser json, String name) throws IOException {
            try {
                fields.readField(json, record.getSchema(), name, given);
            } catch (UnreadableRecordException e) {
                fail(e);
                json.skipChildren();
            }
        }

        void fail(UnreadableRecordException another) {
            fault = fault == null ? another : fault;
        }

        T checked() {
            if (fault != null) {
                throw fault;
            }
            given.checked();
            return record;
        }
    }

    /** As {@link BatchReader#read}. */
    Optional<Batch> read(JsonParser json) {
        Draft<FeedbackBatch> head = new Draft<>(new FeedbackBatch());
        List<Draft<SensorFeedback>> reports = new ArrayList<>();
        try {
            if (!readBatch(json, head, reports)) {
                return Optional.empty();
            }
            PlainJsonReader.requireEnd(json);
            FeedbackBatch batch = head.checked();
            return Optional.of(new Batch(
                    batch.getAccessPointId(),
                    batch.getTimestamp(),
                    Boolean.TRUE.equals(batch.getComplete()),
                    reports.stream().map(report -> entry(report, batch)).toList()));
        } catch (UnreadableRecordException fault) {
            throw fault.from(head.record.getAccessPointId(), null);
        } catch (IOException syntaxError) {
            if (head.record.getReports() == null) {
                return Optional.empty();
            }
            throw PlainJsonReader.faultOf(syntaxError).from(head.record.getAccessPointId(), null);
        }
    }

    /** Returns false as soon as the value shows that it is no batch. */
    private boolean readBatch(JsonParser json, Draft<FeedbackBatch> head, List<Draft<SensorFeedback>> reports)
            throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            return false;
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            boolean isNull = json.nextToken() == JsonToken.VALUE_NULL;
            if (name.equals(SENSOR_ID) && !isNull) {
                return false;
            }
            if (name.equals(REPORTS) && !isNull && head.record.getReports() == null) {
                head.given.put(FeedbackBatch.getClassSchema().getField(REPORTS), List.of());
                readReports(json, head, reports);
            } else {
                head.read(json, name);
            }
        }
        return head.record.getReports() != null;
    }

    private void readReports(JsonParser json, Draft<FeedbackBatch> head, List<Draft<SensorFeedback>> reports)
            throws IOException {
        if (!json.hasToken(JsonToken.START_ARRAY)) {
            head.fail(invalid(REPORTS + " must be an array of objects"));
            json.skipChildren();
            return;
        }
        int count = 0;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (++count <= BatchReader.MAX_REPORTS) {
                reports.add(readReport(json));
            } else {
                json.skipChildren();
            }
        }
        if (count > BatchReader.MAX_REPORTS) {
            head.fail(BatchReader.tooMany(count));
        }
    }

    private Draft<SensorFeedback> readReport(JsonParser json) throws IOException {
        Draft<SensorFeedback> report = new Draft<>(new SensorFeedback());
        report.from = (int) Math.max(0, json.currentTokenLocation().getByteOffset());
        if (json.hasToken(JsonToken.START_OBJECT)) {
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                report.read(json, name);
            }
        } else {
            report.fail(invalid("a report must be an object"));
            json.skipChildren().finishToken();
        }
        report.to = (int) Math.max(report.from, json.currentLocation().getByteOffset());
        return report;
    }

    private static Entry entry(Draft<SensorFeedback> report, FeedbackBatch batch) {
        try {
            report.given.inherit(ACCESS_POINT_ID, batch.getAccessPointId());
            report.given.inherit("timestamp", batch.getTimestamp());
            return new Entry(report.checked(), null, report.from, report.to);
        } catch (UnreadableRecordException fault) {
            return new Entry(
                    null, fault.from(batch.getAccessPointId(), report.record.getSensorId()), report.from, report.to);
        }
    }
}
