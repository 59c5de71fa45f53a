package io.wpcs.operations.repartition;

import java.util.List;

/**
 * What a repartition did.
 *
 * @param changed false if the deployment had that many partitions already
 * @param accessPoints that the state remembers
 * @param movedAccessPoints those of them that have a new partition
 * @param forwardedReports of open rounds, copied to their access point's new partition
 */
public record Summary(
        boolean changed, List<TopicChange> topics, int accessPoints, int movedAccessPoints, long forwardedReports) {
    /** A topic's number of partitions. */
    public record TopicChange(String topic, int before, int now) {}
}
