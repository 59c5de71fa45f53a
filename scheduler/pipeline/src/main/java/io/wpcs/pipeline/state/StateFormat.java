package io.wpcs.pipeline.state;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.History;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.schemas.internal.BodyBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;

/**
 * The records of the state topic. A value is a version byte, then these fields as Avro primitives. For one thread.
 *
 * <pre>
 * key                       value
 * id                        decidedUntil, closedAt, lastOffset, overridesJson, lambda, parts, sensors
 * id NUL part               sensors                 (part 1 and up)
 * NUL position              topicId, partitions, groupId, offset, handled, forgottenUntil, and leaderEpoch if it is known
 * NUL rejected NUL last     count, then each offset less the one before it
 * NUL batch NUL offset      the indexes of its rejected reports: a bit for each, lowest first, to the record's end
 * NUL grown                 the earlier numbers of partitions, likewise; see {@link GrowthMark}
 * NUL hold                  a count of 0
 * NUL profile NUL name      the last good version, as JSON
 * U+FFFD beams are off      see {@link BeamsGuard}
 *
 * sensors                   version 1: count, then each one's id and R (a float: it is only a start)
 *                           version 2: to the record's end, a piece of the closed loop's {@link SensorMemories}
 * </pre>
 */
public final class StateFormat {
    static final char SEPARATOR = '\0';
    public static final String CHECKPOINT_KEY = SEPARATOR + "position";
    static final String RUN_KEY_PREFIX = SEPARATOR + "rejected" + SEPARATOR;

    static final String INDEXES_KEY_PREFIX = SEPARATOR + "batch" + SEPARATOR;
    static final String PROFILE_KEY_PREFIX = SEPARATOR + "profile" + SEPARATOR;
    private static final byte VERSION = 1;

    /** Only for the records of an access point in the closed loop, which an older release must not take over. */
    private static final byte LOOP_VERSION = 2;

    private final BodyBuffer out = new BodyBuffer();

    /** The first record of an access point's state. */
    record Head(History history, double lambda, int parts, Sensors sensors) {}

    /** What one record holds of an access point's sensors. */
    sealed interface Sensors {}

    record Ratios(List<Ratio> list) implements Sensors {
        static final Ratios NONE = new Ratios(List.of());
    }

    /** An empty piece stands for memories that were dropped. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Piece(byte[] bytes) implements Sensors {}

    record Ratio(String sensorId, double ratio) {}

    private interface Reading<T> {
        T from(BinaryDecoder in) throws IOException;
    }

    public static String partKey(String accessPointId, int part) {
        return part == 0 ? accessPointId : accessPointId + SEPARATOR + part;
    }

    static String runKey(long lastOffset) {
        return RUN_KEY_PREFIX + lastOffset;
    }

    byte[] writeHead(Head head) {
        return write(head.sensors(), () -> {
            out.writeLong(head.history().decidedUntil());
            out.writeLong(head.history().closedAt());
            out.writeLong(head.history().lastOffset());
            out.writeString(head.history().overridesJson());
            out.writeDouble(head.lambda());
            out.writeInt(head.parts());
        });
    }

    static Head readHead(byte[] value) {
        return read(value, in -> {
            History history = new History(in.readLong(), in.readLong(), in.readLong(), in.readString());
            return new Head(history, in.readDouble(), in.readInt(), readSensors(value, in));
        });
    }

    static boolean isOfLoop(byte[] value) {
        return value.length > 0 && value[0] == LOOP_VERSION;
    }

    /** The same record with no sensors, if it is one of an access point's. */
    byte[] withoutSensors(String key, byte[] value) {
        Sensors none = isOfLoop(value) ? new Piece(new byte[0]) : Ratios.NONE;
        int separator = key.equals(BeamsGuard.KEY) ? 0 : key.indexOf(SEPARATOR);
        if (separator >= 0) {
            return separator == 0 ? value : writePart(none);
        }
        Head head = readHead(value);
        return writeHead(new Head(head.history(), head.lambda(), head.parts(), none));
    }

    byte[] writePart(Sensors sensors) {
        return write(sensors, () -> {});
    }

