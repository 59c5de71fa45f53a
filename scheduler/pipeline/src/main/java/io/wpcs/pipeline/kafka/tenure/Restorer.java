package io.wpcs.pipeline.kafka.tenure;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.pipeline.partition.PartitionOwner;
import io.wpcs.pipeline.partition.SharedStages;
import io.wpcs.pipeline.state.StateException;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Builds the owners of newly assigned partitions from the state topic, on the poll thread.
 *
 * <p>The order matters. Once the group's offsets are stable, no earlier owner can commit again. All state that one did
 * commit then lies below the high watermark, though its commit marker may not have arrived yet; so we read that far.
 */
public final class Restorer {
    private static final Logger LOG = LoggerFactory.getLogger(Restorer.class);

    /** Stored warm starts may take one part in this many of the heap, and about as much again once decoded. */
    private static final int SHARE_FOR_STATE = 8;

    private final PipelineConfig config;
    private final Admin admin;
    private final GroupTransactions transactions;
    private final Origin origin;
    private final SharedStages stages;
    private final TakeoverChecks succession;
    private volatile @Nullable TopicReader reading;
    private volatile boolean cancelled;

    public Restorer(
            PipelineConfig config, Admin admin, GroupTransactions transactions, Origin origin, SharedStages stages) {
        this.config = config;
        this.admin = admin;
        this.transactions = transactions;
        this.origin = origin;
        this.stages = stages;
        this.succession = new TakeoverChecks(config.setup(), transactions, origin);
    }

    public Map<Integer, OwnedPartition> restore(Set<Integer> partitions) {
        succession.checkLayout(config.setup().layout(admin));
        transactions.abortAbandonedTransactions();
        if (partitions.isEmpty()) {
            return Map.of();
        }
        try (TopicReader reader = TopicReader.beside(config.cluster(), config.groupId())) {
            reading = reader;
            if (cancelled) {
                throw new KafkaException("the session has ended");
            }
            Map<TopicPartition, @Nullable OffsetAndMetadata> committed =
                    reader.stableOffsets(of(config.topics().feedback(), partitions));
            Map<Integer, StoredState> states = readState(reader, partitions);
            states.forEach((partition, state) -> succession.check(partition, state, committed));
            if (states.values().stream().anyMatch(state -> state.checkpoint().isEmpty())) {
                checkFirstOwnership(reader);
            }
            return own(states, committed, new FeedbackLosses(origin, reader));
        } catch (StateException e) {
            throw new ClusterException("cannot restore from " + config.topics().state() + ": " + e.getMessage());
        } finally {
            reading = null;
        }
    }

    /** Restores a partition and drops it, so that the first real restore, for which rounds wait, finds its code loaded. */
    public void practise() {
        try {
            restore(Set.of(0));
        } catch (RuntimeException e) {
            LOG.debug("The real restore will meet this too, or it has passed", e);
        }
    }

    /** From any thread. */
    public void cancel() {
        cancelled = true;
        TopicReader reader = reading;
        if (reader != null) {
            reader.cancel();
        }
    }

    /** A partition with no state is new, or was added, or has lost it. Only the other partitions can tell which. */
    private void checkFirstOwnership(TopicReader reader) {
        // Looked for first, so that the state of any decision found is there to be found too.
        boolean decisionsExist = holdsRecords(reader, config.topics().decisions());
        Set<Integer> all = IntStream.range(0, origin.partitions()).boxed().collect(Collectors.toSet());
        succession.checkWhole(readState(reader, all).values(), decisionsExist);
    }

    private static boolean holdsRecords(TopicReader reader, String topic) {
        AtomicBoolean found = new AtomicBoolean();
        reader.readAll(topic, record -> {
            found.set(true);
            return false;
        });
        return found.get();
    }

    private Map<Integer, StoredState> readState(TopicReader reader, Set<Integer> partitions) {
        Set<TopicPartition> topicPartitions = of(config.topics().state(), partitions);
        Map<Integer, StoredState> states = new HashMap<>();
        StoredState room = new StoredState(config.capacity().heapBytesOfEachWorker() / SHARE_FOR_STATE);
        partitions.forEach(partition -> states.put(partition, room.sibling()));
        reader.followFrom(reader.starts(topicPartitions));
        reader.readUntil(offsets(topicPartitions, OffsetSpec.latest()), record -> {
            Objects.requireNonNull(states.get(record.partition())).add(record.key(), record.value());
            return true;
        });
        return states;
    }

    private Map<Integer, OwnedPartition> own(
            Map<Integer, StoredState> states,
            Map<TopicPartition, @Nullable OffsetAndMetadata> committed,
            FeedbackLosses losses) {
        Set<TopicPartition> partitions = of(config.topics().feedback(), states.keySet());
        Map<TopicPartition, Long> starts = offsets(partitions, OffsetSpec.earliest());
        Map<Integer, OwnedPartition> owned = new HashMap<>();
        HeapShare heap = new HeapShare(config.capacity().heapBytesOfEachWorker());
        config.cluster()
                .offsetsWithEpochs(admin, partitions, OffsetSpec.latest())
                .forEach((partition, end) -> {
                    StoredState state = Objects.requireNonNull(states.get(partition.partition()));
                    long validUntil = state.checkpoint()
                            .map(stored -> losses.validUntil(
                                    partition, stored, state.leaderEpoch(), committed.get(partition), end))
                            .orElse(end.offset());
                    PartitionOwner owner =
                            new PartitionOwner(stages, partition.partition(), origin, state, validUntil, heap);
                    long start = Math.max(owner.nextOffset(), starts.getOrDefault(partition, 0L));
                    if (start > owner.nextOffset() && state.checkpoint().isPresent()) {
                        LOG.warn(
                                "Retention deleted offsets {} to {} of {} before they were decided",
                                owner.nextOffset(),
                                start - 1,
                                partition);
                    }
                    owned.put(
                            partition.partition(),
                            new OwnedPartition(
                                    owner,
                                    start,
                                    end.offset(),
                                    end.leaderEpoch().orElse(-1)));
                });
        return owned;
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which) {
        return config.cluster().offsets(admin, partitions, which);
    }

    private static Set<TopicPartition> of(String topic, Set<Integer> partitions) {
        return partitions.stream()
                .map(number -> new TopicPartition(topic, number))
                .collect(Collectors.toSet());
    }
}
