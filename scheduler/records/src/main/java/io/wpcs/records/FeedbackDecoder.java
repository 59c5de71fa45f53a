package io.wpcs.records;

import static io.wpcs.schemas.RejectionReason.BAD_TIMESTAMP;
import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.OVER_LIMIT;

import io.wpcs.planner.Ids;
import io.wpcs.planner.Report;
import io.wpcs.planner.SensorField;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Event.Refusal;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes every check that needs nothing but the record itself. For one thread. */
public final class FeedbackDecoder {

    private final RecordReader<SensorFeedback> anyFormat;
    private final FeedbackFields fields =
            new FeedbackFields(SensorField.ALL.stream().map(SensorField::key).toList());
    private final Limits limits;
    private final long maxClockSkewMs;

    /** Reads whatever formats the codecs know. */
    public FeedbackDecoder(RoundRules rules, Codecs codecs) {
        this(rules.limits(), rules.maxClockSkewMs(), codecs);
    }

    /** One that lets in whatever any earlier owner can have let in. */
    public static FeedbackDecoder lenient(Codecs codecs) {
        return new FeedbackDecoder(Limits.WIDEST, RoundRules.WIDEST_SKEW_MS, codecs);
    }

    private FeedbackDecoder(Limits limits, long maxClockSkewMs, Codecs codecs) {
        this.anyFormat = codecs.reader(SensorFeedback.class);
        this.limits = limits;
        this.maxClockSkewMs = maxClockSkewMs;
    }

    /** Throws only {@link io.wpcs.schemas.RegistryUnavailableException}: bad input is a {@link Refusal}. */
    public Event decode(RawRecord record) {
        byte[] value = record.value();
        if (value != null && value.length > limits.maxRecordBytes()) {
            String detail = "the value has " + value.length + " bytes; maxRecordBytes is " + limits.maxRecordBytes();
            return tooLarge(record, detail);
        }
        try {
            return validate(record, read(value));
        } catch (UnreadableRecordException e) {
            return unreadable(record, e, e.reason(), e.getMessage());
        }
    }

    /** The usual format is read without making a record. */
    private FeedbackFields read(byte @Nullable [] value) {
        return fields.tryRead(value) ? fields : fields.copy(anyFormat.read(value));
    }

    /** It is read only for its ids, and only if any owner could have let it in. */
    private Refusal tooLarge(RawRecord record, String detail) {
        if (Objects.requireNonNull(record.value()).length > Limits.WIDEST.maxRecordBytes()) {
            return new Refusal(record, null, null, OVER_LIMIT, detail);
        }
        try {
            return refuse(record, read(record.value()), OVER_LIMIT, detail);
        } catch (UnreadableRecordException e) {
            return unreadable(record, e, OVER_LIMIT, detail);
        }
    }

    private Event validate(RawRecord record, FeedbackFields feedback) {
        Refusal badId = checkId(record, feedback, "accessPointId", feedback.accessPointId());
        if (badId == null) {
            badId = checkId(record, feedback, "sensorId", feedback.sensorId());
        }
        if (badId != null) {
            return badId;
        }
        Integer expected = feedback.expectedSensors();
        if (expected != null && expected < 1) {
            return refuse(record, feedback, INVALID, "expectedSensors must be at least 1, but is " + expected);
        }
        Report report;
        try {
            report = new Report(
                    feedback.sensorId(),
                    feedback.profile(),
                    feedback.timestamp(),
                    feedback.given(),
                    feedback.numbers());
        } catch (IllegalArgumentException e) {
            return refuse(record, feedback, INVALID, String.valueOf(e.getMessage()));
        }
        String badTime = TimestampCheck.fault(report.timestamp(), record.logTime(), maxClockSkewMs);
        return badTime == null
                ? new Feedback(record, feedback.accessPointId(), report, expected == null ? 0 : expected)
                : refuse(record, feedback, BAD_TIMESTAMP, badTime);
    }

    private @Nullable Refusal checkId(RawRecord record, FeedbackFields feedback, String field, String id) {
        if (id.length() > limits.maxIdLength()) {
            String detail = field + " has " + id.length() + " characters; maxIdLength is " + limits.maxIdLength();
            return refuse(record, feedback, OVER_LIMIT, detail);
        }
        if (id.isEmpty()) {
            return refuse(record, feedback, INVALID, field + " is empty");
        }
        return Ids.isText(id) ? null : refuse(record, feedback, INVALID, field + " holds NUL or broken Unicode");
    }

    private Refusal refuse(RawRecord record, FeedbackFields feedback, RejectionReason reason, String detail) {
        return new Refusal(record, ifUsable(feedback.accessPointId()), ifUsable(feedback.sensorId()), reason, detail);
    }

    private Refusal unreadable(
            RawRecord record, UnreadableRecordException fault, RejectionReason reason, String detail) {
        return new Refusal(
                record,
                ifUsable(fault.accessPointId().orElse(null)),
                ifUsable(fault.sensorId().orElse(null)),
                reason,
                detail);
    }

    private @Nullable String ifUsable(@Nullable String id) {
        return id != null && !id.isEmpty() && id.length() <= limits.maxIdLength() && Ids.isText(id) ? id : null;
    }
}
