package io.wpcs.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Position;
import io.wpcs.optimizer.WarmStart;
import io.wpcs.pipeline.state.Snapshot.AccessPointState;
import io.wpcs.pipeline.state.StateFormat.Head;
import io.wpcs.pipeline.state.StateFormat.Piece;
import io.wpcs.pipeline.state.StateFormat.Ratio;
import io.wpcs.pipeline.state.StateFormat.Ratios;
import io.wpcs.pipeline.state.StateFormat.Sensors;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.History;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.planner.Memory;
import io.wpcs.planner.loop.SensorMemories;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects one partition of the state topic. Only the last record of each key is ever decoded. For one thread. */
public final class StoredState {
    /** Without its memories the closed loop decides differently, so they may take this many times the room of warm starts. */
    private static final int ROOM_FOR_MEMORIES = 3;

    private final Map<String, byte[]> latest = new HashMap<>();

    private final long warmStartBytes;
    private final StateFormat format = new StateFormat();
    /** Shared with its siblings. */
    private final AtomicLong bytes;

    /** One that keeps all that it is given. */
    public StoredState() {
        this(Long.MAX_VALUE);
    }

    /**
     * Once it holds this many bytes, it keeps no more of the sensors' ratios. That only makes their first solve slower.
     * Further on it drops the closed loop's memories too, and their next rounds say so.
     */
    public StoredState(long warmStartBytes) {
        this(warmStartBytes, new AtomicLong());
    }

    private StoredState(long warmStartBytes, AtomicLong bytes) {
        this.warmStartBytes = warmStartBytes;
        this.bytes = bytes;
    }

    /** One for another partition, which shares this one's room. */
    public StoredState sibling() {
        return new StoredState(warmStartBytes, bytes);
    }

    /** Takes the partition's next committed record. */
    public void add(byte @Nullable [] key, byte @Nullable [] value) {
        String name = key == null ? "" : new String(key, UTF_8);
        byte[] replaced = latest.remove(name);
        long held = bytes.addAndGet(replaced == null ? 0 : -replaced.length);
        if (value != null) {
            boolean fits =
                    (held + value.length) / (StateFormat.isOfLoop(value) ? ROOM_FOR_MEMORIES : 1) <= warmStartBytes;
            byte[] kept = fits ? value : format.withoutSensors(name, value);
            latest.put(name, kept);
            bytes.addAndGet(kept.length);
        }
    }

    /** Empty if the partition has never had an owner. */
    public Optional<Checkpoint> checkpoint() {
        return latest.containsKey(StateFormat.CHECKPOINT_KEY)
                ? Optional.of(decode(StateFormat.CHECKPOINT_KEY, StateFormat::readCheckpoint))
                : Optional.empty();
    }

    /** Of a leader whose log held all that the checkpoint counts as handled; negative if it is unknown. */
    public int leaderEpoch() {
        return has(StateFormat.CHECKPOINT_KEY) ? decode(StateFormat.CHECKPOINT_KEY, StateFormat::readLeaderEpoch) : -1;
    }

    /**
     * The state for an owner of this origin. If the feedback topic has been created anew, or has lost its tail, the
     * stored offsets past {@code endOffset} are void; what was decided stays decided.
     */
    public Snapshot snapshot(Origin origin, long endOffset) {
        Checkpoint stored = checkpoint().orElse(new Checkpoint(origin, Position.START, Long.MIN_VALUE));
        boolean sameTopic = stored.origin().topicId().equals(origin.topicId());
        long validUntil = sameTopic ? Math.min(stored.position().handled(), endOffset) : 0;
        Position position = new Position(Math.min(stored.position().offset(), validUntil), validUntil);
        Map<String, AccessPointState> accessPoints = new HashMap<>();
        SortedMap<Long, List<Long>> runs = new TreeMap<>();
        Map<Long, BitSet> indexes = new HashMap<>();
        Map<String, String> profiles = new HashMap<>();
        for (String key : latest.keySet()) {
            if (key.startsWith(StateFormat.RUN_KEY_PREFIX)) {
                long name = Long.parseLong(key.substring(StateFormat.RUN_KEY_PREFIX.length()));
                runs.put(name, decode(key, StateFormat::readRun));
            } else if (key.startsWith(StateFormat.INDEXES_KEY_PREFIX)) {
                long offset = Long.parseLong(key.substring(StateFormat.INDEXES_KEY_PREFIX.length()));
                indexes.put(offset, decode(key, StateFormat::readIndexes));
            } else if (key.startsWith(StateFormat.PROFILE_KEY_PREFIX)) {
                profiles.put(
                        key.substring(StateFormat.PROFILE_KEY_PREFIX.length()), decode(key, StateFormat::readProfile));
            } else if (key.indexOf(StateFormat.SEPARATOR) < 0 && !key.equals(BeamsGuard.KEY)) {
                accessPoints.put(key, accessPoint(key, validUntil));
            }
        }
        return new Snapshot(
                new Checkpoint(origin, position, stored.forgottenUntil()), accessPoints, runs, indexes, profiles);
    }

    private AccessPointState accessPoint(String id, long validUntil) {
        Head head = decode(id, StateFormat::readHead);
        List<Sensors> parts = new ArrayList<>(List.of(head.sensors()));
        for (int part = 1; part < head.parts(); part++) {
            parts.add(decode(StateFormat.partKey(id, part), StateFormat::readPart));
        }
        History history = head.history();
        return new AccessPointState(
                history.lastOffset() < validUntil ? history : history.withoutOffsets(),
                head.sensors() instanceof Piece
                        ? new Memory(memories(parts))
                        : new Memory(warmStart(head.lambda(), parts)),
                head.parts());
    }

    private static WarmStart warmStart(double lambda, List<Sensors> parts) {
        List<Ratio> ratios = parts.stream()
                .flatMap(part -> part instanceof Ratios some ? some.list().stream() : Stream.empty())
                .toList();
        return WarmStart.of(
                lambda,
                ratios.stream().map(Ratio::sensorId).toList(),
                ratios.stream().mapToDouble(Ratio::ratio).toArray());
    }

    /** No round is decided twice for want of them, so damaged ones are lost, and stop nothing. */
    private static SensorMemories memories(List<Sensors> parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (Sensors part : parts) {
            if (!(part instanceof Piece piece) || piece.bytes().length == 0) {
                return SensorMemories.LOST;
            }
            whole.writeBytes(piece.bytes());
        }
        return SensorMemories.of(whole.toByteArray());
    }

    boolean has(String key) {
        return latest.containsKey(key);
    }

    <T> T decode(String key, Function<byte[], T> reader) {
        String record = "the state record '" + key.replace(StateFormat.SEPARATOR, '/') + "' ";
        byte[] value = latest.get(key);
        if (value == null) {
            throw new StateException(record + "is missing");
        }
        try {
            return reader.apply(value);
        } catch (StateException e) {
            throw new StateException(record + e.getMessage());
        }
    }
}
