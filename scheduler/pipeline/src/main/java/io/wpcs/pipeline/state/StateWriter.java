package io.wpcs.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.output.RecordParts;
import io.wpcs.pipeline.state.StateFormat.Head;
import io.wpcs.pipeline.state.StateFormat.Piece;
import io.wpcs.pipeline.state.StateFormat.Ratio;
import io.wpcs.pipeline.state.StateFormat.Ratios;
import io.wpcs.pipeline.state.StateFormat.Sensors;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.History;
import io.wpcs.pipeline.window.Step;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Profile;
import io.wpcs.planner.loop.SensorMemories;
import io.wpcs.records.SettingsRecords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps one partition of the state topic in step with its owner, and deletes the records that fall out of use. */
public final class StateWriter {
    // The most that a sensor takes besides its id, and that a character of an id takes.
    private static final int SENSOR_BYTES = 7;
    private static final int CHARACTER_BYTES = 3;

    private final StateFormat format = new StateFormat();
    private final String topic;
    private final int partition;

    /** Only of the rare access points whose state takes several records. */
    private final Map<String, Integer> storedParts = new HashMap<>();

    private final Map<String, String> storedProfiles;
    private @Nullable Map<String, Profile> lastProfiles;

    public StateWriter(String topic, int partition, Snapshot snapshot) {
        this.topic = topic;
        this.partition = partition;
        this.storedProfiles = new HashMap<>(snapshot.profiles());
        snapshot.accessPoints().forEach((id, state) -> replacePartCount(id, state.parts()));
    }

    public void save(String id, History history, Plan plan, int partBytes, List<Outgoing> out) {
        SensorMemories memories = plan.memory().sensors();
        List<? extends Sensors> parts =
                memories.equals(SensorMemories.NONE) ? ratios(plan, partBytes) : pieces(memories.bytes(), partBytes);
        write(id, history, plan.lambda(), parts, out);
    }

    /** Between two rounds. It keeps the closed loop's memories, and lets a warm start go. */
    public void saveHistory(String id, History history, Memory memory, int partBytes, List<Outgoing> out) {
        SensorMemories memories = memory.sensors();
        write(
                id,
                history,
                0,
                memories.equals(SensorMemories.NONE) ? List.of(Ratios.NONE) : pieces(memories.bytes(), partBytes),
                out);
    }

    private void write(String id, History history, double lambda, List<? extends Sensors> parts, List<Outgoing> out) {
        out.add(record(id, format.writeHead(new Head(history, lambda, parts.size(), parts.get(0)))));
        for (int part = 1; part < parts.size(); part++) {
            out.add(record(StateFormat.partKey(id, part), format.writePart(parts.get(part))));
        }
        deletePartsFrom(id, parts.size(), out);
    }

    public void forget(String accessPointId, List<Outgoing> out) {
        deletePartsFrom(accessPointId, 0, out);
    }

    public void saveRejectedOffsets(Step step, List<Outgoing> out) {
        step.expiredRuns().forEach(name -> out.add(record(StateFormat.runKey(name), null)));
        step.rejectedIndexes()
                .forEach((offset, indexes) -> out.add(record(
                        StateFormat.INDEXES_KEY_PREFIX + offset,
                        indexes.isEmpty() ? null : format.writeIndexes(indexes))));
        List<Long> run = step.rejectedRun();
        if (!run.isEmpty()) {
            out.add(record(StateFormat.runKey(run.get(run.size() - 1)), format.writeRun(run)));
        }
    }

    /** Keeps a copy of each profile, since compaction lets a bad record erase the good one before it. */
    @SuppressWarnings("ReferenceEquality") // The table hands out one object until it changes.
    public void saveProfiles(Map<String, Profile> profiles, List<Outgoing> out) {
        if (profiles == lastProfiles) {
            return;
        }
        lastProfiles = profiles;
        for (String name : List.copyOf(storedProfiles.keySet())) {
            if (!profiles.containsKey(name)) {
                storedProfiles.remove(name);
                out.add(record(StateFormat.PROFILE_KEY_PREFIX + name, null));
            }
        }
        profiles.forEach((name, profile) -> {
            String json = SettingsRecords.json(SettingsRecords.of(profile));
            if (!json.equals(storedProfiles.put(name, json))) {
                out.add(record(StateFormat.PROFILE_KEY_PREFIX + name, format.writeProfile(json)));
            }
        });
    }

    /** {@code leaderEpoch} is of a leader whose log held all that is handled; negative if it is unknown. */
    public Outgoing checkpoint(Checkpoint checkpoint, int leaderEpoch) {
        return record(StateFormat.CHECKPOINT_KEY, format.writeCheckpoint(checkpoint, leaderEpoch));
    }

    private static List<Ratios> ratios(Plan plan, int partBytes) {
        List<Ratio> ratios = new ArrayList<>(plan.allocations().size());
        plan.allocations().forEach(one -> ratios.add(new Ratio(one.sensorId(), one.compressionRatio())));
        List<Ratios> parts = new ArrayList<>(1);
        RecordParts.split(
                        ratios,
                        one -> SENSOR_BYTES + CHARACTER_BYTES * one.sensorId().length(),
                        partBytes)
                .forEach(part -> parts.add(new Ratios(part)));
        return parts;
    }

    private static List<Piece> pieces(byte[] memories, int partBytes) {
        if (memories.length <= partBytes) {
            return List.of(new Piece(memories));
        }
        List<Piece> pieces = new ArrayList<>();
        for (int from = 0; from < memories.length; from += partBytes) {
            pieces.add(new Piece(Arrays.copyOfRange(memories, from, Math.min(memories.length, from + partBytes))));
        }
        return pieces;
    }

    private void deletePartsFrom(String id, int first, List<Outgoing> out) {
        int stored = replacePartCount(id, first);
        for (int part = first; part < stored; part++) {
            out.add(record(StateFormat.partKey(id, part), null));
        }
    }

    private int replacePartCount(String id, int parts) {
        return requireNonNullElse(parts > 1 ? storedParts.put(id, parts) : storedParts.remove(id), 1);
    }

    private Outgoing record(String key, byte @Nullable [] value) {
        return new Outgoing(topic, partition, key.getBytes(UTF_8), value, null);
    }
}
