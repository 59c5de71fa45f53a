package io.wpcs.schemas;

import java.io.IOException;
import java.time.Instant;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The Avro body of {@link SensorFeedback}, field by field. Avro generates no such code for a record with a
 * timestamp, and its schema-walking path is several times slower. A test holds the two to the same bytes.
 */
final class FeedbackBody {
    private static final int ABSENT = 0;
    private static final int PRESENT = 1;

    private FeedbackBody() {}

    static SensorFeedback read(byte[] value, int start) throws IOException {
        BodyCursor in = new BodyCursor(value, start);
        SensorFeedback feedback = new SensorFeedback();
        feedback.setAccessPointId(in.readString());
        feedback.setSensorId(in.readString());
        feedback.setTimestamp(Instant.ofEpochMilli(in.readLong()));
        feedback.setChannelGain(in.readDouble());
        feedback.setUtilityWeight(in.readDouble());
        if (readPresence(in)) {
            feedback.setUtilityScale(in.readDouble());
        }
        feedback.setSensingRate(in.readDouble());
        feedback.setSensingEnergyPerBit(in.readDouble());
        feedback.setRewardEnergyPerBit(in.readDouble());
        feedback.setCpuFrequency(in.readDouble());
        feedback.setEnergyPerCycle(in.readDouble());
        if (readPresence(in)) {
            feedback.setMaxTransmitPower(in.readDouble());
        }
        if (readPresence(in)) {
            feedback.setExpectedSensors(in.readInt());
        }
        RecordType.requireEnd(in.isEnd());
        return feedback;
    }

    static void write(SensorFeedback feedback, Encoder out) throws IOException {
        out.writeString(feedback.getAccessPointId());
        out.writeString(feedback.getSensorId());
        out.writeLong(feedback.getTimestamp().toEpochMilli());
        out.writeDouble(feedback.getChannelGain());
        out.writeDouble(feedback.getUtilityWeight());
        writeOptional(feedback.getUtilityScale(), out);
        out.writeDouble(feedback.getSensingRate());
        out.writeDouble(feedback.getSensingEnergyPerBit());
        out.writeDouble(feedback.getRewardEnergyPerBit());
        out.writeDouble(feedback.getCpuFrequency());
        out.writeDouble(feedback.getEnergyPerCycle());
        writeOptional(feedback.getMaxTransmitPower(), out);
        Integer expectedSensors = feedback.getExpectedSensors();
        out.writeIndex(expectedSensors == null ? ABSENT : PRESENT);
        if (expectedSensors != null) {
            out.writeInt(expectedSensors);
        }
    }

    private static boolean readPresence(BodyCursor in) throws IOException {
        int branch = in.readInt();
        if (branch != ABSENT && branch != PRESENT) {
            throw new IOException("an optional field has union branch " + branch);
        }
        return branch == PRESENT;
    }

    private static void writeOptional(@Nullable Double value, Encoder out) throws IOException {
        out.writeIndex(value == null ? ABSENT : PRESENT);
        if (value != null) {
            out.writeDouble(value);
        }
    }
}
