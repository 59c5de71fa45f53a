package io.wpcs.pipeline.partition;

import static io.wpcs.pipeline.partition.Fixtures.T0;
import static io.wpcs.pipeline.partition.Fixtures.TOPICS;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.Position;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.state.StateMove;
import io.wpcs.pipeline.state.StoredState;
import io.wpcs.pipeline.window.HeapShare;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.planner.Planner;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Partitions in memory, with owners that commit after every step, and that can be stopped and given more partitions. */
final class GrowingCluster {
    private static final Codecs CODECS = Codecs.defaults();
    private static final RecordWriter<SensorFeedback> FEEDBACK = CODECS.writer(SensorFeedback.class, "");
    private static final RecordReader<AllocationDecision> DECISIONS = CODECS.reader(AllocationDecision.class);
    private static final FeedbackDecoder DECODER = FeedbackDecoder.lenient(CODECS);

    final List<AllocationDecision> decisions = new ArrayList<>();
    final List<RewardTelemetry> telemetry = new ArrayList<>();
    final List<RejectedFeedback> rejections = new ArrayList<>();
    final List<StoredState> states = new ArrayList<>();
    long now = T0;

    private final RoundRules rules;
    private final List<List<RawRecord>> logs = new ArrayList<>();
    private final List<PartitionOwner> owners = new ArrayList<>();

    GrowingCluster(RoundRules rules, int partitions) {
        this.rules = rules;
        addPartitions(partitions);
    }

    int partitions() {
        return logs.size();
    }

    void send(int partition, SensorFeedback report) {
        append(partition, FEEDBACK.write(report));
    }

    void start() {
        stop();
        SharedStages stages = new SharedStages(
                rules, TOPICS, CODECS, new Planner(Optimizer.alternating()), () -> Instant.ofEpochMilli(now));
        for (int number = 0; number < partitions(); number++) {
            owners.add(new PartitionOwner(
                    stages,
                    number,
                    origin(),
                    states.get(number),
                    logs.get(number).size(),
                    new HeapShare(1L << 30)));
        }
    }

    void stop() {
        owners.clear();
    }

    /** Each owner reads to its end and is told the time, the newest partition first; so copies always come too late. */
    void work() {
        for (int number = owners.size() - 1; number >= 0; number--) {
            PartitionOwner owner = owners.get(number);
            List<RawRecord> log = logs.get(number);
            while (owner.nextOffset() < log.size()) {
                owner.accept(List.of(DECODER.decode(log.get((int) owner.nextOffset()))));
            }
            owner.advanceTo(now);
            Output output = owner.takeOutput(Integer.MAX_VALUE);
            output.records().forEach(this::write);
            write(output.checkpoint());
            telemetry.addAll(output.decided());
            rejections.addAll(output.rejected());
        }
    }

    /** As an operator's hand does. */
    void addPartitions(int count) {
        stop();
        while (partitions() < count) {
            logs.add(new ArrayList<>());
            states.add(new StoredState());
        }
    }

    void repartition() {
        StateMove move = new StateMove(
                TOPICS.state(), origin(), states, number -> logs.get(number).size());
        for (int number = 0; number < partitions(); number++) {
            Position position = move.position(number);
            for (long offset = position.offset(); offset < position.handled(); offset++) {
                RawRecord record = logs.get(number).get((int) offset);
                if (!move.isPassedOver(number, offset)
                        && DECODER.decode(record) instanceof Feedback report
                        && move.leavesOpenRound(number, report)) {
                    append(KeyPartition.of(report.accessPointId(), partitions()), record.value());
                }
            }
        }
        List<Outgoing> records = new ArrayList<>();
        move.write(records::add);
        records.forEach(this::write);
    }

    private Origin origin() {
        return new Origin("topic", partitions(), "group");
    }

    private void append(int partition, byte[] value) {
        logs.get(partition).add(new RawRecord(logs.get(partition).size(), now, null, value));
    }

    private void write(Outgoing record) {
        if (record.topic().equals(TOPICS.state())) {
            states.get(record.partition()).add(record.key(), record.value());
        } else if (record.topic().equals(TOPICS.feedback())) {
            append(record.partition(), record.value());
        } else if (record.topic().equals(TOPICS.decisions())) {
            decisions.add(DECISIONS.read(record.value()));
        }
    }
}
