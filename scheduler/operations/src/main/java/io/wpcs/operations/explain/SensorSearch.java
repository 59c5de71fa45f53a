package io.wpcs.operations.explain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.BackwardScan;
import io.wpcs.operations.history.Records;
import io.wpcs.operations.history.RoundReader;
import io.wpcs.operations.history.TimeRange;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Looks for a sensor in the decisions, the feedback and the rejections, from the newest back, and no further than it must. */
final class SensorSearch {
    /** Always searched, so that a small deployment's answer does not depend on the order of its partitions. */
    private static final long AT_LEAST_BYTES = 8L << 20;

    /** Past this, a sensor seen twice is followed only where it was seen: a whole round of every access point is read. */
    private static final long EVERYWHERE_BYTES = 64L << 20;

    private static final long MAX_BYTES = 512L << 20;
    private static final long MAX_REJECTION_BYTES = 64L << 20;
    private static final int MAX_REJECTIONS = 10;

    private final Deployment deployment;
    private final Explainer.Question question;
    private final String plainPartOfId;
    private @Nullable Long searchedSinceMs;

    /**
     * The sensor in one round.
     *
     * @param listed null if no decision was seen to list it, but it reported in this closed-loop round
     */
    record Sighting(
            String accessPointId,
            long start,
            long end,
            double lambda,
            @Nullable SensorAllocation listed,
            long writtenAtMs) {}

    private record Heard(String accessPointId, long timestamp, long logTime) {}

