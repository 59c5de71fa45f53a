package io.wpcs.pipeline.feedback;

import static io.wpcs.schemas.RejectionReason.BAD_TIMESTAMP;
import static io.wpcs.schemas.RejectionReason.INVALID;
import static io.wpcs.schemas.RejectionReason.OVER_LIMIT;

import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.feedback.Event.Feedback;
import io.wpcs.pipeline.feedback.Event.Refusal;
import io.wpcs.pipeline.settings.Limits;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.UnreadableRecordException;
import org.jspecify.annotations.Nullable;

/** Makes every check that needs nothing but the record itself. For one thread. */
public final class FeedbackDecoder {
    private static final char REPLACEMENT_CHARACTER = '\uFFFD';

    private final RecordReader<SensorFeedback> reader;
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
        this.reader = codecs.reader(SensorFeedback.class);
        this.limits = limits;
        this.maxClockSkewMs = maxClockSkewMs;
    }

    /** Throws only {@link io.wpcs.schemas.RegistryUnavailableException}: bad input is a {@link Refusal}. */
    public Event decode(RawRecord record) {
        byte[] value = record.value();
        if (value != null && value.length > limits.maxRecordBytes()) {
            String detail = "the value has " + value.length + " bytes; maxRecordBytes is " + limits.maxRecordBytes();
            return new Refusal(record, null, OVER_LIMIT, detail);
        }
        try {
            return validate(record, reader.read(value));
        } catch (UnreadableRecordException e) {
            return new Refusal(record, null, e.reason(), e.getMessage());
        }
    }

    private Event validate(RawRecord record, SensorFeedback feedback) {
        String accessPointId = feedback.getAccessPointId();
        Refusal badId = checkId(record, null, "accessPointId", accessPointId);
        if (badId == null) {
            badId = checkId(record, accessPointId, "sensorId", feedback.getSensorId());
        }
        if (badId != null) {
            return badId;
        }
        Integer expected = feedback.getExpectedSensors();
        if (expected != null && expected < 1) {
            return new Refusal(
                    record, accessPointId, INVALID, "expectedSensors must be at least 1, but is " + expected);
        }
        Sensor sensor;
        try {
            sensor = sensorOf(feedback);
        } catch (InvalidQuantityException e) {
            return new Refusal(record, accessPointId, INVALID, String.valueOf(e.getMessage()));
        }
        long timestamp = feedback.getTimestamp().toEpochMilli();
        String badTime = TimestampCheck.fault(timestamp, record.logTime(), maxClockSkewMs);
        return badTime == null
                ? new Feedback(record, accessPointId, timestamp, sensor, expected == null ? 0 : expected)
                : new Refusal(record, accessPointId, BAD_TIMESTAMP, badTime);
    }

    private @Nullable Refusal checkId(RawRecord record, @Nullable String accessPointId, String field, String id) {
        if (id.length() > limits.maxIdLength()) {
            String detail = field + " has " + id.length() + " characters; maxIdLength is " + limits.maxIdLength();
            return new Refusal(record, accessPointId, OVER_LIMIT, detail);
        }
        if (id.isEmpty()) {
            return new Refusal(record, accessPointId, INVALID, field + " is empty");
        }
        return isText(id) ? null : new Refusal(record, accessPointId, INVALID, field + " holds NUL or broken Unicode");
    }

    /** Broken Unicode would let two ids share one key, and NUL marks the state topic's own keys. */
    private static boolean isText(String id) {
        for (int i = 0; i < id.length(); ) {
            int c = id.codePointAt(i);
            if (c == 0
                    || c == REPLACEMENT_CHARACTER
                    || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                return false;
            }
            i += Character.charCount(c);
        }
        return true;
    }

    private static Sensor sensorOf(SensorFeedback feedback) {
        Double scale = feedback.getUtilityScale();
        Double cap = feedback.getMaxTransmitPower();
        return new Sensor(
                feedback.getSensorId(),
                feedback.getChannelGain(),
                feedback.getUtilityWeight(),
                scale == null ? 1 : scale,
                feedback.getSensingRate(),
                feedback.getSensingEnergyPerBit(),
                feedback.getRewardEnergyPerBit(),
                feedback.getCpuFrequency(),
                feedback.getEnergyPerCycle(),
                cap == null ? Double.POSITIVE_INFINITY : cap);
    }
}
