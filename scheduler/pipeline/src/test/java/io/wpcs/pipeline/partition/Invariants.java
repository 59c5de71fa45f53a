package io.wpcs.pipeline.partition;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.partition.SimulatedLog.Entry;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.BatchReport;
import io.wpcs.schemas.v3.FeedbackBatch;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The promises, checked on what is committed. Each call looks at what is new since the last. */
final class Invariants {
    private final SimulatedLog log;
    private final RoundRules rules;
    private final Map<String, Long> decidedUntil = new HashMap<>();

    /** As {@code partition:offset:index}, the reports that are used, superseded, rejected or forwarded. */
    private final Set<String> settled = new HashSet<>();

    private final int[] seenEntries = new int[SimulatedLog.ORIGIN.partitions()];
    private final Position[] positions = {Position.START, Position.START};
    private final UninterruptedRun uninterrupted = new UninterruptedRun();
    private final Map<String, Boolean> wasInLoop = new HashMap<>();
    private int seenRounds;
    private int seenRejections;

    Invariants(SimulatedLog log, RoundRules rules) {
        this.log = log;
        this.rules = rules;
    }

    void check() {
        holds("a decision has its telemetry", log.decisions.size() == log.telemetry.size());
        for (; seenRejections < log.rejections.size(); seenRejections++) {
            RejectedFeedback rejection = log.rejections.get(seenRejections);
            String record = rejection.getPartition() + ":" + rejection.getOffset();
            Entry entry = log.at(rejection.getPartition(), rejection.getOffset());
            if (rejection.getIndex() == null) {
                places(record, entry).forEach(this::settle);
            } else {
                BatchReport report = entry.feedback().getReports().get(rejection.getIndex());
                holds("a rejection names its report", report.getSensorId().equals(rejection.getSensorId()));
                settle(record + ":" + rejection.getIndex());
            }
        }
        for (int partition = 0; partition < seenEntries.length; partition++) {
            checkForwards(partition);
        }
        for (; seenRounds < log.telemetry.size(); seenRounds++) {
            checkRound(log.telemetry.get(seenRounds), log.decisions.get(seenRounds));
        }
        for (int partition = 0; partition < positions.length; partition++) {
            checkPosition(partition);
        }
    }

    /** Once input has stopped and every deadline has passed. */
    void checkAtRest() {
        check();
        holds(
                "the last round closes",
                settled.size()
                        == log.partitions.stream()
                                .flatMap(partition -> partition.feedback.stream())
                                .mapToInt(Entry::size)
                                .sum());
        if (rules.stateRetentionMs() == RoundRules.DEFAULT.stateRetentionMs()) {
            log.rejections.stream()
                    .filter(rejection -> rejection.getReason() == RejectionReason.LATE)
                    .forEach(this::checkLate);
        }
    }

    private void checkForwards(int partition) {
        List<Entry> entries = log.partitions.get(partition).feedback;
        for (; seenEntries[partition] < entries.size(); seenEntries[partition]++) {
            Entry entry = entries.get(seenEntries[partition]);
            if (entry.forwardedFrom() != null) {
                places(entry.forwardedFrom(), entry).forEach(this::settle);
                holds(
                        "a record is forwarded to its owner",
                        SimulatedLog.ORIGIN.partitionOf(entry.feedback().getAccessPointId()) == partition);
            }
        }
    }

    private void checkRound(RewardTelemetry round, AllocationDecision decision) {
        String id = round.getAccessPointId();
        Long previousEnd = decidedUntil.put(id, round.getRoundEnd().toEpochMilli());
        holds(
                "rounds are decided once and in order",
                previousEnd == null || previousEnd <= round.getRoundStart().toEpochMilli());
        holds("one partition owns an access point", round.getPartition() == SimulatedLog.ORIGIN.partitionOf(id));
        Boolean inLoop = round.getSettings().getHorizonMs() != null;
        boolean samePlanner = inLoop.equals(wasInLoop.put(id, inLoop));
        holds("no memory is lost", round.getMemoryLost() == null);
        holds("an owner starts warm", !samePlanner || round.getWarmStart() || rules.stateRetentionMs() < 60_000);
        List<Member> members = settleMembers(round);
        Map<String, Member> newest = new HashMap<>();
        members.forEach(member -> newest.merge(
                member.report().getSensorId(),
                member,
                (old, later) -> later.time().isBefore(old.time()) ? old : later));
        holds(
                "every member is used or superseded",
                newest.size() == round.getSensors() && members.size() == round.getSensors() + round.getSuperseded());
        for (SensorAllocation allocation : decision.getAllocations()) {
            double bits = allocation.getSensingTime()
                    * newest.get(allocation.getSensorId()).report().getSensingRate();
            holds("the newest event counts", Math.abs(bits - allocation.getSensedBits()) <= 1e-9 * bits);
        }
        holds(
                "the closed loop decides as if it had never stopped",
                !inLoop
                        || decision.equals(uninterrupted.next(
                                round,
                                members.stream()
                                        .map(member -> UninterruptedRun.reportIn(member.raw(), member.index()))
                                        .toList())));
        double power = decision.getAllocations().stream()
                .mapToDouble(SensorAllocation::getBeamPower)
                .sum();
        holds("the beams stay within budget", power <= round.getSettings().getPowerBudget() * (1 + 1e-12));
        checkNotEarly(round, members);
    }

