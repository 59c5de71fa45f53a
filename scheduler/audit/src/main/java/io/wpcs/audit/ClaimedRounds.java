package io.wpcs.audit;

import io.wpcs.cluster.Decided;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The decided rounds. Takes all telemetry and then all decisions, and checks that each round has exactly one of both. */
final class ClaimedRounds {
    private final Snapshot snapshot;
    private final Report report;
    private final Map<String, Timeline> timelines = new HashMap<>();
    private final Map<Integer, List<ClaimedRound>> byFeedbackPartition = new HashMap<>();
    private final Map<RoundSettings, RoundSettings> sharedSettings = new HashMap<>();
    private final ListedProfiles sharedProfiles = new ListedProfiles();
    private final Map<Integer, Long> writtenAtMs = new HashMap<>();

    /** Rounds that have telemetry but are not audited: too new for the snapshot, or already reported as unusable. */
    private final Set<Key> setAside = new HashSet<>();

    private record Key(String accessPointId, long start) {}

    private record Timeline(String accessPointId, NavigableMap<Long, ClaimedRound> byStart) {}

    ClaimedRounds(Snapshot snapshot, Report report) {
        this.snapshot = snapshot;
        this.report = report;
    }

    void addTelemetry(RewardTelemetry telemetry, ConsumerRecord<byte[], byte[]> record) {
        if (record.offset() >= snapshot.telemetry().span(record.partition()).due() || !index(telemetry, record)) {
            setAside.add(new Key(
                    telemetry.getAccessPointId(), telemetry.getRoundStart().toEpochMilli()));
        }
    }

    private boolean index(RewardTelemetry telemetry, ConsumerRecord<byte[], byte[]> record) {
        Timeline timeline =
                timelines.computeIfAbsent(telemetry.getAccessPointId(), id -> new Timeline(id, new TreeMap<>()));
        ClaimedRound round = new ClaimedRound(
                telemetry,
                timeline.accessPointId(),
                sharedSettings.computeIfAbsent(telemetry.getSettings(), settings -> settings),
                sharedProfiles.of(telemetry),
                record.partition(),
                writtenAtMs.merge(record.partition(), record.timestamp(), Math::max));
        if (round.start >= round.end || !snapshot.feedback().has(round.partition)) {
            report.violation(
                    Violation.BAD_OUTPUT,
                    "%s: cannot end at %d and come from partition %d",
                    round,
                    round.end,
                    round.partition);
            return false;
        }
        ClaimedRound earlier = valueOf(timeline.byStart().lowerEntry(round.end));
        if (earlier != null && earlier.end > round.start) {
            report.violation(
                    Violation.DECIDED_TWICE,
                    "%s: the telemetry at %s covers time of round %d again",
                    round,
                    place(record),
                    earlier.start);
            return false;
        }
        ClaimedRound later = valueOf(timeline.byStart().higherEntry(round.start));
        if (later != null && later.telemetryPartition == round.telemetryPartition) {
            report.violation(Violation.OUT_OF_ORDER, "%s: was decided after round %d", round, later.start);
        }
        timeline.byStart().put(round.start, round);
        byFeedbackPartition
                .computeIfAbsent(round.partition, partition -> new ArrayList<>())
                .add(round);
        if (telemetry.getDecidedAt().toEpochMilli()
                > Decided.staleAfter(telemetry.getRoundStart(), telemetry.getRoundEnd())) {
            report.countStale();
        }
        if (round.unsolved) {
            report.countUnsolved(round.toString());
        }
        return true;
    }

    void addDecision(AllocationDecision part, ConsumerRecord<byte[], byte[]> record) {
        Key key = new Key(part.getAccessPointId(), part.getRoundStart().toEpochMilli());
        ClaimedRound round = covering(key.accessPointId(), key.start());
        if (round == null || round.start != key.start()) {
            checkUnmatched(key, record);
        } else if (part.getRoundEnd().toEpochMilli() != round.end) {
            report.violation(Violation.BAD_OUTPUT, "%s: its decision and telemetry end at different times", round);
        } else if (!round.accept(part, record)) {
            checkSurplus(round, part, record);
        }
    }

    private void checkUnmatched(Key key, ConsumerRecord<byte[], byte[]> record) {
        boolean due =
                record.offset() < snapshot.decisions().span(record.partition()).due();
        if (due && !snapshot.telemetry().mayHaveExpired(key.accessPointId(), record.timestamp()) && setAside.add(key)) {
            report.violation(
                    Violation.MISSING_TELEMETRY,
                    "%s: the decision at %s has no telemetry",
                    ClaimedRound.name(key.accessPointId(), key.start()),
                    place(record));
        }
    }

    private void checkSurplus(ClaimedRound round, AllocationDecision part, ConsumerRecord<byte[], byte[]> record) {
        if (round.hasDecision() || part.getPart() < round.partsFound()) {
            report.violation(Violation.DECIDED_TWICE, "%s: a second decision is at %s", round, place(record));
        } else if (!mayHaveLostItsDecision(round)) {
            report.violation(
                    Violation.MISSING_DECISION,
                    "%s: part %d of %d is at %s, where part %d is due",
                    round,
                    part.getPart(),
                    part.getParts(),
                    place(record),
                    round.partsFound());
        }
    }

    /** Call when all decisions are in. */
    void checkComplete() {
        for (Timeline timeline : timelines.values()) {
            report.countAccessPoint(timeline.byStart().size());
            for (ClaimedRound round : timeline.byStart().values()) {
                if (!round.hasDecision() && !mayHaveLostItsDecision(round)) {
                    report.violation(
                            Violation.MISSING_DECISION,
                            "%s: has telemetry but %s",
                            round,
                            round.partsFound() == 0 ? "no decision" : "only some parts of its decision");
                }
            }
        }
    }

    /** Retention deletes from the front, so it cannot take a later part and leave the first. */
    private boolean mayHaveLostItsDecision(ClaimedRound round) {
        return round.partsFound() == 0 && snapshot.decisions().mayHaveExpired(round.accessPointId, round.writtenAtMs);
    }

    /** The round of an access point that holds this instant. */
    @Nullable
    ClaimedRound covering(String accessPointId, long timeMs) {
        Timeline timeline = timelines.get(accessPointId);
        ClaimedRound round =
                timeline == null ? null : valueOf(timeline.byStart().floorEntry(timeMs));
        return round != null && timeMs < round.end ? round : null;
    }

    /** The round of the same access point that was decided just before it. */
    @Nullable
    ClaimedRound before(ClaimedRound round) {
        Timeline timeline = timelines.get(round.accessPointId);
        return timeline == null ? null : valueOf(timeline.byStart().lowerEntry(round.start));
    }

    /** Whether the access point has moved past this instant, so that no open round can hold it. */
    boolean decidedPast(String accessPointId, long timeMs) {
        Timeline timeline = timelines.get(accessPointId);
        ClaimedRound last = timeline == null ? null : valueOf(timeline.byStart().lastEntry());
        return last != null && timeMs < last.end;
    }

    /** The rounds that a feedback partition owns, in the order in which they were decided. */
    List<ClaimedRound> ownedBy(int partition) {
        return byFeedbackPartition.getOrDefault(partition, List.of()).stream()
                .sorted(Comparator.comparingLong(round -> round.writtenAtMs))
                .toList();
    }

    static String place(ConsumerRecord<byte[], byte[]> record) {
        return record.topic() + "-" + record.partition() + " offset " + record.offset();
    }

    private static @Nullable ClaimedRound valueOf(Map.@Nullable Entry<Long, ClaimedRound> entry) {
        return entry == null ? null : entry.getValue();
    }
}
