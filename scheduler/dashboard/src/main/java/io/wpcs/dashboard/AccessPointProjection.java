package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.Projection;
import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.dashboard.follow.Subscriptions.Entry;
import io.wpcs.dashboard.follow.Subscriptions.Subscription;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One access point, from its partitions of the telemetry and decisions topics. Decisions are large, so it reads the
 * telemetry first, which tells it where the last decision lies, and how many before it can be afforded.
 */
final class AccessPointProjection implements Projection<AccessPointView> {
    static final int MAX_ROUNDS = 150;
    private static final int BACKLOG_RECORDS = 100_000;
    private static final long BACKLOG_ALLOCATIONS = 200_000;
    /** A round's profiles may be large, and are needed only until its decision has been shown. */
    private static final int ROUNDS_WITH_PROFILES = 8;

    private final String id;
    private final Topics topics;
    private final Codecs codecs;
    private final DecisionVolume volume = new DecisionVolume();
    private final Deque<RoundFigures> rounds = new ArrayDeque<>();
    private final Deque<RewardTelemetry> newest = new ArrayDeque<>();
    private final NavigableMap<Long, Double> bitsByRoundEnd = new TreeMap<>();
    private final List<AllocationDecision> parts = new ArrayList<>();
    private final Roster roster;

    /** A whole decision that no view has needed yet; in a backlog, most never are. */
    private List<AllocationDecision> unranked = List.of();

    /** The closed-loop decision on show, until the reports of all its round's sensors have been read. */
    private List<AllocationDecision> unfinished = List.of();

    private @Nullable Decision decision;
    private long lastSentAt;

    AccessPointProjection(String id, Topics topics, Codecs codecs) {
        this.id = id;
        this.topics = topics;
        this.codecs = codecs;
        this.roster = new Roster(id, topics, codecs);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        roster.subscribe(subscriptions);
        if (!subscriptions.follows(topics.telemetry())) {
            var own = new Subscription<>(topics.telemetry(), id, codecs.reader(RewardTelemetry.class), this::addRound);
            // Until the decisions are asked for, the neighbours' rounds count too: they share the partition.
            subscriptions.followRecent(
                    own.taking(own.wanted().or(record -> !subscriptions.follows(topics.decisions()))), BACKLOG_RECORDS);
        } else if (!rounds.isEmpty() && !subscriptions.follows(topics.decisions())) {
            subscriptions.followSince(
                    new Subscription<>(topics.decisions(), id, codecs.reader(AllocationDecision.class), this::addPart),
                    Math.min(lastSentAt - DecisionVolume.LEAD_MS, volume.since(BACKLOG_ALLOCATIONS)),
                    BACKLOG_RECORDS);
        }
    }

    void addRound(Entry<RewardTelemetry> entry) {
        volume.add(entry);
        if (entry.value().getAccessPointId().equals(id)) {
            append(rounds, RoundFigures.of(entry.value(), entry.timestamp()), MAX_ROUNDS);
            append(newest, entry.value(), ROUNDS_WITH_PROFILES);
            roster.addRound(entry.value());
            lastSentAt = DecisionVolume.sentAt(entry);
        }
    }

    void addPart(Entry<AllocationDecision> entry) {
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
                noteBits(unranked);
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
                && !unranked.get(0).getRoundEnd().isAfter(newest.getLast().getRoundEnd())) {
            show(unranked);
            unranked = List.of();
        } else if (!unfinished.isEmpty()) {
            show(unfinished);
        }
        RewardTelemetry shown = newest.stream()
                .filter(round -> decision != null && round.getRoundEnd().toEpochMilli() == decision.roundEnd())
                .findFirst()
                .orElse(newest.getLast());
        return AccessPointView.of(shown, rounds, bitsByRoundEnd, decision, roster.isDenied());
    }

    private void show(List<AllocationDecision> whole) {
        long end = whole.get(0).getRoundEnd().toEpochMilli();
        RoundFigures round = rounds.stream()
                .filter(each -> each.roundEnd() == end)
                .findFirst()
                .orElse(null);
        boolean unsolved = round != null && round.unsolved();
        List<SensorAllocation> listed =
                whole.stream().flatMap(part -> part.getAllocations().stream()).toList();
        if (round == null || round.loop() == null) {
            decision = Decision.of(
                    whole.get(0),
                    listed.stream()
                            .map(one -> SensorRow.of(one, round == null ? null : round.verdictForAll()))
                            .toList());
            unfinished = List.of();
        } else {
            List<SensorRow> rows = roster.rows(end, listed, unsolved);
            decision = Decision.of(whole.get(0), rows);
            unfinished = rows.stream().filter(row -> row.store() != null).count() < round.sensors() ? whole : List.of();
        }
    }

    private void noteBits(List<AllocationDecision> whole) {
        Collected collected =
                whole.stream().map(Collected::of).reduce(Collected::and).orElseThrow();
        bitsByRoundEnd.put(collected.roundEnd(), collected.bits());
        if (bitsByRoundEnd.size() > MAX_ROUNDS) {
            bitsByRoundEnd.pollFirstEntry();
        }
    }

    private static <T> void append(Deque<T> kept, T next, int limit) {
        kept.addLast(next);
        if (kept.size() > limit) {
            kept.removeFirst();
        }
    }
}