    private record Member(RawRecord raw, int index, Instant time, BatchReport report) {}

    private List<Member> settleMembers(RewardTelemetry round) {
        List<Member> members = new ArrayList<>();
        List<Entry> entries = log.partitions.get(round.getPartition()).feedback;
        for (Entry entry : entries.subList((int) round.getFirstOffset(), (int) round.getLastOffset() + 1)) {
            String place = round.getPartition() + ":" + entry.raw().offset();
            for (int index = 0; covers(round, entry.feedback()) && index < entry.size(); index++) {
                BatchReport report = entry.feedback().getReports().get(index);
                if (settled.add(place + ":" + index)) {
                    holds("a bad report is never used", report.getChannelGain() != SimulatedDevices.BAD_GAIN);
                    members.add(new Member(entry.raw(), index, entry.feedback().getTimestamp(), report));
                }
            }
        }
        return members;
    }

    private void checkNotEarly(RewardTelemetry round, List<Member> members) {
        if (round.getClosedBy() == ClosedBy.COMPLETE) {
            Integer expected = members.get(0).report().getExpectedSensors();
            holds(
                    "a complete round has its sensors",
                    (expected != null && round.getSensors() >= expected) || isSaidToBeComplete(round));
            holds(
                    "no round is complete before its start",
                    !round.getClosableAt().isBefore(round.getRoundStart()));
        } else if (round.getClosedBy() == ClosedBy.DEADLINE) {
            long graceEnd = round.getRoundEnd().toEpochMilli() + rules.graceMs();
            long idleEnd = members.get(members.size() - 1).raw().logTime() + rules.idleTimeoutMs();
            long deadline = members.get(0).raw().logTime() > graceEnd ? idleEnd : graceEnd;
            holds("a deadline is the rules' own", round.getClosableAt().toEpochMilli() == deadline);
        }
    }

    private boolean isSaidToBeComplete(RewardTelemetry round) {
        return log.partitions.get(round.getPartition()).feedback.stream()
                .skip(round.getFirstOffset())
                .filter(entry -> entry.raw().logTime() <= round.getClosableAt().toEpochMilli())
                .anyMatch(entry -> covers(round, entry.feedback())
                        && Boolean.TRUE.equals(entry.feedback().getComplete()));
    }

    private static List<String> places(String record, Entry entry) {
        return IntStream.range(0, entry.size())
                .mapToObj(index -> record + ":" + index)
                .toList();
    }

    private void checkLate(RejectedFeedback rejection) {
        Entry entry = log.partitions.get(rejection.getPartition()).feedback.get((int) rejection.getOffset());
        holds(
                "a late event came after its round could close",
                log.telemetry.stream()
                        .anyMatch(round -> round.getAccessPointId()
                                        .equals(entry.feedback().getAccessPointId())
                                && round.getRoundEnd().isAfter(entry.feedback().getTimestamp())
                                && round.getClosableAt().toEpochMilli()
                                        <= entry.raw().logTime()));
    }

    private void checkPosition(int partition) {
        Position before = positions[partition];
        Position now = log.partitions.get(partition).committed;
        holds("the position never moves back", now.offset() >= before.offset() && now.handled() >= before.handled());
        for (long offset = before.offset(); offset < now.offset(); offset++) {
            holds(
                    "nothing is lost behind the committed offset",
                    settled.containsAll(places(partition + ":" + offset, log.at(partition, offset))));
        }
        positions[partition] = now;
    }

    private static boolean covers(RewardTelemetry round, FeedbackBatch feedback) {
        return feedback != null
                && feedback.getAccessPointId().equals(round.getAccessPointId())
                && !feedback.getTimestamp().isBefore(round.getRoundStart())
                && feedback.getTimestamp().isBefore(round.getRoundEnd());
    }

    private void settle(String place) {
        holds("a report ends in one way only", settled.add(place));
    }

    private static void holds(String invariant, boolean condition) {
        if (!condition) {
            throw new AssertionError("broken: " + invariant);
        }
    }
}
