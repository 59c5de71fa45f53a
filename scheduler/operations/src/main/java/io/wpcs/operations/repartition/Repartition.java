package io.wpcs.operations.repartition;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.TopicFacts;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.repartition.Summary.TopicChange;
import io.wpcs.pipeline.state.StateException;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;

/**
 * Grows the state and feedback topics, and then moves the state in one transaction. The output topics keep their
 * partitions, so an access point's decisions stay in order.
 *
 * <p>It needs no lock. A scheduler checks the topics against the state after it has joined its group, and refuses while
 * they differ. So only one that joined before the topics grew can still commit, and the group is seen to be empty after
 * that, before the state is read.
 */
public final class Repartition {
    private final Cluster cluster;
    private final Admin admin;
    private final Topics topics;
    private final Codecs codecs;
    private final Consumer<Step> progress;
    private final Map<String, TopicFacts> before;
    private final Origin target;
    private final Set<String> groups = new LinkedHashSet<>();
    private boolean begun;

    private Repartition(Deployment deployment, Admin admin, int count, Consumer<Step> progress) {
        this.cluster = deployment.cluster();
        this.admin = admin;
        this.topics = deployment.topics();
        this.codecs = deployment.codecs();
        this.progress = progress;
        this.before = TopicFacts.of(cluster, admin, names());
        this.target = new Origin(facts(topics.feedback()).id(), count, deployment.groupId());
        groups.add(deployment.groupId());
    }

    /**
     * Gives a deployment {@code count} partitions, or finishes doing so.
     *
     * @param progress is told of each step when it is done
     * @throws ClusterException with the cause and the cure
     */
    public static Summary run(Deployment deployment, int count, Consumer<Step> progress) {
        Cluster cluster = deployment.cluster();
        try (Admin admin = cluster.connect()) {
            return new Repartition(deployment, admin, count, progress).run();
        } catch (StateException e) {
            throw new ClusterException("cannot move " + deployment.topics().state() + ": " + e.getMessage());
        } catch (KafkaException e) {
            if (Failures.causedBy(e, ProducerFencedException.class)
                    || Failures.causedBy(e, InvalidProducerEpochException.class)) {
                throw new ClusterException("a scheduler or another repartition has started meanwhile, and no state was"
                        + " moved. Stop it, and run this again");
            }
            throw cluster.explain(e);
        }
    }

    private Summary run() {
        TopicGrowth state = growth(topics.state());
        TopicGrowth feedback = growth(topics.feedback());
        requireStopped();
        try (MoveTransaction transaction = new MoveTransaction(cluster, target.groupId())) {
            // Partitions cannot be taken away again, so whatever can refuse gets its chance first.
            try (Inventory rehearsal = inventory(feedback.before(), state.before())) {
                if (isMoved(rehearsal) && state.before() == count() && feedback.before() == count()) {
                    return summary(false, rehearsal, 0);
                }
                rehearsal.forwardOpenRounds(codecs, copy -> {});
            }
            state.check();
            feedback.check();
            progress.accept(Step.CHECKED);

            begun = true;
            state.apply();
            progress.accept(Step.STATE_TOPIC_GROWN);
            feedback.apply();
            progress.accept(Step.FEEDBACK_TOPIC_GROWN);
            requireStopped();
            try (Inventory inventory = inventory(count(), count())) {
                return summary(true, inventory, isMoved(inventory) ? 0 : move(inventory, transaction));
            }
        }
    }

    private long move(Inventory inventory, MoveTransaction transaction) {
        long forwarded = inventory.forwardOpenRounds(codecs, transaction::write);
        transaction.flush();
        progress.accept(Step.REPORTS_WRITTEN);
        inventory.move().write(transaction::write);
        transaction.flush();
        progress.accept(Step.STATE_WRITTEN);
        transaction.writeOffsets(inventory.offsets());
        progress.accept(Step.OFFSETS_WRITTEN);
        // One that is restoring now may have noted where the state ends in the middle of this transaction.
        try {
            requireStopped();
        } catch (ClusterException e) {
            transaction.abort();
            throw e;
        }
        transaction.commit();
        progress.accept(Step.COMMITTED);
        return forwarded;
    }

    private Inventory inventory(int feedbackPartitions, int statePartitions) {
        Inventory inventory = new Inventory(cluster, admin, topics, target, feedbackPartitions, statePartitions);
        try {
            checkOrigins(inventory.origins());
            return inventory;
        } catch (RuntimeException e) {
            inventory.close();
            throw e;
        }
    }

    private void checkOrigins(List<Origin> origins) {
        origins.forEach(origin -> refuseToShrink(topics.state() + " was written for", origin.partitions()));
        List<String> writers = origins.stream().map(Origin::groupId).toList();
        if (!writers.isEmpty() && !writers.contains(target.groupId())) {
            throw new ClusterException("these topics were last scheduled by group " + writers.get(0) + ", not "
                    + target.groupId() + "; give repartition that groupId");
        }
        if (groups.addAll(writers)) {
            requireStopped();
        }
    }

    private boolean isMoved(Inventory inventory) {
        return inventory.origins().stream().allMatch(origin -> origin.partitions() == count());
    }

    private TopicGrowth growth(String topic) {
        int now = facts(topic).partitions();
        refuseToShrink(topic + " has", now);
        return new TopicGrowth(cluster, admin, topic, now, count());
    }

    private void refuseToShrink(String subject, int partitions) {
        if (partitions > count()) {
            throw new ClusterException(subject + " " + partitions
                    + " partitions, and Kafka cannot remove any; give --partitions " + partitions + " or more");
        }
    }

    private void requireStopped() {
        for (String group : groups) {
            int running = Instances.describe(cluster, admin, group)
                    .map(description -> description.members().size())
                    .orElse(0);
            if (running > 0) {
                throw new ClusterException(("group %s has %d running %s; stop every scheduler, and run this again%s."
                                + " One that was killed counts until its session times out, 6 s by default")
                        .formatted(group, running, running == 1 ? "instance" : "instances", begun ? " to finish" : ""));
            }
        }
    }

    private Summary summary(boolean changed, Inventory inventory, long forwarded) {
        List<TopicChange> changes = names().stream()
                .filter(before::containsKey)
                .map(topic -> {
                    int had = facts(topic).partitions();
                    boolean grown = topic.equals(topics.feedback()) || topic.equals(topics.state());
                    return new TopicChange(topic, had, grown ? count() : had);
                })
                .toList();
        return new Summary(
                changed,
                changes,
                inventory.move().accessPoints(),
                inventory.move().movedAccessPoints(),
                forwarded);
    }

    private List<String> names() {
        return List.of(topics.feedback(), topics.state(), topics.decisions(), topics.telemetry(), topics.rejected());
    }

    private TopicFacts facts(String topic) {
        TopicFacts facts = before.get(topic);
        if (facts == null) {
            throw cluster.missingTopic(topic);
        }
        return facts;
    }

    private int count() {
        return target.partitions();
    }
}
