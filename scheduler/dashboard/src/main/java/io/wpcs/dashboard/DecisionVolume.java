package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.Subscriptions.Entry;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * How many allocations were written in each of the last seconds, from the telemetry. Decisions are large, and this
 * tells a page how far back it can afford to read them.
 */
final class DecisionVolume {
    /** A decision is sent just before its telemetry. */
    static final long LEAD_MS = 2000;
    /** The most allocations a second that a page reads from the whole city as they come. Each is about 100 bytes. */
    static final long LIVE_PER_SECOND = 20_000;

    private static final long WINDOW_S = CityHistory.WINDOW_MS / 1000;
    private static final long RATE_WINDOW_S = 10;

    private final NavigableMap<Long, Long> bySecond = new TreeMap<>();

    static long sentAt(Entry<RewardTelemetry> entry) {
        return Math.min(entry.timestamp(), entry.value().getDecidedAt().toEpochMilli());
    }

    void add(Entry<RewardTelemetry> entry) {
        bySecond.merge(sentAt(entry) / 1000, (long) entry.value().getSensors(), Long::sum);
        while (bySecond.firstKey() < bySecond.lastKey() - WINDOW_S) {
            bySecond.pollFirstEntry();
        }
    }

    boolean isEmpty() {
        return bySecond.isEmpty();
    }

    /** Whether the decisions come too fast for a page to read them all. */
    boolean isHeavy() {
        return !isEmpty()
                && bySecond.tailMap(bySecond.lastKey() - RATE_WINDOW_S, false).values().stream()
                                .mapToLong(Long::longValue)
                                .sum()
                        > RATE_WINDOW_S * LIVE_PER_SECOND;
    }

    /** The time, in epoch ms, from which the decisions hold about so many allocations, or are all that it knows. */
    long since(long allocations) {
        long second = 0;
        long sum = 0;
        for (Map.Entry<Long, Long> each : bySecond.descendingMap().entrySet()) {
            second = each.getKey();
            sum += each.getValue();
            if (sum >= allocations) {
                break;
            }
        }
        return 1000 * second - LEAD_MS;
    }
}
