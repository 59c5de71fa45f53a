package io.wpcs.audit;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.Position;
import io.wpcs.cluster.TopicFacts;
import io.wpcs.cluster.TopicRules;
import io.wpcs.schemas.Topics;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;

/** Finds what an audit cannot see, so that its silence is not taken for proof. */
record BlindSpots(Cluster cluster, Snapshot snapshot, Report report) {
    /**
     * Notes each one.
     *
     * @throws ClusterException if a topic is compacted, which removes records anywhere and leaves no trace
     */
    void find(Topics topics, String groupId) {
        List<Extent> extents =
                List.of(snapshot.feedback(), snapshot.decisions(), snapshot.telemetry(), snapshot.rejected());
        refuseCompacted(topics, extents.stream().map(Extent::topic).toList());
        noteMissingOffsets(groupId);
        for (Extent extent : extents) {
            if (extent.horizonMs() != Extent.NOTHING_EXPIRED) {
                report.note("retention has deleted the start of " + extent.topic()
                        + ", so what depends on that part is not checked.");
            }
        }
        snapshot.progress().forEach((partition, position) -> {
            if (snapshot.feedback().has(partition)) {
                checkPosition(snapshot.feedback().span(partition), position);
            }
        });
    }

    private void refuseCompacted(Topics topics, List<String> audited) {
        try (Admin admin = cluster.connect()) {
            for (TopicRules.Fault fault : new TopicRules(cluster, topics).faults(admin)) {
                if (audited.contains(fault.topic()) && fault.message().contains(CLEANUP_POLICY_CONFIG + "=")) {
                    throw new ClusterException("cannot verify a compacted topic: " + fault.message());
                }
            }
            Set<String> shown = TopicFacts.configs(cluster, admin, audited).keySet();
            List<String> hidden =
                    audited.stream().filter(topic -> !shown.contains(topic)).toList();
            if (!hidden.isEmpty()) {
                report.note("Kafka denies DescribeConfigs on " + String.join(", ", hidden)
                        + ", so compaction would go unnoticed.");
            }
        }
    }

    private void noteMissingOffsets(String groupId) {
        List<Integer> withoutOffsets = snapshot.feedback().spans().stream()
                .filter(span ->
                        span.start() < span.end() && !snapshot.progress().containsKey(span.partition()))
                .map(Extent.Span::partition)
                .toList();
        if (!withoutOffsets.isEmpty()) {
            report.note("group " + groupId + " has no offsets for partitions " + withoutOffsets
                    + ", so records after their last output count as not yet handled.");
        }
    }

    private void checkPosition(Extent.Span span, Position position) {
        String name = snapshot.feedback().topic() + "-" + span.partition();
        if (position.handled() > span.end()) {
            report.violation(
                    Violation.LOST_RECORD,
                    "%s has lost its tail: offsets %d to %d were handled, and are gone",
                    name,
                    span.end(),
                    position.handled() - 1);
        }
        // Only a note, since these offsets may have held nothing but the markers of transactions.
        if (position.offset() < span.start()) {
            report.note("offsets " + position.offset() + " to " + (span.start() - 1) + " of " + name
                    + " were deleted before they were decided; any feedback in them is lost.");
        }
    }
}
