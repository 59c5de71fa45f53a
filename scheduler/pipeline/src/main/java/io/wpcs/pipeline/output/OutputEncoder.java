package io.wpcs.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.feedback.Event.Feedback;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.solve.Decision;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.WireFormat;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.SensorAllocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the records of the public topics. For one thread. */
public final class OutputEncoder {
    private static final int MAX_ECHOED_KEY_BYTES = 1024;

    private final String feedbackTopic;
    private final String decisionsTopic;
    private final String telemetryTopic;
    private final String rejectedTopic;
    private final RecordWriter<AllocationDecision> decisions;
    private final RecordWriter<RewardTelemetry> telemetry;
    private final RecordWriter<RejectedFeedback> rejections;
    private final RecordSplitter decisionParts;

    public OutputEncoder(Topics topics, Codecs codecs) {
        this.feedbackTopic = topics.feedback();
        this.decisionsTopic = topics.decisions();
        this.telemetryTopic = topics.telemetry();
        this.rejectedTopic = topics.rejected();
        this.decisions = codecs.writer(AllocationDecision.class, decisionsTopic);
        this.telemetry = codecs.writer(RewardTelemetry.class, telemetryTopic);
        this.rejections = codecs.writer(RejectedFeedback.class, rejectedTopic);
        this.decisionParts =
                codecs.outputFormat() == WireFormat.JSON ? RecordSplitter.JSON_DECISION : RecordSplitter.AVRO_DECISION;
    }

    /** Adds the decision's parts and then its telemetry, which it returns. */
    public RewardTelemetry decision(
            Decision decision, List<SensorAllocation> allocations, int partBytes, List<Outgoing> out) {
        RoundSummary round = decision.round().summary();
        byte[] key = round.accessPointId().getBytes(UTF_8);
        List<List<SensorAllocation>> parts = decisionParts.split(allocations, partBytes);
        for (int part = 0; part < parts.size(); part++) {
            AllocationDecision record =
                    OutputRecords.decision(round, decision.lambda(), parts.get(part), part, parts.size());
            out.add(new Outgoing(decisionsTopic, null, key, decisions.write(record), null));
        }
        RewardTelemetry outcome = OutputRecords.telemetry(decision);
        out.add(new Outgoing(telemetryTopic, null, key, telemetry.write(outcome), null));
        return outcome;
    }

    public Outgoing rejection(RejectedFeedback rejection, byte @Nullable [] sourceKey) {
        byte[] key = sourceKey != null && sourceKey.length <= MAX_ECHOED_KEY_BYTES ? sourceKey : null;
        if (rejection.getAccessPointId() != null) {
            key = rejection.getAccessPointId().getBytes(UTF_8);
        }
        return new Outgoing(rejectedTopic, null, key, rejections.write(rejection), null);
    }

    public Outgoing forward(Feedback feedback, int fromPartition, int toPartition) {
        RawRecord source = feedback.source();
        byte[] key = feedback.accessPointId().getBytes(UTF_8);
        return new Outgoing(feedbackTopic, toPartition, key, source.value(), fromPartition + ":" + source.offset());
    }
}
