package io.wpcs.pipeline.partition;

import io.wpcs.cluster.Position;
import io.wpcs.pipeline.partition.SimulatedLog.Entry;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.SensorFeedback;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The promises, checked on what is committed. Each call looks at what is new since the last. */
final class Invariants {
    private final SimulatedLog log;
    private final RoundRules rules;
    private final Map<String, Long> decidedUntil = new HashMap<>();

    /** As {@code partition:offset}, the records that are used, superseded, rejected or forwarded. */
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
            settle(rejection.getPartition() + ":" + rejection.getOffset());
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
                                .mapToInt(partition -> partition.feedback.size())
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
                settle(entry.forwardedFrom());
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
        List<Entry> members = settleMembers(round);
        Map<String, SensorFeedback> newest = new HashMap<>();
        members.forEach(entry -> newest.merge(
                entry.feedback().getSensorId(),
                entry.feedback(),
                (old, later) -> later.getTimestamp().isBefore(old.getTimestamp()) ? old : later));
        holds(
                "every member is used or superseded",
                newest.size() == round.getSensors() && members.size() == round.getSensors() + round.getSuperseded());
        for (SensorAllocation allocation : decision.getAllocations()) {
            double bits = allocation.getSensingTime()
                    * newest.get(allocation.getSensorId()).getSensingRate();
            holds("the newest event counts", Math.abs(bits - allocation.getSensedBits()) <= 1e-9 * bits);
        }
        holds(
                "the closed loop decides as if it had never stopped",
                !inLoop
                        || decision.equals(uninterrupted.next(
                                round,
                                members.stream()
                                        .map(entry -> entry.raw().value())
                                        .toList())));
        double power = decision.getAllocations().stream()
                .mapToDouble(SensorAllocation::getBeamPower)
                .sum();
        holds("the beams stay within budget", power <= round.getSettings().getPowerBudget() * (1 + 1e-12));
        checkNotEarly(round, members);
    }

    private List<Entry> settleMembers(RewardTelemetry round) {
        List<Entry> members = new ArrayList<>();
        List<Entry> entries = log.partitions.get(round.getPartition()).feedback;
        for (Entry entry : entries.subList((int) round.getFirstOffset(), (int) round.getLastOffset() + 1)) {
            String place = round.getPartition() + ":" + entry.raw().offset();
            if (entry.feedback() != null && covers(round, entry.feedback()) && settled.add(place)) {
                members.add(entry);
            }
        }
        return members;
    }

    private void checkNotEarly(RewardTelemetry round, List<Entry> members) {
        if (round.getClosedBy() == ClosedBy.COMPLETE) {
            holds(
                    "a complete round has its sensors",
                    round.getSensors() >= members.get(0).feedback().getExpectedSensors());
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
            holds("nothing is lost behind the committed offset", settled.contains(partition + ":" + offset));
        }
        positions[partition] = now;
    }

    private static boolean covers(RewardTelemetry round, SensorFeedback feedback) {
        return feedback.getAccessPointId().equals(round.getAccessPointId())
                && !feedback.getTimestamp().isBefore(round.getRoundStart())
                && feedback.getTimestamp().isBefore(round.getRoundEnd());
    }

    private void settle(String place) {
        holds("a record ends in one way only", settled.add(place));
    }

    private static void holds(String invariant, boolean condition) {
        if (!condition) {
            throw new AssertionError("broken: " + invariant);
        }
    }
}
