package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.partition.Output;
import io.wpcs.schemas.RejectedFeedback;

/** Tells the operator what is amiss in output that has been committed. */
final class OutputWarnings {
    private OutputWarnings() {}

    static void log(Output output, ThrottledLog warnings) {
        for (RejectedFeedback rejection : output.rejected()) {
            warnings.warn(
                    rejection.getReason().name(),
                    () -> "Rejected feedback at partition %d offset %d as %s: %s"
                            .formatted(
                                    rejection.getPartition(),
                                    rejection.getOffset(),
                                    rejection.getReason(),
                                    rejection.getDetail()));
        }
        if (output.forwarded() > 0) {
            warnings.warn(
                    "forwarded",
                    () -> "Forwarding feedback that arrived on the wrong partition. Key it by accessPointId, "
                            + "and give librdkafka clients partitioner=murmur2_random");
        }
    }
}
