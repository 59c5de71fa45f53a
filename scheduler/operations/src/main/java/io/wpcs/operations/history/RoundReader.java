package io.wpcs.operations.history;

import static java.util.Objects.requireNonNull;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads decided rounds back. The telemetry says which offsets of the feedback a round spans, and under which settings
 * and profiles it was solved; the rejections say which of those records it did not use. Memory does not grow with the
 * length of the history. For one thread.
 */
public final class RoundReader implements AutoCloseable {
    /** How far apart the stamps on a decision and its telemetry may be. They are sent together. */
    public static final long STAMP_SLACK_MS = 10_000;

    private static final int ROUNDS_AT_ONCE = 50_000;

    private final Deployment deployment;
    private final int roundsAtOnce;
    private final TopicReader telemetry;
    private final TopicReader feedback;
    private final TopicReader decisions;
    private final TopicReader rejections;

    /**
     * The rounds to read.
     *
     * @param accessPointId null for all
     * @param starts takes a round's start
     * @param writtenSinceMs no wanted round's telemetry has an earlier stamp
     */
    public record Selection(
            @Nullable String accessPointId, LongPredicate starts, long writtenSinceMs, boolean withDecisions) {}

    /** Takes what is read. */
    public interface Listener {
        /** The rounds of one access point come in order. */
        void round(RecordedRound round);

        /** Takes the rounds of the prelude, in their places among the others. */
        default void prelude(RecordedRound round) {}

        /** The access points so far have no more rounds, unless they were moved to another partition. */
        default void endOfPartition() {}

        /** The share of the work that is done, from 0 to 1. */
        default void progress(double share) {}
    }

    /** A new {@code turn} begins where an access point has moved to another partition, which keeps its rounds in order. */
    private record Source(int turn, int feedbackPartition, int decisionsPartition) {}

    public RoundReader(Deployment deployment) {
        this(deployment, ROUNDS_AT_ONCE);
    }

    RoundReader(Deployment deployment, int roundsAtOnce) {
        this.deployment = deployment;
        this.roundsAtOnce = roundsAtOnce;
        this.telemetry = deployment.reader();
        this.feedback = deployment.reader();
        this.decisions = deployment.reader();
        this.rejections = deployment.reader();
    }

    /** Passes on only what the telemetry says of those that are committed now. */
    public void heads(Selection selection, Consumer<RoundHead> sink) {
        List<TopicPartition> partitions =
                deployment.partitions(telemetry, deployment.topics().telemetry());
        Map<TopicPartition, Long> starts = telemetry.offsetsSince(partitions, selection.writtenSinceMs());
        telemetry.committedEnds(partitions).forEach((partition, end) -> {
            PartitionCursor cursor =
                    new PartitionCursor(telemetry, partition, requireNonNull(starts.get(partition)), end);
            for (List<RoundHead> heads = nextHeads(cursor, selection, Prelude.NONE);
                    !heads.isEmpty();
                    heads = nextHeads(cursor, selection, Prelude.NONE)) {
                heads.forEach(sink);
            }
        });
    }

    /** Reads those that are committed now. */
    public void read(Selection selection, Listener listener) {
        read(selection, Prelude.NONE, listener);
    }

    /** The same, with the rounds of a prelude. */
    public void read(Selection selection, Prelude prelude, Listener listener) {
        List<TopicPartition> partitions =
                deployment.partitions(telemetry, deployment.topics().telemetry());
        Map<TopicPartition, Long> starts =
                telemetry.offsetsSince(partitions, Math.min(selection.writtenSinceMs(), prelude.writtenSinceMs()));
        Map<TopicPartition, Long> ends = telemetry.committedEnds(partitions);
        double total = sum(ends) - sum(starts);
        RejectedReports rejected = new RejectedReports(deployment, rejections);
        long done = 0;
        for (TopicPartition partition : partitions) {
            long start = requireNonNull(starts.get(partition));
            long end = requireNonNull(ends.get(partition));
            long doneBeforeOffsetZero = done - start;
            PartitionCursor cursor = new PartitionCursor(telemetry, partition, start, end);
            for (List<RoundHead> heads = nextHeads(cursor, selection, prelude);
                    !heads.isEmpty();
                    heads = nextHeads(cursor, selection, prelude)) {
                bySource(heads, partition, partitions.size())
                        .forEach((source, rounds) -> join(source, rounds, selection, rejected, round -> {
                            if (selection.starts().test(round.head().start())) {
                                listener.round(round);
                            } else {
                                listener.prelude(round);
                            }
                            listener.progress(
                                    (doneBeforeOffsetZero + round.head().telemetryOffset()) / total);
                        }));
            }
            done += end - start;
            listener.endOfPartition();
        }
        listener.progress(1);
    }

