package io.wpcs.dashboard;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Subscriptions.Subscription;
import io.wpcs.dashboard.trouble.Rejections;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The city, from the output topics. It holds two small records for each access point. */
final class CityProjection implements Projection<CityView> {
    static final int MAX_ACCESS_POINTS = 100_000;
    private static final int TELEMETRY_BACKLOG = 120_000;
    /** An older sample of an access point no longer stands for its latest round. */
    private static final long MAX_DATA_AGE_MS = 30_000;

    private final Topics topics;
    private final Codecs codecs;
    private final CityHistory history = new CityHistory();
    private final Rejections rejections = new Rejections();
    private final StaleAndUnsolved mishaps = new StaleAndUnsolved();
    private final CityData data;
    /** The latest round of each access point, the one longest unheard of first. */
    private final Map<String, RoundFigures> latest = new LinkedHashMap<>();

    private final List<Beams.Order> newOrders = new ArrayList<>();
    private final Inventory inventory = new Inventory();
    private Beams beams = Beams.ON;
    private long decidedAt;
    private long quietAt;

    CityProjection(Topics topics, Codecs codecs) {
        this.topics = topics;
        this.codecs = codecs;
        this.data = new CityData(topics, codecs, history);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (!subscriptions.follows(topics.telemetry())) {
            subscriptions.followRecent(
                    new Subscription<>(topics.telemetry(), null, codecs.reader(RewardTelemetry.class), this::add),
                    TELEMETRY_BACKLOG);
            subscriptions.followRecent(
                    new Subscription<>(topics.rejected(), null, codecs.reader(RejectedFeedback.class), rejections::add),
                    Rejections.BACKLOG);
            inventory.subscribe(subscriptions, topics);
            subscriptions.followIfAllowed(
                    BeamsTopic.nameIn(topics),
                    null,
                    Map.of(0, 0L),
                    Long.MAX_VALUE,
                    record -> BeamsTopic.order(record).ifPresent(newOrders::add));
        } else {
            data.subscribe(subscriptions);
        }
    }

    void add(Subscriptions.Entry<RewardTelemetry> entry) {
        RoundFigures round = RoundFigures.of(entry.value(), entry.timestamp());
        if (entry.afterCut()) {
            history.cutBefore(round);
        }
        history.add(round, System.currentTimeMillis());
        mishaps.add(round);
        inventory.add(round);
        data.addRound(entry);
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
        beams = beams.after(newOrders);
        newOrders.clear();
        if (latest.isEmpty() && rejections.isEmpty() && !beams.anyOff()) {
            return null;
        }
        // Age counts from the last decision, so that a city that has stopped still shows how it ended.
        latest.values().removeIf(round -> round.quietAt() + CityHistory.WINDOW_MS < decidedAt);
        data.keepOnly(latest.keySet());
        List<RoundFigures> active = latest.values().stream()
                .filter(round -> round.quietAt() >= decidedAt)
                .toList();
        return new CityView(
                decidedAt,
                quietAt,
                latest.isEmpty() ? null : tally(active).totals(decidedAt),
                history.points(now),
                rejections.summary(decidedAt),
                mishaps.summary(),
                CityView.BeamsOff.of(beams),
                inventory.summary(now),
                data.isSampled(),
                HeatMap.of(active),
                List.copyOf(latest.values()));
    }

    private RoundTotals tally(List<RoundFigures> rounds) {
        RoundTotals tally = new RoundTotals();
        for (RoundFigures round : rounds) {
            tally.add(round);
            Collected collected = data.of(round.id());
            if (collected != null && collected.roundEnd() >= round.roundEnd() - MAX_DATA_AGE_MS) {
                tally.add(collected);
            }
        }
        return tally;
    }
}
