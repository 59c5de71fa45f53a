package io.wpcs.pipeline.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.Position;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.Snapshot.AccessPointState;
import io.wpcs.pipeline.state.StateFormat.Head;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.History;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.records.Event.Feedback;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lays the stored state out for more partitions. Every partition keeps its position, so the schedulers forward the
 * backlog themselves; only the reports of open rounds, which count as handled, must be moved with the state.
 *
 * <p>Give {@link #leavesOpenRound} each report that a restart would read again, and then call {@link #write}.
 */
public final class StateMove {
    private static final int OFFSETS_IN_A_RUN = 50_000;

    private final StateFormat format = new StateFormat();
    private final String topic;
    private final int count;
    private final List<Partition> partitions = new ArrayList<>();

    /** Any partition may have forgotten an access point that belongs to another now. */
    private final long forgottenUntil;

    /** Access points whose first round is open, and which the raised {@link #forgottenUntil} must not make late. */
    private final Map<String, History> newcomers = new HashMap<>();

    /** {@code passed} are offsets that a restart reads again, and must not use. */
    private record Partition(
            int number,
            StoredState stored,
            Checkpoint checkpoint,
            Snapshot snapshot,
            Set<Long> rejected,
            List<Long> passed) {}

    /**
     * Takes the state of each partition that there is to be.
     *
     * @param origin with the new number of partitions
     * @param endOffsets of each feedback partition
     * @throws StateException if the state cannot be read
     */
    public StateMove(String topic, Origin origin, List<StoredState> states, IntToLongFunction endOffsets) {
        this.topic = topic;
        this.count = origin.partitions();
        for (StoredState stored : states) {
            Snapshot snapshot = stored.snapshot(origin, endOffsets.applyAsLong(partitions.size()));
            Set<Long> rejected = snapshot.rejectedRuns().values().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.toSet());
            Checkpoint checkpoint = stored.checkpoint().orElse(snapshot.checkpoint());
            partitions.add(new Partition(partitions.size(), stored, checkpoint, snapshot, rejected, new ArrayList<>()));
        }
        this.forgottenUntil = partitions.stream()
                .mapToLong(partition -> partition.checkpoint().forgottenUntil())
                .reduce(Long.MIN_VALUE, Math::max);
    }

    /** Where a feedback partition's owner goes on, before the move and after it. */
    public Position position(int partition) {
        return partitions.get(partition).snapshot().checkpoint().position();
    }

    /** Whether a restart passes over this record. */
    public boolean isPassedOver(int partition, long offset) {
        return partitions.get(partition).rejected().contains(offset);
    }

    /** The reports of a batch that a restart passes over. */
    public BitSet rejectedIndexes(int partition, long offset) {
        return partitions.get(partition).snapshot().rejectedIndexes().getOrDefault(offset, new BitSet());
    }

    /** Whether this report, which a restart would read again, is in an open round that moves, and must be forwarded. */
    public boolean leavesOpenRound(int partition, Feedback feedback) {
        Partition from = partitions.get(partition);
        String id = feedback.accessPointId();
        boolean stays = homeOf(id) == partition;
        if (from.checkpoint().origin().partitionOf(id) != partition) {
            // It has been forwarded. If its access point comes here now, it would count beside its copy.
            if (stays) {
                from.passed().add(feedback.source().offset());
            }
            return false;
        }
        AccessPointState known = from.snapshot().accessPoints().get(id);
        long forgottenHere = from.checkpoint().forgottenUntil();
        if (known == null && forgottenHere < forgottenUntil) {
            newcomers.put(id, new History(forgottenHere, feedback.source().logTime(), -1, ""));
        }
        return !stays
                && (known == null || feedback.timestamp() >= known.history().decidedUntil());
    }

    /** The number of access points that are remembered. */
    public int accessPoints() {
        return partitions.stream()
                .mapToInt(partition -> partition.snapshot().accessPoints().size())
                .sum();
    }

    /** The number of them that change partition. */
    public int movedAccessPoints() {
        return partitions.stream().mapToInt(from -> leaving(from).size()).sum();
    }

    /** Gives the state records to write, in one transaction with the forwarded reports. */
    public void write(Consumer<Outgoing> out) {
        Map<String, String> profiles = new HashMap<>();
        Set<Integer> earlierCounts = new HashSet<>();
        for (Partition from : partitions) {
            leaving(from).forEach(id -> move(id, from, out));
            writePassed(from, out);
            from.snapshot().profiles().forEach(profiles::putIfAbsent);
            earlierCounts.addAll(GrowthMark.earlierCounts(from.stored()));
            earlierCounts.add(from.checkpoint().origin().partitions());
        }
        earlierCounts.remove(count);
        newcomers.forEach((id, history) ->
                out.accept(record(homeOf(id), id, format.writeHead(new Head(history, 0, 1, StateFormat.Ratios.NONE)))));
        for (Partition to : partitions) {
            profiles.forEach((name, json) -> {
                if (!to.snapshot().profiles().containsKey(name)) {
                    out.accept(record(to.number(), StateFormat.PROFILE_KEY_PREFIX + name, format.writeProfile(json)));
                }
            });
            GrowthMark.records(topic, to.number(), earlierCounts).forEach(out);
            out.accept(record(
                    to.number(),
                    StateFormat.CHECKPOINT_KEY,
                    format.writeCheckpoint(grown(to.checkpoint()), to.stored().leaderEpoch())));
        }
    }

    private Checkpoint grown(Checkpoint stored) {
        Origin origin =
                new Origin(stored.origin().topicId(), count, stored.origin().groupId());
        return new Checkpoint(origin, stored.position(), forgottenUntil);
    }

    private List<String> leaving(Partition from) {
        return from.snapshot().accessPoints().keySet().stream()
                .filter(id -> homeOf(id) != from.number())
                .toList();
    }

    private void move(String id, Partition from, Consumer<Outgoing> out) {
        Head head = from.stored().decode(id, StateFormat::readHead);
        for (int part = 0; part < head.parts(); part++) {
            String key = StateFormat.partKey(id, part);
            byte[] value = part == 0 ? withoutOffsets(head) : from.stored().decode(key, bytes -> bytes);
            out.accept(record(homeOf(id), key, value));
            out.accept(record(from.number(), key, null));
        }
    }

    private byte[] withoutOffsets(Head head) {
        return format.writeHead(new Head(head.history().withoutOffsets(), head.lambda(), head.parts(), head.sensors()));
    }

    private void writePassed(Partition partition, Consumer<Outgoing> out) {
        List<Long> passed = partition.passed();
        for (int from = 0; from < passed.size(); from += OFFSETS_IN_A_RUN) {
            List<Long> run = passed.subList(from, Math.min(passed.size(), from + OFFSETS_IN_A_RUN));
            out.accept(record(partition.number(), StateFormat.runKey(run.get(run.size() - 1)), format.writeRun(run)));
        }
    }

    private int homeOf(String accessPointId) {
        return KeyPartition.of(accessPointId, count);
    }

    private Outgoing record(int partition, String key, byte @Nullable [] value) {
        return new Outgoing(topic, partition, key.getBytes(UTF_8), value, null);
    }
}