    private List<RoundHead> nextHeads(PartitionCursor cursor, Selection selection, Prelude prelude) {
        RecordReader<RewardTelemetry> reader = deployment.codecs().reader(RewardTelemetry.class);
        RoundHeads shared = new RoundHeads();
        List<RoundHead> heads = new ArrayList<>();
        while (heads.size() < roundsAtOnce) {
            ConsumerRecord<byte[], byte[]> record = cursor.next();
            if (record == null) {
                break;
            }
            if (selection.accessPointId() == null || selection.accessPointId().equals(Records.key(record))) {
                RewardTelemetry round = Records.output(reader, record);
                long start = round.getRoundStart().toEpochMilli();
                if (selection.starts().test(start) || prelude.has(round.getAccessPointId(), start)) {
                    heads.add(shared.of(round, record));
                }
            }
        }
        return heads;
    }

    /** Topics of one size were made and grown together, so a key has the same partition in both, whenever it was written. */
    private Map<Source, List<RoundHead>> bySource(
            List<RoundHead> heads, TopicPartition partition, int telemetryPartitions) {
        int count = deployment
                .partitions(decisions, deployment.topics().decisions())
                .size();
        Map<Source, List<RoundHead>> bySource = new LinkedHashMap<>();
        Map<String, Integer> homes = new HashMap<>();
        int turn = 0;
        for (RoundHead head : heads) {
            if (homes.getOrDefault(head.accessPointId(), head.partition()) != head.partition()) {
                homes.clear();
                turn++;
            }
            homes.put(head.accessPointId(), head.partition());
            int decided =
                    count == telemetryPartitions ? partition.partition() : KeyPartition.of(head.accessPointId(), count);
            bySource.computeIfAbsent(new Source(turn, head.partition(), decided), source -> new ArrayList<>())
                    .add(head);
        }
        return bySource;
    }

    private void join(
            Source source,
            List<RoundHead> heads,
            Selection selection,
            RejectedReports rejected,
            Consumer<RecordedRound> sink) {
        TopicPartition reports = new TopicPartition(deployment.topics().feedback(), source.feedbackPartition());
        if (!deployment.partitions(feedback, reports.topic()).contains(reports)) {
            heads.forEach(head -> sink.accept(new RecordedRound(head, null, null)));
            return;
        }
        long firstOffset =
                heads.stream().mapToLong(RoundHead::firstOffset).min().orElseThrow();
        long from = Math.max(firstOffset, sum(feedback.starts(List.of(reports))));
        new RoundJoin(heads, deployment.codecs(), rejected)
                .run(
                        new PartitionCursor(feedback, reports, from, sum(feedback.committedEnds(List.of(reports)))),
                        selection.withDecisions() ? decisionsOf(source, heads) : null,
                        sink);
    }

    private PartitionCursor decisionsOf(Source source, List<RoundHead> heads) {
        TopicPartition partition = new TopicPartition(deployment.topics().decisions(), source.decisionsPartition());
        long firstMs = heads.stream().mapToLong(RoundHead::writtenAtMs).min().orElseThrow();
        return new PartitionCursor(
                decisions,
                partition,
                sum(decisions.offsetsSince(List.of(partition), firstMs - STAMP_SLACK_MS)),
                sum(decisions.committedEnds(List.of(partition))));
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }

    @Override
    public void close() {
        List.of(telemetry, feedback, decisions, rejections).forEach(TopicReader::close);
    }
}
