package io.wpcs.schemas.internal;

import io.wpcs.schemas.v2.SensorFeedback;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one {@link SensorFeedback} at a time. The record boxes each of its numbers, which for a city is a seventh
 * of all that the scheduler allocates; this is filled again and again. For one thread.
 */
public final class FeedbackFields {
    private static final int HEADER_BYTES = 10;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final Schema FIRST = io.wpcs.schemas.SensorFeedback.getClassSchema();
    private static final Schema SECOND = SensorFeedback.getClassSchema();
    private static final long FIRST_FINGERPRINT = SchemaNormalization.parsingFingerprint64(FIRST);
    private static final long SECOND_FINGERPRINT = SchemaNormalization.parsingFingerprint64(SECOND);

    // The numbers stand in two runs, with the count and the profile between them.
    private static final int NUMBERS_FROM = placeOf("channelGain");
    private static final int NUMBERS_UNTIL = placeOf("expectedSensors");
    private static final int ADDED_NUMBERS_FROM = placeOf("channelGainDb");
    private static final int PLACES = SECOND.getFields().size();

    /** A bit for each place at which the first version has a number with no union around it. */
    private static final int ONCE_REQUIRED = FIRST.getFields().stream()
            .filter(field -> field.schema().getType() == Schema.Type.DOUBLE)
            .mapToInt(field -> 1 << field.pos())
            .sum();

    private final double[] numbers = new double[PLACES];
    private int given;
    private String accessPointId = "";
    private String sensorId = "";
    private long timestamp;
    private @Nullable Integer expectedSensors;
    private @Nullable String profile;

    /** A field's place in the schema, by which {@link #has} and {@link #number} know it. */
    public static int placeOf(String field) {
        return SECOND.getField(field).pos();
    }

    /**
     * Takes the fields of a sound value in single-object Avro, of either version. For any other it returns false, and
     * holds nothing of use: a {@code RecordReader} reads that one, or says what is wrong with it.
     */
    public boolean tryRead(byte @Nullable [] value) {
        if (value == null || value.length < HEADER_BYTES || value[0] != (byte) 0xC3 || value[1] != 1) {
            return false;
        }
        long fingerprint = (long) LONGS.get(value, 2);
        if (fingerprint != FIRST_FINGERPRINT && fingerprint != SECOND_FINGERPRINT) {
            return false;
        }
        try {
            read(new BodyCursor(value, HEADER_BYTES), fingerprint == FIRST_FINGERPRINT);
            return true;
        } catch (IOException damaged) {
            return false;
        }
    }

    /** Takes a record's fields, and returns itself. */
    public FeedbackFields copy(SensorFeedback feedback) {
        accessPointId = feedback.getAccessPointId();
        sensorId = feedback.getSensorId();
        timestamp =
                feedback.getTimestamp() == null ? 0 : feedback.getTimestamp().toEpochMilli();
        expectedSensors = feedback.getExpectedSensors();
        profile = feedback.getProfile();
        given = 0;
        for (int place = NUMBERS_FROM; place < PLACES; place++) {
            if (feedback.get(place) instanceof Double number) {
                put(place, number);
            }
        }
        return this;
    }

    public String accessPointId() {
        return accessPointId;
    }

    public String sensorId() {
        return sensorId;
    }

    /** In epoch ms; 0 for a record that was made without one. */
    public long timestamp() {
        return timestamp;
    }

    public @Nullable Integer expectedSensors() {
        return expectedSensors;
    }

    public @Nullable String profile() {
        return profile;
    }

    /** Whether there is a number at this place. */
    public boolean has(int place) {
        return (given & (1 << place)) != 0;
    }

    /** Only for a place that {@link #has} one. */
    public double number(int place) {
        return numbers[place];
    }

    private void read(BodyCursor in, boolean first) throws IOException {
        accessPointId = in.readString();
        sensorId = in.readString();
        timestamp = in.readLong();
        given = 0;
        readNumbers(in, NUMBERS_FROM, NUMBERS_UNTIL, first ? ONCE_REQUIRED : 0);
        expectedSensors = in.readPresence() ? in.readInt() : null;
        profile = !first && in.readPresence() ? in.readString() : null;
        if (!first) {
            readNumbers(in, ADDED_NUMBERS_FROM, PLACES, 0);
        }
        in.requireEnd();
    }

    private void readNumbers(BodyCursor in, int from, int until, int required) throws IOException {
        for (int place = from; place < until; place++) {
            if ((required & (1 << place)) != 0 || in.readPresence()) {
                put(place, in.readDouble());
            }
        }
    }

    private void put(int place, double number) {
        numbers[place] = number;
        given |= 1 << place;
    }
}
