package io.wpcs.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.planner.Plan;
import io.wpcs.planner.Round;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.WireFormat;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayList;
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
    private final MostBytes mostBytes;

    /** The most that an allocation takes in a format: besides its id, for a character of the id, for a slot, and for a store. */
    private record MostBytes(int fixed, int character, int slot, int store) {
        static final MostBytes AVRO = new MostBytes(80, 3, 28, 9);
        static final MostBytes JSON = new MostBytes(440, 6, 128, 42);

        int of(SensorAllocation one) {
            return fixed
                    + (one.getStoredEnergy() == null ? 0 : store)
                    + character * one.getSensorId().length()
                    + (one.getCharging() == null ? 0 : slot * one.getCharging().size());
        }
    }

    public OutputEncoder(Topics topics, Codecs codecs) {
        this.feedbackTopic = topics.feedback();
        this.decisionsTopic = topics.decisions();
        this.telemetryTopic = topics.telemetry();
        this.rejectedTopic = topics.rejected();
        this.decisions = codecs.writer(AllocationDecision.class, decisionsTopic);
        this.telemetry = codecs.writer(RewardTelemetry.class, telemetryTopic);
        this.rejections = codecs.writer(RejectedFeedback.class, rejectedTopic);
        this.mostBytes = codecs.outputFormat() == WireFormat.JSON ? MostBytes.JSON : MostBytes.AVRO;
    }

    /** The decision's parts, and then its telemetry. */
    public List<Outgoing> decision(Round round, Plan plan, RewardTelemetry outcome, int partBytes) {
        byte[] key = round.accessPointId().getBytes(UTF_8);
        List<List<SensorAllocation>> parts =
                RecordParts.split(OutputRecords.allocations(round, plan), mostBytes::of, partBytes);
        List<Outgoing> out = new ArrayList<>(parts.size() + 1);
        for (int part = 0; part < parts.size(); part++) {
            AllocationDecision record = OutputRecords.decision(round, plan, parts.get(part), part, parts.size());
            out.add(new Outgoing(decisionsTopic, null, key, decisions.write(record), null));
        }
        out.add(new Outgoing(telemetryTopic, null, key, telemetry.write(outcome), null));
        return out;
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
