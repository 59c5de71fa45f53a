package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Subscriptions.Entry;
import io.wpcs.dashboard.follow.Subscriptions.Subscription;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The data that the city collects, which only its decisions tell. A small city's are all read. Of a large city's, the
 * last few of each partition are read every few seconds, and stand for the rest.
 */
final class CityData {
    private static final long BACKLOG_ALLOCATIONS = 200_000;
    private static final long BACKLOG_RECORDS = 100_000;
    private static final long SAMPLE_ALLOCATIONS = 5000;
    /** Enough to reach past a transaction's marker. */
    private static final long MIN_SAMPLE_RECORDS = 3;

    private static final Duration SAMPLE_INTERVAL = Duration.ofSeconds(5);

    private final Subscription<AllocationDecision> decisions;
    private final CityHistory history;
    private final DecisionVolume volume = new DecisionVolume();
    private final Map<String, Collected> latest = new HashMap<>();
    private long rounds;
    private long sensors;
    private boolean sampled;
    private long nextSampleAt = System.nanoTime();

    CityData(Topics topics, Codecs codecs, CityHistory history) {
        this.decisions =
                new Subscription<>(topics.decisions(), null, codecs.reader(AllocationDecision.class), this::addPart);
        this.history = history;
    }

    /** For when all that was asked for has been read. */
    void subscribe(Subscriptions subscriptions) {
        if (volume.isEmpty()) {
            return;
        }
        boolean following = subscriptions.follows(decisions.topic());
        if (following && (sampled || volume.isHeavy())) {
            subscriptions.leave(decisions.topic());
            sampled = true;
            nextSampleAt = System.nanoTime() + SAMPLE_INTERVAL.toNanos();
        } else if (!following && System.nanoTime() - nextSampleAt >= 0) {
            sampled = volume.isHeavy();
            long sample = Math.max(MIN_SAMPLE_RECORDS, SAMPLE_ALLOCATIONS * rounds / Math.max(1, sensors));
            subscriptions.followSince(decisions, volume.since(BACKLOG_ALLOCATIONS), sampled ? sample : BACKLOG_RECORDS);
        }
    }

    void addRound(Entry<RewardTelemetry> entry) {
        volume.add(entry);
        rounds++;
        sensors += entry.value().getSensors();
    }

    void addPart(Entry<AllocationDecision> entry) {
        AllocationDecision part = entry.value();
        Collected collected = Collected.of(part);
        history.add(collected, collected.roundEnd() - part.getRoundStart().toEpochMilli(), System.currentTimeMillis());
        if (latest.size() < CityProjection.MAX_ACCESS_POINTS || latest.containsKey(part.getAccessPointId())) {
            latest.merge(part.getAccessPointId(), collected, Collected::and);
        }
    }

    /** Of the access point's last decision that was read. */
    @Nullable
    Collected of(String accessPoint) {
        return latest.get(accessPoint);
    }

    boolean isSampled() {
        return sampled;
    }

    void keepOnly(Set<String> accessPoints) {
        latest.keySet().retainAll(accessPoints);
    }
}
