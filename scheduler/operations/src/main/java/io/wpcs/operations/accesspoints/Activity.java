package io.wpcs.operations.accesspoints;

import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.history.BackwardScan;
import io.wpcs.operations.history.Records;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The access points that have reported, from the newest telemetry and feedback.
 *
 * @param lastRounds of those that have had a round decided
 * @param reporting those, and the ones whose feedback is waiting or was rejected
 * @param searchedSinceMs how far back the telemetry was read, if older records were left unread
 */
public record Activity(
        Map<String, LastRound> lastRounds,
        NavigableSet<String> reporting,
        @Nullable Long searchedSinceMs) {
    private static final long MAX_TELEMETRY_BYTES = 96L << 20;
    private static final long GLANCE_BYTES = 8L << 20;
    private static final int TELEMETRY_PER_FEEDBACK = 4;

    /** An access point's newest round. Its end is in epoch ms. */
    public record LastRound(long roundEnd, int sensors, int served, double reward) {}

    /** Of all access points. */
    public static Activity read(Deployment deployment) {
        return read(deployment, MAX_TELEMETRY_BYTES, id -> false);
    }

    /** Reads only until it has found this one. */
    public static Activity lookFor(Deployment deployment, String id) {
        return read(deployment, MAX_TELEMETRY_BYTES, id::equals);
    }

    /** Reads until it has found these, but not for long. */
    public static Activity glance(Deployment deployment, Collection<String> ids) {
        Set<String> missing = new HashSet<>(ids);
        return read(deployment, GLANCE_BYTES, id -> missing.remove(id) && missing.isEmpty());
    }

    private static Activity read(Deployment deployment, long maxBytes, Predicate<String> isLastWanted) {
        AtomicBoolean enough = new AtomicBoolean();
        Map<String, LastRound> lastRounds = new HashMap<>();
        NavigableSet<String> reporting = new TreeSet<>();
        Consumer<String> found = id -> enough.set(reporting.add(id) && isLastWanted.test(id));
        RecordReader<RewardTelemetry> telemetry = deployment.codecs().reader(RewardTelemetry.class);
        FeedbackDecoder feedback = FeedbackDecoder.lenient(deployment.codecs());
        try (TopicReader reader = deployment.reader()) {
            BackwardScan rounds = new BackwardScan(
                    reader, deployment.partitions(reader, deployment.topics().telemetry()), 0);
            rounds.takeWhile(maxBytes, record -> {
                if (!lastRounds.containsKey(Records.key(record))) {
                    RewardTelemetry round = Records.output(telemetry, record);
                    found.accept(round.getAccessPointId());
                    lastRounds.putIfAbsent(
                            round.getAccessPointId(),
                            new LastRound(
                                    round.getRoundEnd().toEpochMilli(),
                                    round.getSensors(),
                                    round.getSelected(),
                                    round.getReward()));
                }
                return !enough.get();
            });
            if (!enough.get()) {
                new BackwardScan(
                                reader,
                                deployment.partitions(
                                        reader, deployment.topics().feedback()),
                                0)
                        .takeWhile(maxBytes / TELEMETRY_PER_FEEDBACK, record -> {
                            RawRecord raw =
                                    new RawRecord(record.offset(), record.timestamp(), record.key(), record.value());
                            Optional.ofNullable(feedback.decode(raw).accessPointId())
                                    .ifPresent(found);
                            return !enough.get();
                        });
            }
            return new Activity(lastRounds, reporting, rounds.stoppedAtMs());
        }
    }
}
