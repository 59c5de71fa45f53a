package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.TOPICS;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The committed contents of the topics. */
final class SimulatedLog {
    static final Origin ORIGIN = new Origin("topic", 2, "group");

    private static final RecordReader<AllocationDecision> DECISIONS =
            Codecs.defaults().reader(AllocationDecision.class);

    final List<Partition> partitions =
            Stream.generate(Partition::new).limit(ORIGIN.partitions()).toList();
    final List<AllocationDecision> decisions = new ArrayList<>();
    final List<RewardTelemetry> telemetry = new ArrayList<>();
    final List<RejectedFeedback> rejections = new ArrayList<>();

    /** A feedback record with what its sender meant by it. */
    record Entry(RawRecord raw, FeedbackBatch feedback, String forwardedFrom) {
        /** Damaged bytes count as one report. */
        int size() {
            return feedback == null ? 1 : feedback.getReports().size();
        }
    }

    Entry at(int partition, long offset) {
        return partitions.get(partition).feedback.get((int) offset);
    }

    static final class Partition {
        final List<Entry> feedback = new ArrayList<>();
        final StoredState state = new StoredState();
        Position committed = Position.START;
    }

    void append(int partition, long now, byte[] value, FeedbackBatch meant, String forwardedFrom) {
        List<Entry> log = partitions.get(partition).feedback;
        log.add(new Entry(new RawRecord(log.size(), now, null, value), meant, forwardedFrom));
    }

    void commit(List<Output> outputs, long now) {
        for (Output output : outputs) {
            output.records().forEach(record -> write(record, now));
            write(output.checkpoint(), now);
            telemetry.addAll(output.decided());
            rejections.addAll(output.rejected());
            partitions.get(output.partition()).committed = output.position();
        }
    }

    private void write(Outgoing record, long now) {
        if (record.topic().equals(TOPICS.state())) {
            partitions.get(record.partition()).state.add(record.key(), record.value());
        } else if (record.topic().equals(TOPICS.feedback())) {
            String[] source = record.forwardedFrom().split(":");
            Entry original = at(Integer.parseInt(source[0]), Long.parseLong(source[1]));
            append(record.partition(), now, record.value(), original.feedback(), record.forwardedFrom());
        } else if (record.topic().equals(TOPICS.decisions())) {
            decisions.add(DECISIONS.read(record.value()));
        }
    }
}