    SensorSearch(Deployment deployment, Explainer.Question question) {
        this.deployment = deployment;
        this.question = question;
        // Every format writes these characters as they are, so a record that lacks them need not be decoded.
        this.plainPartOfId = Pattern.compile("[^\\w .:-]")
                .splitAsStream(question.sensorId())
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    /** The newest rounds, oldest first: as many as asked that follow one another, and those that overlap them. */
    List<Sighting> sightings(TopicReader reader, RoundReader rounds) {
        RecordReader<AllocationDecision> decisions = deployment.codecs().reader(AllocationDecision.class);
        BackwardScan scan = scan(reader, deployment.topics().decisions());
        List<Sighting> found = collect(
                scan,
                question.rounds(),
                Sighting::accessPointId,
                record -> isAsked(Records.key(record)) ? find(Records.output(decisions, record), record) : null);
        searchedSinceMs = scan.stoppedAtMs();
        Set<List<Object>> listed = new HashSet<>();
        found.forEach(one -> listed.add(List.of(one.accessPointId(), one.start())));
        reports(reader)
                .forEach((id, heard) -> inLoop(rounds, id, heard).stream()
                        .filter(one -> !listed.contains(List.of(id, one.start())))
                        .forEach(found::add));
        return newest(found);
    }

    /** By access point. A closed-loop decision does not list a sensor that sleeps, so only its reports show where it was. */
    private Map<String, List<Heard>> reports(TopicReader reader) {
        FeedbackDecoder decoder = FeedbackDecoder.lenient(deployment.codecs());
        // Some are in rounds that are still open, and some are superseded.
        int wanted = 2 * question.rounds() + 2;
        return collect(
                        scan(reader, deployment.topics().feedback()),
                        wanted,
                        Heard::accessPointId,
                        record -> heard(decoder, record))
                .stream()
                .collect(Collectors.groupingBy(Heard::accessPointId));
    }

    private @Nullable Heard heard(FeedbackDecoder decoder, ConsumerRecord<byte[], byte[]> record) {
        Event event = decoder.decode(new RawRecord(record.offset(), record.timestamp(), record.key(), record.value()));
        return event instanceof Event.Feedback feedback
                        && feedback.valid()
                                .anyMatch(index ->
                                        feedback.reports().sensorId(index).equals(question.sensorId()))
                        && isAsked(feedback.accessPointId())
                        && question.range().contains(feedback.timestamp())
                ? new Heard(feedback.accessPointId(), feedback.timestamp(), record.timestamp())
                : null;
    }

    /** The decided closed-loop rounds into which these reports fall. */
    private List<Sighting> inLoop(RoundReader rounds, String accessPointId, List<Heard> heard) {
        NavigableSet<Long> times = heard.stream().map(Heard::timestamp).collect(Collectors.toCollection(TreeSet::new));
        long sinceMs = new TimeRange(
                        heard.stream().mapToLong(Heard::logTime).min().orElseThrow(), Long.MAX_VALUE)
                .earliestOutputMs();
        List<Sighting> found = new ArrayList<>();
        rounds.heads(new RoundReader.Selection(accessPointId, question.range()::contains, sinceMs, false), head -> {
            if (head.isInLoop() && !times.subSet(head.start(), head.end()).isEmpty()) {
                found.add(
                        new Sighting(accessPointId, head.start(), head.end(), head.lambda(), null, head.writtenAtMs()));
            }
        });
        return found;
    }

    /** What {@code finder} makes of the records that may hold the id, until one access point has this many. */
    private <T> List<T> collect(
            BackwardScan scan,
            int wanted,
            Function<T, String> accessPointOf,
            Function<ConsumerRecord<byte[], byte[]>, @Nullable T> finder) {
        List<T> found = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        Set<Integer> partitions = new HashSet<>();
        int most = 0;
        while ((most < wanted || scan.bytes() < AT_LEAST_BYTES) && mayGoOn(scan, MAX_BYTES)) {
            ConsumerRecord<byte[], byte[]> record = scan.next();
            if (record == null) {
                break;
            }
            T one = mayHoldId(record) ? finder.apply(record) : null;
            if (one != null) {
                found.add(one);
                partitions.add(record.partition());
                most = Math.max(most, counts.merge(accessPointOf.apply(one), 1, Integer::sum));
                if (most > 1 && scan.bytes() > EVERYWHERE_BYTES) {
                    scan.keepOnly(partitions);
                }
            }
        }
        return found;
    }

    /** Where {@link #sightings} stopped; null if it read all. */
    @Nullable
    Long searchedSinceMs() {
        return searchedSinceMs;
    }

    /** The newest few, oldest first. */
    List<Explanation.Rejection> rejections(TopicReader reader) {
        BackwardScan scan = scan(reader, deployment.topics().rejected());
        RecordReader<RejectedFeedback> rejections = deployment.codecs().reader(RejectedFeedback.class);
        Deque<Explanation.Rejection> found = new ArrayDeque<>();
        for (var record = scan.next(); record != null; record = scan.next()) {
            RejectedFeedback one = mayHoldId(record) ? Records.output(rejections, record) : null;
            if (one != null
                    && question.sensorId().equals(one.getSensorId())
                    && isAsked(one.getAccessPointId())
                    && question.range().contains(one.getLogTime().toEpochMilli())) {
                found.addFirst(new Explanation.Rejection(
                        one.getAccessPointId(), one.getLogTime().toEpochMilli(), one.getReason(), one.getDetail()));
            }
            if (found.size() == MAX_REJECTIONS || !mayGoOn(scan, MAX_REJECTION_BYTES)) {
                break;
            }
        }
        return List.copyOf(found);
    }

    private BackwardScan scan(TopicReader reader, String topic) {
        return new BackwardScan(
                reader, deployment.partitions(reader, topic), question.range().earliestOutputMs());
    }

    /** Whoever names a time is ready to wait for it. */
    private boolean mayGoOn(BackwardScan scan, long maxBytes) {
        return scan.bytes() < maxBytes || !question.range().equals(TimeRange.ALL);
    }

    private boolean isAsked(@Nullable String accessPointId) {
        return question.accessPointId() == null || question.accessPointId().equals(accessPointId);
    }

    private boolean mayHoldId(ConsumerRecord<byte[], byte[]> record) {
        return record.value() != null && new String(record.value(), ISO_8859_1).contains(plainPartOfId);
    }

    private @Nullable Sighting find(AllocationDecision decision, ConsumerRecord<byte[], byte[]> record) {
        long start = decision.getRoundStart().toEpochMilli();
        return decision.getAllocations().stream()
                .filter(allocation -> allocation.getSensorId().equals(question.sensorId())
                        && question.range().contains(start))
                .findFirst()
                .map(allocation -> new Sighting(
                        decision.getAccessPointId(),
                        start,
                        decision.getRoundEnd().toEpochMilli(),
                        decision.getLambda(),
                        allocation,
                        record.timestamp()))
                .orElse(null);
    }

    private List<Sighting> newest(List<Sighting> found) {
        Comparator<Sighting> inOrder = Comparator.comparingLong(Sighting::start).thenComparing(Sighting::accessPointId);
        List<Sighting> kept = new ArrayList<>();
        long oldestCountedMs = Long.MAX_VALUE;
        int counted = 0;
        for (Sighting sighting : found.stream().sorted(inOrder.reversed()).toList()) {
            if (sighting.end() > oldestCountedMs) {
                kept.add(sighting);
            } else if (counted < question.rounds()) {
                kept.add(sighting);
                counted++;
                oldestCountedMs = sighting.start();
            }
        }
        kept.sort(inOrder);
        return kept;
    }
}
