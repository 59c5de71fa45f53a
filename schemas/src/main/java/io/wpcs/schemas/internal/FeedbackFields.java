package io.wpcs.schemas.internal;

import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.SensorFeedback;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one report at a time, with its numbers in the reader's own order. The generated record boxes each number,
 * which for a city would be a seventh of all that the scheduler allocates. For one thread.
 */
public final class FeedbackFields {
    private static final int HEADER_BYTES = 10;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final List<Schema> VERSIONS = Versions.upTo(SensorFeedback.getClassSchema());

    /** The ids and the timestamp. */
    private static final int LEADING_FIELDS = 3;

    private static final long BATCH = SchemaNormalization.parsingFingerprint64(FeedbackBatch.getClassSchema());
    private static final int RECENT_PROFILES = 256;
    private static final long ABSENT = Long.MIN_VALUE;

    // What stands at a place, if it is not one of the reader's numbers.
    private static final int EXPECTED_SENSORS = -1;
    private static final int PROFILE = -2;

    private final long[] fingerprints = VERSIONS.stream()
            .mapToLong(SchemaNormalization::parsingFingerprint64)
            .toArray();
    private final int[] fieldCounts =
            VERSIONS.stream().mapToInt(version -> version.getFields().size()).toArray();

    /** For each version, a bit for each place that has no union around it. */
    private final int[] required =
            VERSIONS.stream().mapToInt(FeedbackFields::requiredPlaces).toArray();

    private final int[] targets;
    private final double[] numbers;
    private int given;
    private String accessPointId = "";
    private final StringBuilder sensorId = new StringBuilder();
    private final String[] recentProfiles =
            Collections.nCopies(RECENT_PROFILES, "").toArray(String[]::new);
    private boolean complete;
    private long timestamp;

    private long expectedSensors = ABSENT;

    private @Nullable String profile;

    /** @param order the names of the numbers, which must include all that a report can give */
    public FeedbackFields(List<String> order) {
        numbers = new double[order.size()];
        targets = SensorFeedback.getClassSchema().getFields().stream()
                .mapToInt(field -> switch (field.name()) {
                    case "expectedSensors" -> EXPECTED_SENSORS;
                    case "profile" -> PROFILE;
                    default ->
                        field.pos() < LEADING_FIELDS
                                ? 0
                                : Objects.checkIndex(order.indexOf(field.name()), order.size());
                })
                .toArray();
    }

    /**
     * Takes the fields of a sound value in single-object Avro, of any version. For any other it returns false, and
     * holds nothing of use: a {@code RecordReader} reads that one, or says what is wrong with it.
     */
    public boolean tryRead(byte @Nullable [] value) {
        if (value == null || !hasHeader(value)) {
            return false;
        }
        try {
            for (int version = 0; version < fingerprints.length; version++) {
                if (fingerprints[version] == (long) LONGS.get(value, 2)) {
                    BodyCursor in = new BodyCursor(value, HEADER_BYTES);
                    accessPointId = in.readString();
                    in.readString(sensorId);
                    timestamp = in.readLong();
                    readRest(in, fieldCounts[version], required[version]);
                    in.requireEnd();
                    return true;
                }
            }
            return false;
        } catch (IOException damaged) {
            return false;
        }
    }

    /**
     * Takes the reports of a sound batch in single-object Avro, one after the other. For any other value it returns false,
     * and what it has passed on is void: a {@code BatchReader} reads that one, or says what is wrong with it.
     */
    public boolean tryReadBatch(byte[] value, int mostReports, EachReport each) {
        if (!hasHeader(value) || (long) LONGS.get(value, 2) != BATCH) {
            return false;
        }
        try {
            BodyCursor in = new BodyCursor(value, HEADER_BYTES);
            accessPointId = in.readString();
            timestamp = in.readLong();
            complete = in.readPresence() && in.readBoolean();
            int room = mostReports;
            for (int block = in.readBlockCount(); block > 0; block = in.readBlockCount()) {
                room -= block;
                if (room < 0) {
                    return false;
                }
                for (int i = 0; i < block; i++) {
                    int from = in.position();
                    in.readString(sensorId);
                    readRest(in, targets.length, 0);
                    each.take(from, in.position());
                }
            }
            in.requireEnd();
            return true;
        } catch (IOException damaged) {
            return false;
        }
    }

    /** Is called while the fields are those of a report. */
    public interface EachReport {
        /** With where the report's bytes start and end. */
        void take(int from, int to);
    }

    /** Whether the batch that was read last completes its round. */
    public boolean complete() {
        return complete;
    }

    /** Takes a record's fields, and returns itself. */
    public FeedbackFields copy(SensorFeedback feedback) {
        accessPointId = feedback.getAccessPointId();
        sensorId.setLength(0);
        sensorId.append(feedback.getSensorId());
        timestamp = feedback.getTimestamp().toEpochMilli();
        expectedSensors = feedback.getExpectedSensors() == null ? ABSENT : feedback.getExpectedSensors();
        profile = feedback.getProfile();
        given = 0;
        for (int place = LEADING_FIELDS; place < targets.length; place++) {
            if (targets[place] >= 0 && feedback.get(place) instanceof Double number) {
                put(targets[place], number);
            }
        }
        return this;
    }

    public String accessPointId() {
        return accessPointId;
    }

    /** Overwritten by the next report. */
    public CharSequence sensorId() {
        return sensorId;
    }

    /** In epoch ms. */
    public long timestamp() {
        return timestamp;
    }

    public boolean givesExpectedSensors() {
        return expectedSensors != ABSENT;
    }

    /** 0 if it gives none. */
    public int expectedSensors() {
        return givesExpectedSensors() ? (int) expectedSensors : 0;
    }

    public @Nullable String profile() {
        return profile;
    }

    /** A bit for each of the {@link #numbers} that the report gives. */
    public int given() {
        return given;
    }

    /** Overwritten by the next report. */
    public double[] numbers() {
        return numbers;
    }

    private static boolean hasHeader(byte[] value) {
        return value.length >= HEADER_BYTES && value[0] == (byte) 0xC3 && value[1] == 1;
    }

    private void readRest(BodyCursor in, int fields, int requiredPlaces) throws IOException {
        given = 0;
        expectedSensors = ABSENT;
        profile = null;
        for (int place = LEADING_FIELDS; place < fields; place++) {
            if ((requiredPlaces & (1 << place)) != 0 || in.readPresence()) {
                switch (targets[place]) {
                    case EXPECTED_SENSORS -> expectedSensors = in.readInt();
                    case PROFILE -> profile = in.readName(recentProfiles);
                    default -> put(targets[place], in.readDouble());
                }
            }
        }
    }

    private void put(int index, double number) {
        numbers[index] = number;
        given |= 1 << index;
    }

    private static int requiredPlaces(Schema version) {
        return version.getFields().stream()
                .filter(field -> !field.schema().isUnion())
                .mapToInt(field -> 1 << field.pos())
                .sum();
    }
}
