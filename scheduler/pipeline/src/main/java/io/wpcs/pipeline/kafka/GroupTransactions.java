package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Failures;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The group's members and their transactions. A session's client id is also its transactional id, so an open
 * transaction whose id is no member's was left by a dead or frozen instance.
 *
 * <p>Aborting those only saves time: Kafka would refuse their offsets, and abort them at their timeout.
 */
final class GroupTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(GroupTransactions.class);
    private static final int TIMEOUT_MS = 3000;
    private static final int PARTING_TIMEOUT_MS = 500;

    private final Cluster cluster;
    private final Admin admin;
    private final String groupId;
    private final String ownId;
    private final Pattern sessionIds;

    GroupTransactions(Cluster cluster, Admin admin, String groupId) {
        this.cluster = cluster;
        this.admin = admin;
        this.groupId = groupId;
        this.ownId = groupId + "-" + UUID.randomUUID();
        this.sessionIds =
                Pattern.compile(Pattern.quote(groupId) + "-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }

    String ownId() {
        return ownId;
    }

    /** The client ids of a group's members. */
    Set<String> membersOf(String group) {
        try {
            return cluster.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .flatMap(description -> description.members().stream())
                    .map(MemberDescription::clientId)
                    .collect(Collectors.toSet());
        } catch (ClusterException e) {
            if (Failures.causedBy(e, GroupIdNotFoundException.class)) {
                return Set.of();
            }
            throw e;
        }
    }

    void abortAbandonedTransactions() {
        ListTransactionsOptions ongoing = new ListTransactionsOptions()
                .filterStates(List.of(TransactionState.ONGOING))
                .timeoutMs(TIMEOUT_MS);
        try {
            // Listed before the members are, so that a living owner of any of them is among those.
            Set<String> abandoned = cluster
                    .await(admin.listTransactions(ongoing).all())
                    .stream()
                    .map(TransactionListing::transactionalId)
                    .filter(sessionIds.asMatchPredicate())
                    .collect(Collectors.toSet());
            if (!abandoned.isEmpty()) {
                abandoned.removeAll(membersOf(groupId));
                abort(abandoned, TIMEOUT_MS);
                abandoned.forEach(id -> LOG.info("Aborted the transaction that {} left open", id));
            }
        } catch (ClusterException e) {
            LOG.warn("Any transaction that a dead instance left open must time out: {}", e.getMessage());
        }
    }

    void abortOwnTransaction() {
        try {
            abort(Set.of(ownId), PARTING_TIMEOUT_MS);
        } catch (ClusterException e) {
            LOG.debug("The open transaction is left to the next owner", e);
        }
    }

    private void abort(Set<String> transactionalIds, int timeoutMs) {
        if (!transactionalIds.isEmpty()) {
            cluster.await(admin.fenceProducers(transactionalIds, new FenceProducersOptions().timeoutMs(timeoutMs))
                    .all());
        }
    }
}
