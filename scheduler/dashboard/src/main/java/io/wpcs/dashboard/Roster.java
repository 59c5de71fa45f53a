package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.records.RoundTerms;
import io.wpcs.records.StoreReading;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The sensors of an access point's last closed-loop rounds, from their reports: also those that no decision lists. */
final class Roster {
    /** The one on show may be behind the newest, and needs the one before it for what was delivered. */
    private static final int ROUNDS = 4;

    private static final int MAX_REPORTS = 400_000;

    private final String id;
    private final ReportFeed feed;
    private final RoundTerms.Reader terms = new RoundTerms.Reader();
    private final NavigableMap<Long, LoopRound> byEnd = new TreeMap<>();
    private final Deque<ReportFeed.Heard> reports = new ArrayDeque<>();

    Roster(String id, Topics topics, Codecs codecs) {
        this.id = id;
        this.feed = new ReportFeed(topics, codecs, id, this::addReport);
    }

    void subscribe(Subscriptions subscriptions) {
        if (!byEnd.isEmpty() && feed.isIdle(subscriptions)) {
            feed.follow(
                    subscriptions,
                    id,
                    byEnd.descendingMap().values().stream().limit(2).toList());
        }
    }

    boolean isDenied() {
        return feed.isDenied();
    }

    void addRound(RewardTelemetry telemetry) {
        LoopRound round = LoopRound.of(telemetry, terms);
        if (round != null) {
            byEnd.put(round.end(), round);
        }
        if (byEnd.size() > ROUNDS) {
            long gone = byEnd.pollFirstEntry().getValue().end();
            reports.removeIf(heard -> heard.report().timestamp() < gone);
        }
    }

    private void addReport(ReportFeed.Heard heard) {
        if (heard.accessPoint().equals(id)) {
            reports.addLast(heard);
        }
        if (reports.size() > MAX_REPORTS) {
            reports.removeFirst();
        }
    }

    /** A row for each sensor that has an allocation, or whose report has been read. */
    List<SensorRow> rows(long roundEnd, List<SensorAllocation> allocations, boolean unsolved) {
        Map<String, StoreReading> now = readings(byEnd.get(roundEnd));
        Map.Entry<Long, LoopRound> earlier = byEnd.lowerEntry(roundEnd);
        Map<String, StoreReading> before = readings(earlier == null ? null : earlier.getValue());
        Map<String, SensorRow> rows = new HashMap<>();
        for (SensorAllocation listed : allocations) {
            String sensor = listed.getSensorId();
            rows.put(sensor, SensorRow.inLoop(sensor, listed, now.get(sensor), before.get(sensor), unsolved));
        }
        now.forEach((sensor, reading) -> rows.computeIfAbsent(
                sensor, unlisted -> SensorRow.inLoop(sensor, null, reading, before.get(sensor), unsolved)));
        return List.copyOf(rows.values());
    }

    private Map<String, StoreReading> readings(@Nullable LoopRound round) {
        return round == null ? Map.of() : round.readings(reports);
    }
}
