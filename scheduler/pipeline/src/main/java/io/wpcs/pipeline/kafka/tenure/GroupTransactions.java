package io.wpcs.pipeline.kafka.tenure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Instances;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The group's members and their transactions. A session's client id is also its transactional id, so an open
 * transaction whose id is no member's was left by a dead or frozen instance.
 *
 * <p>When a static member (one with {@code group.instance.id}) is replaced, the coordinator keeps the old client id. So
 * its id is made from the instance id. Its next producer then has the same one, and aborts what the last left open.
 *
 * <p>Aborting those only saves time: Kafka would refuse their offsets, and abort them at their timeout.
 */
public final class GroupTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(GroupTransactions.class);
    private static final int TIMEOUT_MS = 3000;
    private static final int PARTING_TIMEOUT_MS = 500;

    private final Cluster cluster;
    private final Admin admin;
    private final String groupId;
    private final @Nullable String instanceId;
    private final String ownId;
    private final Pattern sessionIds;

    public GroupTransactions(Cluster cluster, Admin admin, String groupId) {
        this.cluster = cluster;
        this.admin = admin;
        this.groupId = groupId;
        // Read through Kafka's own class, which fills in a config provider's ${...}.
        this.instanceId =
                new ConsumerConfig(cluster.consumerConfig(Map.of())).getString(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        this.ownId = instanceId == null ? groupId + "-" + UUID.randomUUID() : staticId(groupId, instanceId);
        this.sessionIds =
                Pattern.compile(Pattern.quote(groupId) + "-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }

    public String ownId() {
        return ownId;
    }

    /** The transactional ids that a group's members may have. */
    Set<String> membersOf(String group) {
        Set<String> ids = new HashSet<>();
        for (MemberDescription member : Instances.describe(cluster, admin, group)
                .map(ConsumerGroupDescription::members)
                .orElse(List.of())) {
            member.groupInstanceId().ifPresent(instance -> ids.add(staticId(group, instance)));
            // A static member of version 0.1.0 goes by its client id, unless we have taken its place.
            if (member.groupInstanceId()
                    .filter(instance -> instance.equals(instanceId))
                    .isEmpty()) {
                ids.add(member.clientId());
            }
        }
        return ids;
    }

    private static String staticId(String groupId, String instanceId) {
        return groupId + "-" + UUID.nameUUIDFromBytes(instanceId.getBytes(UTF_8));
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
                abandoned.remove(ownId);
                abort(abandoned, TIMEOUT_MS);
                abandoned.forEach(id -> LOG.info("Aborted the transaction that {} left open", id));
            }
        } catch (ClusterException e) {
            LOG.warn("Any transaction that a dead instance left open must time out: {}", e.getMessage());
        }
    }

    public void abortOwnTransaction() {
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
