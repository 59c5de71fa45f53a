package io.wpcs.dashboard;

import io.wpcs.dashboard.Subscriptions.Subscription;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The city, from the telemetry and rejected topics. It holds one small record for each access point. */
final class CityProjection implements Projection<CityView> {
    static final int MAX_ACCESS_POINTS = 100_000;
    private static final int TELEMETRY_BACKLOG = 120_000;
    private static final int REJECTED_BACKLOG = 20_000;

    private final Topics topics;
    private final Codecs codecs;
    private final CityHistory history = new CityHistory();
    private final Rejections rejections = new Rejections();
    /** The latest round of each access point, the one longest unheard of first. */
    private final Map<String, RoundFigures> latest = new LinkedHashMap<>();

    private long decidedAt;
    private long quietAt;

    CityProjection(Topics topics, Codecs codecs) {
        this.topics = topics;
        this.codecs = codecs;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (!subscriptions.follows(topics.telemetry())) {
            subscriptions.followRecent(
                    new Subscription<>(topics.telemetry(), null, codecs.reader(RewardTelemetry.class), this::add),
                    TELEMETRY_BACKLOG);
            subscriptions.followRecent(
                    new Subscription<>(topics.rejected(), null, codecs.reader(RejectedFeedback.class), rejections::add),
                    REJECTED_BACKLOG);
        }
    }

    void add(Subscriptions.Entry<RewardTelemetry> entry) {
        RoundFigures round = RoundFigures.of(entry.value());
        if (entry.afterCut()) {
            history.cutBefore(round);
        }
        history.add(round, System.currentTimeMillis());
        decidedAt = Math.max(decidedAt, round.decidedAt());
        quietAt = Math.max(quietAt, round.quietAt());

        // After partitions were added, an access point's older rounds may be read last.
        RoundFigures known = latest.remove(round.id());
        latest.put(round.id(), known != null && known.roundEnd() > round.roundEnd() ? known : round);
        if (latest.size() > MAX_ACCESS_POINTS) {
            latest.remove(latest.keySet().iterator().next());
        }
    }

    @Override
    public @Nullable CityView view(long now) {
        if (latest.isEmpty() && rejections.isEmpty()) {
            return null;
        }
        // Age counts from the last decision, so that a city that has stopped still shows how it ended.
        latest.values().removeIf(round -> round.quietAt() + CityHistory.WINDOW_MS < decidedAt);
        Tally active = new Tally();
        latest.values().stream().filter(round -> round.quietAt() >= decidedAt).forEach(active::add);
        return new CityView(
                decidedAt,
                quietAt,
                latest.isEmpty() ? null : active.totals(decidedAt),
                history.points(now),
                rejections.summary(decidedAt),
                List.copyOf(latest.values()));
    }
}
