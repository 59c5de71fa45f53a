package io.wpcs.dashboard;

import static java.util.Objects.requireNonNull;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.records.RoundTerms;
import io.wpcs.records.StoreReading;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One sensor's recent reports, and the closed-loop rounds in which they may have been used. */
final class SensorReports {
    private static final int MAX_ROUNDS = 100_000;

    /** A sensor may report several times in a round. */
    private static final int MAX_REPORTS = 8 * SensorProjection.MAX_ROUNDS;

    /** An access point's round that ends at this time. */
    record RoundKey(long end, String accessPoint) {
        static final Comparator<RoundKey> BY_TIME =
                Comparator.comparingLong(RoundKey::end).thenComparing(RoundKey::accessPoint);
    }

    private record Decided(LoopRound round, long sentAt) {}

    private final String sensor;
    private final ReportFeed feed;
    private final RoundTerms.Reader terms = new RoundTerms.Reader();
    private final NavigableMap<RoundKey, Decided> rounds =
            new TreeMap<>(Comparator.comparing(RoundKey::accessPoint).thenComparingLong(RoundKey::end));
    private final Queue<RoundKey> oldestFirst = new PriorityQueue<>(RoundKey.BY_TIME);
    private final NavigableSet<ReportFeed.Heard> reports = new TreeSet<>(
            Comparator.comparingLong((ReportFeed.Heard heard) -> heard.report().timestamp())
                    .thenComparingInt(ReportFeed.Heard::partition)
                    .thenComparingLong(ReportFeed.Heard::offset)
                    .thenComparingInt(ReportFeed.Heard::index));

    SensorReports(String sensor, Topics topics, Codecs codecs) {
        this.sensor = sensor;
        this.feed = new ReportFeed(topics, codecs, sensor, this::addReport);
    }

    /** Follows the reports of the rounds decided from that time on, once there is a closed-loop round. */
    void subscribe(Subscriptions subscriptions, @Nullable String accessPoint, long since) {
        if (!rounds.isEmpty() && feed.isIdle(subscriptions)) {
            feed.follow(
                    subscriptions,
                    accessPoint,
                    rounds.values().stream()
                            .filter(one -> one.sentAt() >= since)
                            .map(Decided::round)
                            .toList());
        }
    }

    boolean isDenied() {
        return feed.isDenied();
    }

    void addRound(RewardTelemetry telemetry, long sentAt) {
        LoopRound round = LoopRound.of(telemetry, terms);
        if (round != null) {
            RoundKey key = new RoundKey(round.end(), telemetry.getAccessPointId());
            rounds.put(key, new Decided(round, sentAt));
            oldestFirst.add(key);
        }
        if (oldestFirst.size() > MAX_ROUNDS) {
            rounds.remove(oldestFirst.remove());
        }
    }

    private void addReport(ReportFeed.Heard heard) {
        if (heard.report().sensorId().equals(sensor) && reports.add(heard) && reports.size() > MAX_REPORTS) {
            reports.pollFirst();
        }
    }

    /** Null unless it is a closed-loop round. */
    @Nullable
    LoopRound round(RoundKey key) {
        Decided decided = rounds.get(key);
        return decided == null ? null : decided.round();
    }

    /** What it reported in each round that used a report of it. */
    Map<RoundKey, StoreReading> readings() {
        Map<RoundKey, List<ReportFeed.Heard>> byRound = new HashMap<>();
        for (ReportFeed.Heard heard : reports) {
            RoundKey next = rounds.higherKey(new RoundKey(heard.report().timestamp(), heard.accessPoint()));
            if (next != null && next.accessPoint().equals(heard.accessPoint())) {
                byRound.computeIfAbsent(next, key -> new ArrayList<>()).add(heard);
            }
        }
        Map<RoundKey, StoreReading> readings = new HashMap<>();
        byRound.forEach((key, heard) ->
                requireNonNull(round(key)).readings(heard).values().forEach(reading -> readings.put(key, reading)));
        return readings;
    }
}
