package io.wpcs.dashboard;

import static java.util.Objects.requireNonNull;

import io.wpcs.dashboard.SensorReports.RoundKey;
import io.wpcs.dashboard.SensorView.Round;
import io.wpcs.dashboard.SensorView.Search;
import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Subscriptions.Entry;
import io.wpcs.dashboard.follow.Subscriptions.Subscription;
import io.wpcs.records.StoreReading;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's recent rounds. No topic is keyed by sensor, so it looks through the recent decisions, and in the closed
 * loop the reports, as far back as the telemetry says that it can afford. In a large city it then follows only the access point that had the sensor last.
 */
final class SensorProjection implements Projection<SensorView> {
    static final int MAX_ROUNDS = 150;
    private static final long BACKLOG_ALLOCATIONS = 2_000_000;
    private static final int BACKLOG_RECORDS = 100_000;
    private static final int MAX_UNSERVED = 100_000;

    private record Sighting(double lambda, SensorAllocation allocation) {}

    private final Search search;
    private final Topics topics;
    private final Codecs codecs;
    private final IdBytes idBytes;
    private final SensorReports reports;
    private final DecisionVolume volume = new DecisionVolume();
    private final NavigableMap<RoundKey, Sighting> sightings = new TreeMap<>(RoundKey.BY_TIME);
    private final Map<RoundKey, SensorRow.Verdict> unserved = new LinkedHashMap<>();
    private long decidedAt;
    private long quietAt;
    private long longestRoundMs;
    private long searchedFrom;
    private boolean narrowed;
    private @Nullable String followed;

    SensorProjection(Search search, Topics topics, Codecs codecs) {
        this.search = search;
        this.topics = topics;
        this.codecs = codecs;
        this.idBytes = new IdBytes(search.sensor());
        this.reports = new SensorReports(search.sensor(), topics, codecs);
        this.followed = search.accessPoint();
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (!narrowed) {
            search(subscriptions);
        }
        if (subscriptions.follows(topics.decisions())) {
            reports.subscribe(subscriptions, followed, narrowed ? decidedAt - DecisionVolume.LEAD_MS : searchedFrom);
        }
    }

    private void search(Subscriptions subscriptions) {
        if (!subscriptions.follows(topics.telemetry())) {
            subscriptions.followRecent(telemetry(search.accessPoint()), BACKLOG_RECORDS);
        } else if (decidedAt > 0 && !subscriptions.follows(topics.decisions())) {
            // At least a whole round, or some access points would be missed.
            long round = Math.min(longestRoundMs, CityHistory.WINDOW_MS) + DecisionVolume.LEAD_MS;
            searchedFrom = Math.min(volume.since(BACKLOG_ALLOCATIONS), decidedAt - round);
            subscriptions.followSince(decisions(search.accessPoint()), searchedFrom, BACKLOG_RECORDS);
        } else if (search.accessPoint() == null && volume.isHeavy()) {
            narrow(subscriptions);
        }
    }

    private void narrow(Subscriptions subscriptions) {
        narrowed = true;
        subscriptions.leave(topics.telemetry());
        subscriptions.leave(topics.decisions());
        subscriptions.leave(topics.feedback());
        List<Round> history = history();
        if (!history.isEmpty()) {
            String accessPoint = history.get(history.size() - 1).accessPoint();
            followed = accessPoint;
            long from = decidedAt - DecisionVolume.LEAD_MS;
            subscriptions.followSince(telemetry(accessPoint), from, BACKLOG_RECORDS);
            subscriptions.followSince(decisions(accessPoint), from, BACKLOG_RECORDS);
        }
    }

    private Subscription<RewardTelemetry> telemetry(@Nullable String accessPoint) {
        return new Subscription<>(topics.telemetry(), accessPoint, codecs.reader(RewardTelemetry.class), this::addRound)
                .taking(record -> true);
    }

    private Subscription<AllocationDecision> decisions(@Nullable String accessPoint) {
        var all = new Subscription<>(
                topics.decisions(), accessPoint, codecs.reader(AllocationDecision.class), this::addPart);
        return all.taking(all.wanted().and(idBytes::mayBeIn));
    }

    void addRound(Entry<RewardTelemetry> entry) {
        volume.add(entry);
        RoundFigures round = RoundFigures.of(entry.value());
        if (search.accessPoint() == null || round.id().equals(search.accessPoint())) {
            decidedAt = Math.max(decidedAt, DecisionVolume.sentAt(entry));
            quietAt = Math.max(quietAt, round.quietAt());
            longestRoundMs = Math.max(longestRoundMs, round.lengthMs());
            reports.addRound(entry.value(), DecisionVolume.sentAt(entry));
            SensorRow.Verdict forAll = round.verdictForAll();
            if (forAll != null) {
                unserved.put(new RoundKey(round.roundEnd(), round.id()), forAll);
            }
            if (unserved.size() > MAX_UNSERVED) {
                unserved.remove(unserved.keySet().iterator().next());
            }
        }
    }

    void addPart(Entry<AllocationDecision> entry) {
        AllocationDecision part = entry.value();
        for (SensorAllocation allocation : part.getAllocations()) {
            if (allocation.getSensorId().equals(search.sensor())) {
                sightings.put(
                        new RoundKey(part.getRoundEnd().toEpochMilli(), part.getAccessPointId()),
                        new Sighting(part.getLambda(), allocation));
            }
        }
        if (sightings.size() > MAX_ROUNDS) {
            sightings.pollFirstEntry();
        }
    }

    @Override
    public @Nullable SensorView view(long now) {
        if (decidedAt == 0) {
            return null;
        }
        return new SensorView(decidedAt, quietAt, searchedFrom, !narrowed, reports.isDenied(), history());
    }

    private List<Round> history() {
        Map<RoundKey, StoreReading> readings = reports.readings();
        Set<RoundKey> keys = new TreeSet<>(RoundKey.BY_TIME);
        keys.addAll(sightings.keySet());
        keys.addAll(readings.keySet());
        // Each access point may count for itself what has arrived.
        Map<String, StoreReading> before = new HashMap<>();
        List<Round> history = new ArrayList<>();
        for (RoundKey key : keys) {
            StoreReading reading = readings.get(key);
            history.add(round(key, reading, before.get(key.accessPoint())));
            if (reading != null && reading.counter() != null) {
                before.put(key.accessPoint(), reading);
            }
        }
        return List.copyOf(history.subList(Math.max(0, history.size() - MAX_ROUNDS), history.size()));
    }

    private Round round(RoundKey key, @Nullable StoreReading reading, @Nullable StoreReading before) {
        Sighting seen = sightings.get(key);
        LoopRound loop = reports.round(key);
        boolean failed = unserved.get(key) == SensorRow.Verdict.UNSOLVED;
        if (loop == null) {
            return new Round(
                    key.end(),
                    key.accessPoint(),
                    requireNonNull(seen).lambda(),
                    SensorRow.of(seen.allocation(), unserved.get(key)));
        }
        return new Round(
                key.end(),
                key.accessPoint(),
                loop.lambda(),
                SensorRow.inLoop(search.sensor(), seen == null ? null : seen.allocation(), reading, before, failed));
    }
}