    static Sensors readPart(byte[] value) {
        return read(value, in -> readSensors(value, in));
    }

    byte[] writeCheckpoint(Checkpoint checkpoint, int leaderEpoch) {
        return write(() -> {
            out.writeString(checkpoint.origin().topicId());
            out.writeInt(checkpoint.origin().partitions());
            out.writeString(checkpoint.origin().groupId());
            out.writeLong(checkpoint.position().offset());
            out.writeLong(checkpoint.position().handled());
            out.writeLong(checkpoint.forgottenUntil());
            if (leaderEpoch >= 0) {
                out.writeInt(leaderEpoch);
            }
        });
    }

    static Checkpoint readCheckpoint(byte[] value) {
        return read(value, StateFormat::readCheckpointFields);
    }

    /** Negative if the checkpoint has none. Older releases neither write it, nor mind it. */
    static int readLeaderEpoch(byte[] checkpoint) {
        return read(checkpoint, in -> {
            readCheckpointFields(in);
            return in.isEnd() ? -1 : in.readInt();
        });
    }

    private static Checkpoint readCheckpointFields(BinaryDecoder in) throws IOException {
        Origin origin = new Origin(in.readString(), in.readInt(), in.readString());
        return new Checkpoint(origin, new Position(in.readLong(), in.readLong()), in.readLong());
    }

    byte[] writeRun(List<Long> offsets) {
        return write(() -> {
            out.writeInt(offsets.size());
            long previous = 0;
            for (long offset : offsets) {
                out.writeLong(offset - previous);
                previous = offset;
            }
        });
    }

    static List<Long> readRun(byte[] value) {
        return read(value, in -> {
            List<Long> offsets = new ArrayList<>();
            long offset = 0;
            for (int left = in.readInt(); left > 0; left--) {
                offset += in.readLong();
                offsets.add(offset);
            }
            return offsets;
        });
    }

    byte[] writeIndexes(BitSet indexes) {
        byte[] bits = indexes.toByteArray();
        return write(() -> out.writeFixed(bits, 0, bits.length));
    }

    static BitSet readIndexes(byte[] value) {
        return read(value, in -> BitSet.valueOf(in.inputStream().readAllBytes()));
    }

    byte[] writeProfile(String json) {
        return write(() -> out.writeString(json));
    }

    static String readProfile(byte[] value) {
        return read(value, Decoder::readString);
    }

    private byte[] write(Sensors sensors, Runnable before) {
        out.reset();
        out.writeByte(sensors instanceof Piece ? LOOP_VERSION : VERSION);
        before.run();
        if (sensors instanceof Piece piece) {
            out.writeFixed(piece.bytes(), 0, piece.bytes().length);
        } else if (sensors instanceof Ratios ratios) {
            out.writeInt(ratios.list().size());
            for (Ratio sensor : ratios.list()) {
                out.writeString(sensor.sensorId());
                out.writeFloat((float) sensor.ratio());
            }
        }
        return out.toByteArray();
    }

    private static Sensors readSensors(byte[] value, BinaryDecoder in) throws IOException {
        if (isOfLoop(value)) {
            return new Piece(in.inputStream().readAllBytes());
        }
        List<Ratio> ratios = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            ratios.add(new Ratio(in.readString(), in.readFloat()));
        }
        return new Ratios(ratios);
    }

    private byte[] write(Runnable fields) {
        out.reset();
        out.writeByte(VERSION);
        fields.run();
        return out.toByteArray();
    }

    private static <T> T read(byte[] value, Reading<T> fields) {
        if (value.length == 0 || value[0] < VERSION || value[0] > LOOP_VERSION) {
            throw new StateException(
                    "is not in format " + VERSION + " or " + LOOP_VERSION + "; if a newer wpcs wrote it, run that one");
        }
        try {
            return fields.from(DecoderFactory.get().binaryDecoder(value, 1, value.length - 1, null));
        } catch (IOException | AvroRuntimeException | UnsupportedOperationException e) {
            throw new StateException("is damaged");
        }
    }
}
