package io.wpcs.pipeline.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.pipeline.rounds.Event.Feedback;
import io.wpcs.schemas.AllocationDecision;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.RejectedFeedback;
import io.wpcs.schemas.RewardTelemetry;
import io.wpcs.schemas.SensorAllocation;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.WireFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the records of the public topics. For one thread. */
final class OutputEncoder {
    private static final int MAX_ECHOED_KEY_BYTES = 1024;

    private final String feedbackTopic;
    private final String decisionsTopic;
    private final String telemetryTopic;
    private final String rejectedTopic;
    private final RecordWriter<AllocationDecision> decisions;
    private final RecordWriter<RewardTelemetry> telemetry;
    private final RecordWriter<RejectedFeedback> rejections;
    private final Parts decisionParts;

    OutputEncoder(Topics topics, Codecs codecs) {
        this.feedbackTopic = topics.feedback();
        this.decisionsTopic = topics.decisions();
        this.telemetryTopic = topics.telemetry();
        this.rejectedTopic = topics.rejected();
        this.decisions = codecs.writer(AllocationDecision.class, decisionsTopic);
        this.telemetry = codecs.writer(RewardTelemetry.class, telemetryTopic);
        this.rejections = codecs.writer(RejectedFeedback.class, rejectedTopic);
        this.decisionParts = codecs.outputFormat() == WireFormat.JSON ? Parts.JSON_DECISION : Parts.AVRO_DECISION;
    }

    void decision(Decision decision, List<Outgoing> out) {
        RoundSummary round = decision.round().summary();
        byte[] key = round.accessPointId().getBytes(UTF_8);
        List<List<SensorAllocation>> parts = decisionParts.split(decision.allocations());
        for (int part = 0; part < parts.size(); part++) {
            AllocationDecision record = Reports.decision(round, decision.lambda(), parts.get(part), part, parts.size());
            out.add(new Outgoing(decisionsTopic, null, key, decisions.write(record), null));
        }
        out.add(new Outgoing(telemetryTopic, null, key, telemetry.write(decision.telemetry()), null));
    }

    Outgoing rejection(RejectedFeedback rejection, byte @Nullable [] sourceKey) {
        byte[] key = sourceKey != null && sourceKey.length <= MAX_ECHOED_KEY_BYTES ? sourceKey : null;
        if (rejection.getAccessPointId() != null) {
            key = rejection.getAccessPointId().getBytes(UTF_8);
        }
        return new Outgoing(rejectedTopic, null, key, rejections.write(rejection), null);
    }

    Outgoing forward(Feedback feedback, int fromPartition, int toPartition) {
        RawRecord source = feedback.source();
        byte[] key = feedback.accessPointId().getBytes(UTF_8);
        return new Outgoing(feedbackTopic, toPartition, key, source.value(), fromPartition + ":" + source.offset());
    }
}
