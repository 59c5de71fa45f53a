package io.wpcs.operations.repartition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.Position;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.StateMove;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.internal.Batches;
import io.wpcs.schemas.v3.BatchReport;
import io.wpcs.schemas.v3.FeedbackBatch;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** All that the stopped schedulers have committed, read as a new owner reads it, and how it is to be moved. */
final class Inventory implements AutoCloseable {
    private final Topics topics;
    private final Origin target;
    private final TopicReader reader;
    private final List<TopicPartition> feedback;
    private final Map<TopicPartition, @Nullable OffsetAndMetadata> commits;
    private final List<Origin> origins;
    private final StateMove move;
    private long forwarded;

    /** Reads the partitions that there are; those that are still to be added are empty. */
    Inventory(Cluster cluster, Admin admin, Topics topics, Origin target, int feedbackPartitions, int statePartitions) {
        this.topics = topics;
        this.target = target;
        this.feedback = TopicGrowth.partitions(topics.feedback(), feedbackPartitions);
        this.reader = TopicReader.beside(cluster, target.groupId());
        try {
            // In this order: once the offsets are stable, all committed state lies below the high watermarks.
            this.commits = reader.stableOffsets(Set.copyOf(feedback));
            List<StoredState> states =
                    Stream.generate(StoredState::new).limit(target.partitions()).toList();
            List<TopicPartition> state = TopicGrowth.partitions(topics.state(), statePartitions);
            reader.readUntil(cluster.offsets(admin, state, OffsetSpec.latest()), record -> {
                states.get(record.partition()).add(record.key(), record.value());
                return true;
            });
            commits.forEach((partition, commit) -> checkNotLost(partition.partition(), states, commit));
            Map<TopicPartition, Long> ends = cluster.offsets(admin, feedback, OffsetSpec.latest());
            this.origins = states.stream()
                    .flatMap(stored -> stored.checkpoint().stream())
                    .map(Checkpoint::origin)
                    .distinct()
                    .toList();
            this.move = new StateMove(
                    topics.state(),
                    target,
                    states,
                    number -> ends.getOrDefault(new TopicPartition(topics.feedback(), number), 0L));
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** What the state was written for; none if no scheduler has run. */
    List<Origin> origins() {
        return origins;
    }

    StateMove move() {
        return move;
    }

    /** Reads the open rounds again, gives a copy of each report that moves, and returns their number. Call once. */
    long forwardOpenRounds(Codecs codecs, Consumer<Outgoing> out) {
        Map<TopicPartition, Long> from = new HashMap<>();
        Map<TopicPartition, Long> until = new HashMap<>();
        reader.starts(feedback).forEach((partition, start) -> {
            Position position = move.position(partition.partition());
            if (Math.max(start, position.offset()) < position.handled()) {
                from.put(partition, Math.max(start, position.offset()));
                until.put(partition, position.handled());
            }
        });
        FeedbackDecoder decoder = FeedbackDecoder.lenient(codecs);
        BatchReader batches = codecs.batchReader();
        reader.followFrom(from);
        reader.readUntil(until, record -> {
            if (!move.isPassedOver(record.partition(), record.offset())) {
                forwardIfItMoves(record, decoder, batches, out);
            }
            return true;
        });
        return forwarded;
    }

    /** The group's offsets, for every partition. One that is right stays as it is, with its leader epoch. */
    Map<TopicPartition, OffsetAndMetadata> offsets() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (TopicPartition partition : feedback) {
            Position position = move.position(partition.partition());
            OffsetAndMetadata commit = commits.get(partition);
            offsets.put(
                    partition,
                    commit != null && positionOf(commit).equals(position)
                            ? commit
                            : new OffsetAndMetadata(position.offset(), position.metadata()));
        }
        return offsets;
    }

    @Override
    public void close() {
        reader.close();
    }

    /** A record that is readable but refused stays where it is, for its owner to reject. */
    private void forwardIfItMoves(
            ConsumerRecord<byte[], byte[]> record,
            FeedbackDecoder decoder,
            BatchReader batches,
            Consumer<Outgoing> out) {
        Event event = decoder.decode(new RawRecord(record.offset(), record.timestamp(), record.key(), record.value()));
        if (event instanceof Event.Refusal refusal && refusal.reason() == RejectionReason.MALFORMED) {
            throw new ClusterException(("%s-%d offset %d may be in an open round, but cannot be read; give repartition"
                            + " the scheduler's schemaDir and schemaRegistry. The cause: %s")
                    .formatted(record.topic(), record.partition(), record.offset(), refusal.detail()));
        }
        if (event instanceof Event.Feedback report && move.leavesOpenRound(record.partition(), report)) {
            String id = report.accessPointId();
            BitSet rejected = move.rejectedIndexes(record.partition(), record.offset());
            out.accept(new Outgoing(
                    topics.feedback(),
                    KeyPartition.of(id, target.partitions()),
                    id.getBytes(UTF_8),
                    rejected.isEmpty()
                            ? record.value()
                            : without(rejected, batches.read(record.value()).orElseThrow()),
                    record.partition() + ":" + record.offset()));
            forwarded += report.size() - rejected.cardinality();
        }
    }

    /** A report that has been rejected must not be judged again in its batch's copy. */
    private static byte[] without(BitSet rejected, BatchReader.Batch batch) {
        List<BatchReport> rest = IntStream.range(0, batch.reports().size())
                .filter(index -> !rejected.get(index))
                .boxed()
                .flatMap(index -> Stream.ofNullable(batch.reports().get(index).report()))
                .map(Batches::inBatch)
                .toList();
        return Codecs.defaults()
                .writer(FeedbackBatch.class, "")
                .write(new FeedbackBatch(batch.accessPointId(), batch.timestamp(), batch.complete(), rest));
    }

    private static Position positionOf(OffsetAndMetadata commit) {
        return Position.fromCommit(commit.offset(), commit.metadata()).orElse(Position.START);
    }

    /** New offsets would hide the loss from the scheduler, which makes the same check. */
    private void checkNotLost(int partition, List<StoredState> states, @Nullable OffsetAndMetadata commit) {
        long byGroup = commit == null ? 0 : positionOf(commit).handled();
        long byState = states.get(partition)
                .checkpoint()
                .map(checkpoint -> checkpoint.position().handled())
                .orElse(0L);
        if (byGroup > byState) {
            throw new ClusterException(topics.state() + " partition " + partition + " is behind the offsets of group "
                    + target.groupId() + ": state was lost. Restore that topic from a copy first");
        }
    }
}
