package io.wpcs.dashboard;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v2.RejectedFeedback;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts recent rejections by reason and second of log time, and keeps the latest cause of each reason. */
final class Rejections {
    private static final long WINDOW_S = CityHistory.WINDOW_MS / 1000;

    /** All rejections from {@code since}, in epoch ms. */
    record Summary(long since, List<Count> reasons) {}

    record Count(RejectionReason reason, long count, String detail) {}

    private final NavigableMap<Long, Map<RejectionReason, Long>> countsBySecond = new TreeMap<>();
    private final Map<RejectionReason, RejectedFeedback> latest = new EnumMap<>(RejectionReason.class);
    private long completeFromSecond;

    void add(Subscriptions.Entry<RejectedFeedback> entry) {
        RejectedFeedback rejection = entry.value();
        long second = rejection.getLogTime().getEpochSecond();
        if (entry.afterCut()) {
            completeFromSecond = Math.max(completeFromSecond, second);
        }
        countsBySecond
                .computeIfAbsent(second, key -> new EnumMap<>(RejectionReason.class))
                .merge(rejection.getReason(), 1L, Long::sum);
        while (countsBySecond.firstKey() < countsBySecond.lastKey() - WINDOW_S) {
            countsBySecond.pollFirstEntry();
        }
        latest.merge(rejection.getReason(), rejection, (a, b) -> a.getLogTime().isAfter(b.getLogTime()) ? a : b);
    }

    boolean isEmpty() {
        return countsBySecond.isEmpty();
    }

    /** Those of the window that ends with the last decision or the last rejection, whichever is later. */
    Summary summary(long lastDecidedAt) {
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
        RejectedFeedback last = latest.get(reason);
        return new Count(reason, count, count == 0 || last == null ? "" : last.getDetail());
    }
}
