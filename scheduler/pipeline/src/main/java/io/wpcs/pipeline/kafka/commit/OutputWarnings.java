package io.wpcs.pipeline.kafka.commit;

import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.partition.Output;
import io.wpcs.planner.Ids;
import io.wpcs.schemas.v3.RejectedFeedback;
import org.jspecify.annotations.Nullable;

/** Tells the operator what is amiss in output that has been committed. */
final class OutputWarnings {
    private OutputWarnings() {}

    static void log(Output output, ThrottledLog warnings) {
        for (RejectedFeedback rejection : output.rejected()) {
            warnings.warn(
                    rejection.getReason().name(),
                    () -> "Rejected feedback%s%s at partition %d offset %d%s as %s: %s"
                            .formatted(
                                    named(" of sensor ", rejection.getSensorId()),
                                    named(" for access point ", rejection.getAccessPointId()),
                                    rejection.getPartition(),
                                    rejection.getOffset(),
                                    rejection.getIndex() == null ? "" : " index " + rejection.getIndex(),
                                    rejection.getReason(),
                                    rejection.getDetail()));
        }
        for (String round : output.unsolved()) {
            warnings.warn(
                    "unsolved", () -> "The optimizer failed, so nobody is served in " + round + ". Please report this");
        }
        if (output.forwarded() > 0) {
            warnings.warn(
                    "forwarded",
                    () -> "Forwarding feedback that arrived on the wrong partition. Key it by accessPointId, "
                            + "and give librdkafka clients partitioner=murmur2_random. After a repartition this lasts some minutes");
        }
    }

    private static String named(String role, @Nullable String id) {
        return id == null ? "" : role + Ids.quote(id);
    }
}
