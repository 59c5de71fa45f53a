package io.wpcs.benchmarks.throughput;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import io.wpcs.records.Event;
import io.wpcs.records.Event.Feedback;
import io.wpcs.records.Event.Refusal;
import io.wpcs.records.Fault;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.Provenance;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.WindowStore;

/**
 * Windows, solves and reports the rounds of one partition, with wpcs's own decoder, planner and output records.
 *
 * <p>An event is decoded once, and its bytes are appended to a store as they came. The stores are read only to recover;
 * the decoded rounds and the warm starts are on the heap. Unlike wpcs, it has no
 * settings for each access point, no limits and no forwarding, and only later input closes an incomplete round.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class RoundProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String EVENTS = "events";
    static final String DECIDED = "decided";

    private static final RoundRules RULES = RoundRules.DEFAULT;
    private static final Fault LATE = new Fault(RejectionReason.LATE, "the round is decided");

    private final Topics topics;
    private final Planner planner = new Planner(Optimizer.alternating());
    private final FeedbackDecoder decoder = new FeedbackDecoder(RULES, Codecs.defaults());
    private final OutputRecords records = new OutputRecords();
    private final RecordWriter<AllocationDecision> decisions;
    private final RecordWriter<RewardTelemetry> telemetry;
    private final RecordWriter<RejectedFeedback> rejections;
    private final Map<String, PeerAccessPoint> accessPoints = new HashMap<>();
    private ProcessorContext<byte[], byte[]> context;
    private WindowStore<Long, byte[]> events;
    private KeyValueStore<byte[], byte[]> decided;

    RoundProcessor(Topics topics) {
        this.topics = topics;
        decisions = Codecs.defaults().writer(AllocationDecision.class, topics.decisions());
        telemetry = Codecs.defaults().writer(RewardTelemetry.class, topics.telemetry());
        rejections = Codecs.defaults().writer(RejectedFeedback.class, topics.rejected());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> taskContext) {
        context = taskContext;
        events = context.getStateStore(EVENTS);
        decided = context.getStateStore(DECIDED);
        restore();
        context.schedule(Duration.ofMillis(RULES.graceMs()), PunctuationType.STREAM_TIME, this::closeOverdue);
    }

    /** A record's timestamp is its log time. */
    @Override
    public void process(Record<byte[], byte[]> record) {
        Event event =
                decoder.decode(new RawRecord(source().offset(), record.timestamp(), record.key(), record.value()));
        if (!(event instanceof Feedback heard)) {
            reject(record, (Refusal) event);
            return;
        }
        PeerAccessPoint accessPoint = accessPoint(heard.accessPointId());
        boolean late = heard.timestamp() < accessPoint.decidedUntil;
        for (int index = 0; (late || heard.hasFaults()) && index < heard.size(); index++) {
            Fault fault = late ? LATE : heard.fault(index);
            if (fault != null) {
                reject(record, heard.refuse(index, fault));
            }
        }
        if (!late) {
            accept(accessPoint, heard, record);
        }
    }

    private void accept(PeerAccessPoint accessPoint, Feedback heard, Record<byte[], byte[]> record) {
        long logTime = record.timestamp();
        long offset = source().offset();
        PeerRound round = add(accessPoint, heard, offset, logTime);
        if (round.complete()) {
            closeBefore(accessPoint, round.end() + 1, ClosedBy.COMPLETE, logTime);
        } else {
            events.put(offset, record.value(), round.start);
            if (accessPoint.open.size() > 1) {
                long passed = Math.min(heard.timestamp(), logTime) - RULES.graceMs();
                closeBefore(accessPoint, passed, ClosedBy.OVERTAKEN, logTime);
            }
        }
    }

    private static PeerRound add(PeerAccessPoint accessPoint, Feedback heard, long offset, long logTime) {
        long start = heard.timestamp()
                - Math.floorMod(
                        heard.timestamp(), AppliedSettings.DEFAULT.grid().lengthMs());
        PeerRound round = accessPoint.open.computeIfAbsent(start, first -> new PeerRound(first, offset, logTime));
        round.add(heard, offset, logTime);
        return round;
    }

    private PeerAccessPoint accessPoint(String id) {
        return accessPoints.computeIfAbsent(id, first -> new PeerAccessPoint(first, decided));
    }

    private void restore() {
        accessPoints.clear();
        try (KeyValueIterator<Windowed<Long>, byte[]> stored = events.all()) {
            stored.forEachRemaining(event -> {
                Feedback feedback = (Feedback) decoder.decode(
                        new RawRecord(event.key.key(), context.currentSystemTimeMs(), null, event.value));
                PeerAccessPoint accessPoint = accessPoint(feedback.accessPointId());
                if (event.key.window().start() >= accessPoint.decidedUntil) {
                    add(accessPoint, feedback, event.key.key(), context.currentSystemTimeMs());
                }
            });
        }
    }

    private void closeOverdue(long logTime) {
        for (PeerAccessPoint accessPoint : accessPoints.values()) {
            while (!accessPoint.open.isEmpty()
                    && accessPoint.open.firstEntry().getValue().deadline() < logTime) {
                decide(accessPoint, accessPoint.open.pollFirstEntry().getValue(), ClosedBy.DEADLINE, logTime);
            }
        }
    }

    private void closeBefore(PeerAccessPoint accessPoint, long instant, ClosedBy rule, long logTime) {
        while (!accessPoint.open.isEmpty()
                && accessPoint.open.firstEntry().getValue().end() < instant) {
            decide(accessPoint, accessPoint.open.pollFirstEntry().getValue(), rule, logTime);
        }
    }

    private void decide(PeerAccessPoint accessPoint, PeerRound open, ClosedBy rule, long logTime) {
        Round round = open.round(accessPoint.id);
        long startNanos = System.nanoTime();
        Plan plan = planner.plan(round, accessPoint.memory);
        long solveMicros = (System.nanoTime() - startNanos) / 1000;
        accessPoint.memory = plan.memory();
        accessPoint.decidedUntil = round.end();
        decided.put(accessPoint.key, accessPoint.store(plan.lambda(), List.copyOf(plan.allocations())));
        Provenance from = open.provenance(rule, logTime, context.taskId().partition());
        byte[] decision =
                decisions.write(OutputRecords.decision(round, plan, OutputRecords.allocations(round, plan), 0, 1));
        byte[] outcome = telemetry.write(records.telemetry(round, plan, from, solveMicros, System.currentTimeMillis()));
        context.forward(new Record<>(accessPoint.key, decision, logTime), topics.decisions());
        context.forward(new Record<>(accessPoint.key, outcome, logTime), topics.telemetry());
    }

    private void reject(Record<byte[], byte[]> record, Refusal refusal) {
        RejectedFeedback rejection = OutputRecords.rejection(refusal, source().partition());
        context.forward(record.withValue(rejections.write(rejection)), topics.rejected());
    }

    private RecordMetadata source() {
        return context.recordMetadata().orElseThrow();
    }
}
