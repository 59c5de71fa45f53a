package io.wpcs.operations.history;

import static java.util.Objects.requireNonNull;

import io.wpcs.cluster.ClusterException;
import io.wpcs.planner.Ids;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.AllocationDecision;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Joins some rounds of one feedback partition with their reports and decisions. It follows the order in which they were
 * decided, so it holds only the reports that the scheduler once held in open rounds.
 */
final class RoundJoin {
    private final List<RoundHead> heads;
    private final FeedbackDecoder decoder;
    private final RecordReader<AllocationDecision> decisionReader;
    private final RejectedReports rejected;
    private final Map<String, NavigableMap<Long, RoundDraft>> open = new HashMap<>();
    private final Map<String, Long> newestDecision = new HashMap<>();
    private long decisionsReachedMs;

    RoundJoin(List<RoundHead> heads, Codecs codecs, RejectedReports rejected) {
        this.heads = heads;
        this.decoder = FeedbackDecoder.lenient(codecs);
        this.decisionReader = codecs.reader(AllocationDecision.class);
        this.rejected = rejected;
        heads.forEach(head -> open.computeIfAbsent(head.accessPointId(), id -> new TreeMap<>())
                .put(head.start(), new RoundDraft(head)));
    }

    /** Passes on each round. Without a cursor on the decisions, they have no allocations. */
    void run(PartitionCursor feedback, @Nullable PartitionCursor decisions, Consumer<RecordedRound> sink) {
        long[] firstNeeded = heads.stream().mapToLong(RoundHead::firstOffset).toArray();
        for (int i = firstNeeded.length - 2; i >= 0; i--) {
            firstNeeded[i] = Math.min(firstNeeded[i], firstNeeded[i + 1]);
        }
        for (int i = 0; i < heads.size(); i++) {
            RoundHead head = heads.get(i);
            NavigableMap<Long, RoundDraft> rounds = requireNonNull(open.get(head.accessPointId()));
            RoundDraft draft = rounds.get(head.start());
            if (draft == null) {
                throw new ClusterException("the round of " + Ids.quote(head.accessPointId()) + " at "
                        + Instant.ofEpochMilli(head.start()) + " is in the telemetry twice; run 'wpcs verify'");
            }
            feedback.skipTo(firstNeeded[i]);
            for (var record = feedback.nextUpTo(head.lastOffset());
                    record != null;
                    record = feedback.nextUpTo(head.lastOffset())) {
                takeReport(record);
            }
            if (decisions != null) {
                findDecision(draft, decisions);
            }
            rounds.remove(head.start());
            sink.accept(draft.finish());
        }
    }

    private void takeReport(ConsumerRecord<byte[], byte[]> record) {
        RawRecord raw = new RawRecord(record.offset(), record.timestamp(), record.key(), record.value());
        if (rejected.contains(record) || !(decoder.decode(raw) instanceof Event.Feedback feedback)) {
            return;
        }
        RoundDraft draft = roundAt(feedback.accessPointId(), feedback.timestamp());
        if (draft == null || record.offset() < draft.head.firstOffset() || record.offset() > draft.head.lastOffset()) {
            return;
        }
        BitSet refused = rejected.within(record);
        feedback.valid()
                .filter(index -> !refused.get(index))
                .forEach(index -> draft.add(feedback.reports().get(index)));
    }

    /** Gives up once the decisions are past the place where it would be. */
    private void findDecision(RoundDraft wanted, PartitionCursor decisions) {
        RoundHead head = wanted.head;
        while (!wanted.hasDecision()
                && newestDecision.getOrDefault(head.accessPointId(), Long.MIN_VALUE) <= head.start()
                && decisionsReachedMs <= head.writtenAtMs() + RoundReader.STAMP_SLACK_MS) {
            ConsumerRecord<byte[], byte[]> record = decisions.next();
            if (record == null) {
                return;
            }
            decisionsReachedMs = record.timestamp();
            if (open.containsKey(Records.key(record))) {
                takeDecision(Records.output(decisionReader, record));
            }
        }
    }

    private void takeDecision(AllocationDecision part) {
        long start = part.getRoundStart().toEpochMilli();
        newestDecision.put(part.getAccessPointId(), start);
        RoundDraft draft = roundAt(part.getAccessPointId(), start);
        if (draft != null) {
            draft.add(part);
        }
    }

    private @Nullable RoundDraft roundAt(String accessPointId, long timeMs) {
        NavigableMap<Long, RoundDraft> rounds = open.get(accessPointId);
        Map.Entry<Long, RoundDraft> entry = rounds == null ? null : rounds.floorEntry(timeMs);
        return entry != null && timeMs < entry.getValue().head.end() ? entry.getValue() : null;
    }
}
