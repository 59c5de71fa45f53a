package io.wpcs.schemas;

import io.wpcs.schemas.internal.BodyCursor;
import io.wpcs.schemas.v2.SensorFeedback;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The Avro body of {@link SensorFeedback} in each version, field by field. Avro generates no such code for a record
 * with a timestamp, and its schema-walking path is several times slower. A test holds the two to the same bytes.
 */
enum FeedbackBody {
    FIRST,
    SECOND;

    private static final int TIMESTAMP =
            SensorFeedback.getClassSchema().getField("timestamp").pos();

    SensorFeedback read(byte[] value, int start) throws IOException {
        BodyCursor in = new BodyCursor(value, start);
        SensorFeedback feedback = new SensorFeedback();
        feedback.setAccessPointId(in.readString());
        feedback.setSensorId(in.readString());
        // The setter would spend divisions on cutting whole milliseconds to whole milliseconds.
        feedback.put(TIMESTAMP, Instant.ofEpochMilli(in.readLong()));
        feedback.setChannelGain(readOnceRequired(in));
        feedback.setUtilityWeight(readOnceRequired(in));
        feedback.setUtilityScale(readOptional(in));
        feedback.setSensingRate(readOnceRequired(in));
        feedback.setSensingEnergyPerBit(readOnceRequired(in));
        feedback.setRewardEnergyPerBit(readOnceRequired(in));
        feedback.setCpuFrequency(readOnceRequired(in));
        feedback.setEnergyPerCycle(readOnceRequired(in));
        feedback.setMaxTransmitPower(readOptional(in));
        if (in.readPresence()) {
            feedback.setExpectedSensors(in.readInt());
        }
        if (this == SECOND) {
            feedback.setProfile(in.readPresence() ? in.readString() : null);
            feedback.setChannelGainDb(readOptional(in));
            feedback.setRadioPower(readOptional(in));
        }
        in.requireEnd();
        return feedback;
    }

    void write(SensorFeedback feedback, Encoder out) throws IOException {
        out.writeString(feedback.getAccessPointId());
        out.writeString(feedback.getSensorId());
        out.writeLong(feedback.getTimestamp().toEpochMilli());
        writeOnceRequired(feedback.getChannelGain(), out);
        writeOnceRequired(feedback.getUtilityWeight(), out);
        writeOptional(feedback.getUtilityScale(), out);
        writeOnceRequired(feedback.getSensingRate(), out);
        writeOnceRequired(feedback.getSensingEnergyPerBit(), out);
        writeOnceRequired(feedback.getRewardEnergyPerBit(), out);
        writeOnceRequired(feedback.getCpuFrequency(), out);
        writeOnceRequired(feedback.getEnergyPerCycle(), out);
        writeOptional(feedback.getMaxTransmitPower(), out);
        if (writePresence(feedback.getExpectedSensors(), out)) {
            out.writeInt(feedback.getExpectedSensors());
        }
        if (this == SECOND) {
            if (writePresence(feedback.getProfile(), out)) {
                out.writeString(feedback.getProfile());
            }
            writeOptional(feedback.getChannelGainDb(), out);
            writeOptional(feedback.getRadioPower(), out);
        }
    }

    /** Writes the union branch of an optional field, and tells whether a value must follow. */
    static boolean writePresence(@Nullable Object value, Encoder out) throws IOException {
        out.writeIndex(value == null ? 0 : 1);
        return value != null;
    }

    /** A quantity that is required in the first version and optional in the second. */
    private @Nullable Double readOnceRequired(BodyCursor in) throws IOException {
        return this == FIRST || in.readPresence() ? in.readDouble() : null;
    }

    private void writeOnceRequired(Double value, Encoder out) throws IOException {
        if (this == FIRST || writePresence(value, out)) {
            out.writeDouble(value);
        }
    }

    private static @Nullable Double readOptional(BodyCursor in) throws IOException {
        return in.readPresence() ? in.readDouble() : null;
    }

    private static void writeOptional(Double value, Encoder out) throws IOException {
        if (writePresence(value, out)) {
            out.writeDouble(value);
        }
    }
}
