package io.wpcs.operations.beams;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.CommitNote;
import io.wpcs.cluster.Instances;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.StatePartition;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives an order for beams, and waits until no decision can be committed that disobeys it.
 *
 * <p>A partition's commits come in order, and each says which orders it obeys; a new owner reads them all before it plans.
 * So one commit that names the order settles its partition, and Kafka refuses the commits of any earlier owner. A group that
 * is empty from the start settles all. What is left is a transaction that was already ending, and that is waited for.
 *
 * @param patience how long the instances may take; longer than the group takes to replace one that has died
 */
public record BeamSwitch(Deployment deployment, Duration patience) {
    public static final Duration USUAL_PATIENCE = Duration.ofSeconds(20);

    /** Longer than Kafka lets a transaction stay open. */
    private static final Duration TRANSACTION_PATIENCE = Duration.ofSeconds(45);

    private static final Duration PAUSE = Duration.ofMillis(50);

    /**
     * What came of an order. It is stored whatever came of it.
     *
     * @param instances the members of the group that were running at the end
     * @param failures in sentences; none if the order is sure to be obeyed
     */
    public record Outcome(int instances, List<String> failures) {}

    /** For these access points, or for all if there are none. */
    public Outcome turn(Collection<String> accessPointIds, boolean off) {
        Beams.Mark order =
                BeamsTopic.of(deployment.cluster(), deployment.topics()).write(accessPointIds, off);
        try (Admin admin = deployment.cluster().connect();
                TopicReader reader = deployment.reader()) {
            Outcome outcome = awaitInstances(schedulers(admin, reader), order, off);
            return off && outcome.failures().isEmpty() && !awaitOpenTransactions(admin, reader)
                    ? new Outcome(
                            outcome.instances(),
                            List.of("A transaction stays open in "
                                    + deployment.topics().decisions()
                                    + ", and may hold decisions with power. Run kafka-transactions.sh find-hanging."))
                    : outcome;
        }
    }

    /** A wrong {@code groupId} names an empty group, which must not pass for schedulers that have stopped. */
    private Instances schedulers(Admin admin, TopicReader reader) {
        Instances named = deployment.instances(admin);
        if (!named.group().instances().isEmpty()) {
            return named;
        }
        return StatePartition.lastGroup(
                        reader,
                        deployment
                                .partitions(reader, deployment.topics().state())
                                .get(0))
                .map(group -> new Instances(deployment.cluster(), admin, group, named.feedbackTopic()))
                .orElse(named);
    }

    private Outcome awaitInstances(Instances schedulers, Beams.Mark order, boolean off) {
        long deadline = System.nanoTime() + patience.toNanos();
        List<Instances.Instance> first = schedulers.group().instances();
        for (List<Instances.Instance> members = first;
                ;
                members = schedulers.group().instances()) {
            List<Optional<CommitNote>> notes = schedulers.notes();
            Predicate<Integer> unsettled = partition -> partition >= notes.size()
                    || notes.get(partition).filter(note -> note.obeys(order)).isEmpty();
            if (IntStream.range(0, notes.size()).boxed().noneMatch(unsettled)) {
                return new Outcome(members.size(), List.of());
            }
            if (members.isEmpty()) {
                return new Outcome(
                        0,
                        first.stream()
                                .map(gone -> name(gone)
                                        + " dropped out of the group without answering. If it still runs, stop it.")
                                .toList());
            }
            List<Instances.Instance> silent = members.stream()
                    .filter(member -> member.partitions().stream().anyMatch(unsettled))
                    .toList();
            boolean hopeless = !silent.isEmpty() && silent.stream().allMatch(BeamSwitch::knowsNoOrders);
            if (hopeless || System.nanoTime() - deadline > 0) {
                // An older release never had its beams off.
                return new Outcome(members.size(), hopeless && !off ? List.of() : blame(silent));
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private static String name(Instances.Instance instance) {
        return "Instance " + instance.id() + " on " + instance.host();
    }

    private static boolean knowsNoOrders(Instances.Instance instance) {
        return instance.note().filter(note -> note.beams() == null).isPresent();
    }

    private List<String> blame(List<Instances.Instance> silent) {
        String waited = "in " + patience.toSeconds() + " s";
        if (silent.isEmpty()) {
            return List.of("The partitions were not handed over " + waited + ", so an instance may hang.");
        }
        return silent.stream()
                .map(instance -> name(instance)
                        + (knowsNoOrders(instance)
                                ? " is of an older release, which cannot obey. Stop it, or replace it."
                                : " has not answered " + waited + ". It hangs, is of version 0.1.0, or may not read "
                                        + BeamsTopic.nameIn(deployment.topics()) + "; read its log, or stop it."))
                .toList();
    }

    /** Whether all decisions that have been written so far have become visible, or were aborted. */
    private boolean awaitOpenTransactions(Admin admin, TopicReader reader) {
        List<TopicPartition> partitions =
                deployment.partitions(reader, deployment.topics().decisions());
        Map<TopicPartition, Long> written = deployment.cluster().offsets(admin, partitions, OffsetSpec.latest());
        long deadline = System.nanoTime() + TRANSACTION_PATIENCE.toNanos();
        while (reader.committedEnds(partitions).entrySet().stream()
                .anyMatch(end -> end.getValue() < written.getOrDefault(end.getKey(), 0L))) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        return true;
    }
}
