package io.wpcs.dashboard;

import io.wpcs.dashboard.Subscriptions.Subscription;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.RewardTelemetry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One access point, from its partitions of the telemetry and decisions topics. Decisions are large, so it reads the
 * telemetry first, which tells it where the last decision lies.
 */
final class AccessPointProjection implements Projection<AccessPointView> {
    static final int MAX_ROUNDS = 150;
    private static final int BACKLOG = 100_000;
    /** A decision is sent just before its telemetry. */
    private static final long DECISION_LEAD_MS = 2000;

    private final String id;
    private final Topics topics;
    private final Codecs codecs;
    private final Deque<RewardTelemetry> rounds = new ArrayDeque<>();
    private final List<AllocationDecision> parts = new ArrayList<>();
    /** A whole decision that no view has needed yet; in a backlog, most never are. */
    private List<AllocationDecision> unranked = List.of();

    private @Nullable Decision decision;
    private long lastSentAt;

    AccessPointProjection(String id, Topics topics, Codecs codecs) {
        this.id = id;
        this.topics = topics;
        this.codecs = codecs;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        if (!subscriptions.follows(topics.telemetry())) {
            subscriptions.followRecent(
                    new Subscription<>(topics.telemetry(), id, codecs.reader(RewardTelemetry.class), this::addRound),
                    BACKLOG);
        } else if (!rounds.isEmpty() && !subscriptions.follows(topics.decisions())) {
            subscriptions.followSince(
                    new Subscription<>(topics.decisions(), id, codecs.reader(AllocationDecision.class), this::addPart),
                    lastSentAt - DECISION_LEAD_MS,
                    BACKLOG);
        }
    }

    void addRound(Subscriptions.Entry<RewardTelemetry> entry) {
        rounds.addLast(entry.value());
        if (rounds.size() > MAX_ROUNDS) {
            rounds.removeFirst();
        }
        lastSentAt = Math.min(entry.timestamp(), entry.value().getDecidedAt().toEpochMilli());
    }

    void addPart(Subscriptions.Entry<AllocationDecision> entry) {
        AllocationDecision part = entry.value();
        if (part.getPart() != parts.size()) {
            parts.clear();
        }
        // Reading may begin in the middle of a decision, whose rest is then passed over.
        if (part.getPart() == parts.size()) {
            parts.add(part);
            if (parts.size() >= part.getParts()) {
                unranked = List.copyOf(parts);
                parts.clear();
            }
        }
    }

    @Override
    public @Nullable AccessPointView view(long now) {
        if (rounds.isEmpty()) {
            return null;
        }
        // The two topics arrive apart, and the page should tell of one round throughout.
        if (!unranked.isEmpty()
                && !unranked.get(0).getRoundEnd().isAfter(rounds.getLast().getRoundEnd())) {
            decision = Decision.of(unranked);
            unranked = List.of();
        }
        RewardTelemetry shown = rounds.stream()
                .filter(round -> decision != null && round.getRoundEnd().toEpochMilli() == decision.roundEnd())
                .findFirst()
                .orElse(rounds.getLast());
        return AccessPointView.of(shown, rounds, decision);
    }
}
