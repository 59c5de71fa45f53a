package io.wpcs.load;

import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.load.feed.Site;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.UnreadableRecordException;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads the scheduler's answers to one load, {@code read_committed}, on a thread of its own. Answers about other access
 * points, or about feedback that was there before, are passed over.
 */
final class Watcher implements AutoCloseable {
    private final Topics topics;
    private final RoundLedger ledger;
    private final AnswerCounts tally;
    private final @Nullable Gateways gateways;
    private final RecordReader<AllocationDecision> wholeDecisions;
    private final DecisionHeads decisions;
    private final RecordReader<RewardTelemetry> telemetries;
    private final RecordReader<RejectedFeedback> rejections;
    private final Map<String, Integer> siteIndexes = new HashMap<>();
    private final Map<Integer, Long> firstOffsets = new HashMap<>();
    private final CompletableFuture<?> reading;
    private volatile boolean closed;

    /** Returns once it stands at the end of the output topics, so that it misses nothing. */
    Watcher(Target target, List<Site> sites, RoundLedger ledger, AnswerCounts tally, @Nullable Gateways gateways) {
        this.gateways = gateways;
        this.topics = target.topics();
        this.ledger = ledger;
        this.tally = tally;
        wholeDecisions = target.codecs().reader(AllocationDecision.class);
        decisions = new DecisionHeads(wholeDecisions);
        telemetries = target.codecs().reader(RewardTelemetry.class);
        rejections = target.codecs().reader(RejectedFeedback.class);
        for (int i = 0; i < sites.size(); i++) {
            siteIndexes.put(sites.get(i).accessPointId(), i);
        }
        TopicReader reader = TopicReader.open(target.cluster(), ReadMode.LIVE);
        try {
            seekToEnd(reader);
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
        reading = CompletableFuture.runAsync(() -> read(reader), task -> new Thread(task, "load-watcher").start());
    }

    private void seekToEnd(TopicReader reader) {
        reader.committedEnds(reader.partitionsOf(topics.feedback()))
                .forEach((partition, end) -> firstOffsets.put(partition.partition(), end));
        List<TopicPartition> outputs = Stream.of(topics.decisions(), topics.telemetry(), topics.rejected())
                .flatMap(topic -> reader.partitionsOf(topic).stream())
                .toList();
        reader.followFrom(reader.committedEnds(outputs));
    }

    private void read(TopicReader reader) {
        try (reader) {
            while (!closed) {
                ConsumerRecords<byte[], byte[]> records = reader.poll();
                long nowMicros = WallClock.micros();
                records.forEach(record -> count(record, nowMicros));
            }
        }
    }

    private void count(ConsumerRecord<byte[], byte[]> record, long nowMicros) {
        if (record.value() == null) {
            return;
        }
        try {
            if (record.topic().equals(topics.decisions())) {
                countDecision(record.value(), nowMicros);
            } else if (record.topic().equals(topics.telemetry())) {
                RewardTelemetry telemetry = telemetries.read(record.value());
                if (ours(telemetry.getAccessPointId(), telemetry.getPartition(), telemetry.getLastOffset())) {
                    tally.add(telemetry);
                }
            } else {
                RejectedFeedback rejection = rejections.read(record.value());
                if (ours(rejection.getAccessPointId(), rejection.getPartition(), rejection.getOffset())) {
                    tally.add(rejection);
                }
            }
        } catch (IOException | UnreadableRecordException e) {
            throw new LoadException("a record of " + record.topic() + " cannot be read: " + e.getMessage(), e);
        }
    }

    private void countDecision(byte[] value, long nowMicros) throws IOException {
        DecisionHeads.Head head = decisions.read(value);
        Integer site = siteIndexes.get(head.accessPointId());
        if (site == null) {
            return;
        }
        long startAtMs = head.roundEnd() + AppliedSettings.DEFAULT.leadMs();
        if (gateways != null) {
            AllocationDecision whole = wholeDecisions.read(value);
            gateways.receive(site, whole, nowMicros);
            startAtMs =
                    whole.getStartAt() == null ? startAtMs : whole.getStartAt().toEpochMilli();
        }
        boolean onTime = nowMicros < startAtMs * 1000;
        if (head.lastPart()) {
            ledger.take(site, head.roundStart()).ifPresent(closable -> tally.addDecision(nowMicros - closable, onTime));
        }
    }

    private boolean ours(@Nullable String accessPointId, int partition, long offset) {
        return offset >= firstOffsets.getOrDefault(partition, 0L)
                && (accessPointId == null || siteIndexes.containsKey(accessPointId));
    }

    boolean failed() {
        return reading.isDone();
    }

    @Override
    public void close() {
        closed = true;
        Throwable failure = reading.handle((done, e) -> e).join();
        if (failure != null) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            throw new LoadException("Could not read the scheduler's answers: " + cause.getMessage(), cause);
        }
    }
}
