package io.wpcs.pipeline.kafka.tenure;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Position;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.Checkpoint;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.schemas.Topics;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Refuses to take over from stored state wherever that could decide a round twice, and says what to do. */
public final class TakeoverChecks {
    private final TopicSetup setup;
    private final GroupTransactions transactions;
    private final Origin origin;

    TakeoverChecks(TopicSetup setup, GroupTransactions transactions, Origin origin) {
        this.setup = setup;
        this.transactions = transactions;
        this.origin = origin;
    }

    /** A new session takes the topic as it then is, and judges the state against that. */
    void checkLayout(TopicSetup.Layout now) {
        if (now.partitions() != origin.partitions() || !now.topicId().equals(origin.topicId())) {
            throw new KafkaException(setup.topics().feedback() + " has been changed");
        }
    }

    void check(int partition, StoredState state, Map<TopicPartition, @Nullable OffsetAndMetadata> committed) {
        Optional<Checkpoint> checkpoint = state.checkpoint();
        checkpoint.ifPresent(this::checkOrigin);
        OffsetAndMetadata commit =
                committed.get(new TopicPartition(setup.topics().feedback(), partition));
        long handledByGroup = commit == null
                ? 0
                : Position.fromCommit(commit.offset(), commit.metadata())
                        .map(Position::handled)
                        .orElse(0L);
        long handledByState =
                checkpoint.map(stored -> stored.position().handled()).orElse(0L);
        if (handledByGroup > handledByState) {
            throw stateLost(
                    setup.topics(), "partition " + partition + " is behind the offsets of group " + origin.groupId());
        }
    }

    void checkWhole(Collection<StoredState> partitions, boolean decisionsExist) {
        List<Checkpoint> checkpoints = partitions.stream()
                .flatMap(state -> state.checkpoint().stream())
                .toList();
        checkpoints.forEach(this::checkOrigin);
        if (checkpoints.isEmpty() && decisionsExist) {
            throw stateLost(
                    setup.topics(), "is empty although " + setup.topics().decisions() + " holds decisions");
        }
    }

    private void checkOrigin(Checkpoint checkpoint) {
        Origin stored = checkpoint.origin();
        if (stored.partitions() != origin.partitions()) {
            throw new ClusterException(("%s was written for %d partitions but there are now %d, so a round could be "
                            + "decided twice. Stop the schedulers and run: wpcs repartition --partitions %d")
                    .formatted(
                            setup.topics().state(),
                            stored.partitions(),
                            origin.partitions(),
                            Math.max(stored.partitions(), origin.partitions())));
        }
        if (!stored.groupId().equals(origin.groupId())
                && !transactions.membersOf(stored.groupId()).isEmpty()) {
            throw new ClusterException(("group %s is already scheduling these topics, so group %s would decide each "
                            + "round again. Set groupId to %1$s, or stop that group first.")
                    .formatted(stored.groupId(), origin.groupId()));
        }
    }

    public static ClusterException stateLost(Topics topics, String sign) {
        return new ClusterException(topics.state() + " " + sign + ": state was lost, so a round could be decided "
                + "twice. Restore that topic from a copy, or start afresh under a new topicPrefix.");
    }
}
