package io.wpcs.dashboard.trouble;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RejectedFeedback;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts recent rejections by reason and second of log time, and keeps the latest of each reason. */
public final class Rejections {
    /** How many records a fresh page reads back. */
    public static final int BACKLOG = 20_000;

    static final long WINDOW_S = 300;

    /** All rejections from {@code since}, in epoch ms. */
    public record Summary(long since, List<Count> reasons) {}

    /** A reason's count, with the cause, access point and sensor of its latest record. */
    public record Count(
            RejectionReason reason,
            long count,
            String detail,
            @Nullable String accessPoint,
            @Nullable String sensor) {}

    private final NavigableMap<Long, Map<RejectionReason, Long>> countsBySecond = new TreeMap<>();
    private final Map<RejectionReason, Rejection> latest = new EnumMap<>(RejectionReason.class);
    private long completeFromSecond;

    public void add(Subscriptions.Entry<RejectedFeedback> entry) {
        Rejection rejection = Rejection.of(entry.value());
        long second = rejection.time() / 1000;
        if (entry.afterCut()) {
            completeFromSecond = Math.max(completeFromSecond, second);
        }
        countsBySecond
                .computeIfAbsent(second, key -> new EnumMap<>(RejectionReason.class))
                .merge(rejection.reason(), 1L, Long::sum);
        while (countsBySecond.firstKey() < countsBySecond.lastKey() - WINDOW_S) {
            countsBySecond.pollFirstEntry();
        }
        latest.merge(rejection.reason(), rejection, (a, b) -> a.time() > b.time() ? a : b);
    }

    public boolean isEmpty() {
        return countsBySecond.isEmpty();
    }

    /** Those of the window that ends with the last decision or the last rejection, whichever is later. */
    public Summary summary(long lastDecidedAt) {
        long end = Math.max(lastDecidedAt / 1000, isEmpty() ? 0 : countsBySecond.lastKey());
        long since = Math.max(completeFromSecond, end - WINDOW_S);
        return new Summary(
                since * 1000,
                Arrays.stream(RejectionReason.values())
                        .map(reason -> count(reason, since))
                        .toList());
    }

    private Count count(RejectionReason reason, long sinceSecond) {
        long count = countsBySecond.tailMap(sinceSecond).values().stream()
                .mapToLong(counts -> counts.getOrDefault(reason, 0L))
                .sum();
        Rejection last = latest.get(reason);
        return count == 0 || last == null
                ? new Count(reason, 0, "", null, null)
                : new Count(reason, count, last.detail(), last.accessPoint(), last.sensor());
    }
}
