package io.wpcs.benchmarks.throughput;

import io.wpcs.benchmarks.throughput.PeerRound.Heard;
import io.wpcs.optimizer.InvalidQuantityException;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Solution;
import io.wpcs.pipeline.feedback.FeedbackReader;
import io.wpcs.pipeline.output.OutputRecords;
import io.wpcs.pipeline.settings.RoundRules;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.SensorAllocation;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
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
 * Windows, solves and reports the rounds of one partition, with wpcs's own codecs, optimizer and output records.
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

    private final Topics topics;
    private final Optimizer optimizer = Optimizer.alternating();
    private final FeedbackReader reader = new FeedbackReader(Codecs.defaults());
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
        try {
            FeedbackFields feedback = reader.read(record.value());
            Heard heard = Heard.of(feedback);
            PeerAccessPoint accessPoint = accessPoint(feedback.accessPointId());
            if (heard.timestamp() > record.timestamp() + RULES.maxClockSkewMs()) {
                reject(record, RejectionReason.BAD_TIMESTAMP, "timestamp is ahead of log time");
            } else if (heard.timestamp() < accessPoint.decidedUntil) {
                reject(record, RejectionReason.LATE, "the round is decided");
            } else {
                accept(accessPoint, heard, record);
            }
        } catch (UnreadableRecordException e) {
            reject(record, e.reason(), e.getMessage());
        } catch (InvalidQuantityException e) {
            reject(record, RejectionReason.INVALID, String.valueOf(e.getMessage()));
        }
    }

    private void accept(PeerAccessPoint accessPoint, Heard heard, Record<byte[], byte[]> record) {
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

    private static PeerRound add(PeerAccessPoint accessPoint, Heard heard, long offset, long logTime) {
        long start = heard.timestamp() - Math.floorMod(heard.timestamp(), RULES.roundLengthMs());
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
                FeedbackFields feedback = reader.read(event.value);
                PeerAccessPoint accessPoint = accessPoint(feedback.accessPointId());
                if (event.key.window().start() >= accessPoint.decidedUntil) {
                    add(accessPoint, Heard.of(feedback), event.key.key(), context.currentSystemTimeMs());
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

    private void decide(PeerAccessPoint accessPoint, PeerRound round, ClosedBy rule, long logTime) {
        long startNanos = System.nanoTime();
        Solution solution = optimizer.solve(RULES.accessPoint(), round.sensors(), accessPoint.warmStart);
        long solveMicros = (System.nanoTime() - startNanos) / 1000;
        accessPoint.warmStart = solution.warmStart();
        accessPoint.decidedUntil = round.end();
        List<SensorAllocation> allocations = OutputRecords.allocations(RULES.accessPoint(), solution.allocations());
        decided.put(accessPoint.key, accessPoint.store(solution.lambda(), allocations));

        RoundSummary summary =
                round.summary(accessPoint.id, rule, logTime, context.taskId().partition());
        byte[] decision = decisions.write(OutputRecords.decision(summary, solution.lambda(), allocations, 0, 1));
        byte[] outcome =
                telemetry.write(OutputRecords.telemetry(summary, solution, solveMicros, System.currentTimeMillis()));
        context.forward(new Record<>(accessPoint.key, decision, logTime), topics.decisions());
        context.forward(new Record<>(accessPoint.key, outcome, logTime), topics.telemetry());
    }

    private void reject(Record<byte[], byte[]> record, RejectionReason reason, String detail) {
        byte[] original = record.value() == null ? new byte[0] : record.value();
        RejectedFeedback rejection = new RejectedFeedback(
                null,
                reason,
                detail,
                source().partition(),
                source().offset(),
                Instant.ofEpochMilli(record.timestamp()),
                ByteBuffer.wrap(original),
                original.length,
                null);
        context.forward(record.withValue(rejections.write(rejection)), topics.rejected());
    }

    private RecordMetadata source() {
        return context.recordMetadata().orElseThrow();
    }
}
