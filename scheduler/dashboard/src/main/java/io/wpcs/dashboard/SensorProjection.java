package io.wpcs.dashboard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.dashboard.SensorView.Round;
import io.wpcs.dashboard.SensorView.Search;
import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Subscriptions.Entry;
import io.wpcs.dashboard.follow.Subscriptions.Subscription;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's recent rounds. No topic is keyed by sensor, so it looks through the recent decisions, as far back as the
 * telemetry says that it can afford. In a large city it then follows only the access point that had the sensor last.
 */
final class SensorProjection implements Projection<SensorView> {
    static final int MAX_ROUNDS = 150;
    private static final long BACKLOG_ALLOCATIONS = 2_000_000;
    private static final int BACKLOG_RECORDS = 100_000;
    private static final int MAX_UNSOLVED = 10_000;

    private record RoundKey(long end, String accessPoint) {}

    private record Sighting(double lambda, SensorAllocation allocation) {}

    private final Search search;
    private final Topics topics;
    private final Codecs codecs;
    /** The id's bytes, with one character for each. */
    private final String idBytes;

    private final boolean escapedInJson;
    private final DecisionVolume volume = new DecisionVolume();
    private final NavigableMap<RoundKey, Sighting> sightings =
            new TreeMap<>(Comparator.comparingLong(RoundKey::end).thenComparing(RoundKey::accessPoint));
    private final Set<RoundKey> unsolved = new LinkedHashSet<>();
    private long decidedAt;
    private long quietAt;
    private long longestRoundMs;
    private long searchedFrom;
    private boolean narrowed;

    SensorProjection(Search search, Topics topics, Codecs codecs) {
        this.search = search;
        this.topics = topics;
        this.codecs = codecs;
        this.idBytes = new String(search.sensor().getBytes(UTF_8), ISO_8859_1);
        this.escapedInJson = !search.sensor().matches("[\\w .:-]*");
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (narrowed) {
            return;
        }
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
        if (!sightings.isEmpty()) {
            String accessPoint = sightings.lastKey().accessPoint();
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
        return all.taking(all.wanted().and(this::mayHoldSensor));
    }

    /** Looking for the id's bytes is far quicker than decoding. */
    boolean mayHoldSensor(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        return value != null
                && value.length > 0
                && ((escapedInJson && value[0] == '{') || new String(value, ISO_8859_1).contains(idBytes));
    }

    void addRound(Entry<RewardTelemetry> entry) {
        volume.add(entry);
        RoundFigures round = RoundFigures.of(entry.value());
        if (search.accessPoint() == null || round.id().equals(search.accessPoint())) {
            decidedAt = Math.max(decidedAt, DecisionVolume.sentAt(entry));
            quietAt = Math.max(quietAt, round.quietAt());
            longestRoundMs = Math.max(longestRoundMs, round.lengthMs());
            if (round.unsolved()
                    && unsolved.add(new RoundKey(round.roundEnd(), round.id()))
                    && unsolved.size() > MAX_UNSOLVED) {
                unsolved.remove(unsolved.iterator().next());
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
        return new SensorView(
                decidedAt,
                quietAt,
                searchedFrom,
                !narrowed,
                sightings.entrySet().stream()
                        .map(each -> round(each.getKey(), each.getValue()))
                        .toList());
    }

    private Round round(RoundKey key, Sighting sighting) {
        return new Round(
                key.end(),
                key.accessPoint(),
                sighting.lambda(),
                SensorRow.of(sighting.allocation(), unsolved.contains(key)));
    }
}
