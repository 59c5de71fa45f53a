package io.wpcs.operations.status;

import io.wpcs.planner.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a status means, in sentences.
 *
 * @param problems what needs an operator
 * @param notes what is worth knowing, and may be as intended
 */
public record Verdict(List<String> problems, List<String> notes) {
    /** A delay, or a spell of stale decisions, that is shorter than this is put down to a start or a hand-over. */
    static final long LASTING_MS = 10_000;

    /** Fewer rejections than this are too few to speak of a share. */
    private static final int MANY_REJECTIONS = 100;

    private static final int MAX_RECORDS_NAMED = 10;

    public boolean allIsWell() {
        return problems.isEmpty();
    }

    public static Verdict of(Status status) {
        Verdict verdict = new Verdict(new ArrayList<>(), new ArrayList<>());
        verdict.judgeInstances(status);
        verdict.judgeDecisions(status);
        verdict.judgeRejections(status.recent());
        verdict.judgeIgnored(status.ignoredSettings(), "settings record", "access-point");
        verdict.judgeIgnored(status.ignoredProfiles(), "profile record", "profile");
        if (!status.lostProfiles().isEmpty()) {
            verdict.notes.add(
                    "The profiles topic has lost " + Ids.listed(status.lostProfiles())
                            + ", and the schedulers go on with their copy. 'wpcs profile set' or 'wpcs apply' stores a profile again.");
        }
        if (Status.STATE_HIDDEN.equals(status.stateFault())) {
            verdict.notes.add(Status.STATE_HIDDEN + ", so silent access points cannot be found.");
        } else if (status.stateFault() != null) {
            verdict.problems.add("No scheduler can take over, since it " + status.stateFault() + ".");
        }
        new ServiceFindings(status, verdict).add();
        status.topicFaults().forEach(fault -> (fault.fatal() ? verdict.problems : verdict.notes).add(fault.message()));
        return verdict;
    }

    private void judgeInstances(Status status) {
        if (status.instances().isEmpty()) {
            problems.add("No scheduler is running in the group " + status.groupId() + ". Start one with 'wpcs run'.");
        } else if (status.rebalancing()) {
            problems.add("The partitions are being handed over. That should take seconds; look again.");
        } else if (status.instances().stream()
                .anyMatch(instance -> instance.partitions().isEmpty())) {
            notes.add("An instance has no partition, and only stands by.");
        }
        List<Map<String, String>> settings = status.instances().stream()
                .flatMap(instance -> Stream.ofNullable(instance.settings()))
                .toList();
        List<String> differing = settings.stream()
                .flatMap(one -> one.keySet().stream())
                .distinct()
                .filter(key ->
                        settings.stream().map(one -> one.get(key)).distinct().count() > 1)
                .sorted()
                .toList();
        if (!differing.isEmpty()) {
            problems.add("The instances differ in " + String.join(", ", differing)
                    + ", so a decision depends on which one makes it.");
        }
        if (status.waitingMs() > LASTING_MS) {
            problems.add(String.format(
                    Locale.ROOT,
                    "Feedback has been waiting for %,d s.%s",
                    status.waitingMs() / 1000,
                    status.instances().isEmpty() ? "" : " If that keeps growing, add instances, and read their logs."));
        }
    }

    private void judgeDecisions(Status status) {
        RecentOutput recent = status.recent();
        if (recent.staleFrom() != null && recent.staleUntil() != null) {
            boolean lasting = recent.staleUntil() - recent.staleFrom() >= LASTING_MS
                    && status.at() - recent.staleUntil() < LASTING_MS;
            (lasting ? problems : notes)
                    .add(share(recent.stale(), recent.rounds()) + " recent decisions were made too late to be of use"
                            + (lasting
                                    ? ", and it goes on. Check the load on the instances and the brokers."
                                    : ", as after a restart."));
        }
        if (recent.arrivedStale() > 0) {
            notes.add(
                    share(recent.arrivedStale(), recent.rounds())
                            + " recent rounds were stale before they could close. Unless this is old feedback, check the gateways' clocks.");
        }
        if (recent.unsolved() > 0) {
            problems.add(
                    share(recent.unsolved(), recent.rounds())
                            + " recent rounds served nobody, because the optimizer failed. The schedulers' logs name the cause.");
        }
    }

    private void judgeRejections(RecentOutput recent) {
        long rejected = recent.rejected();
        if (rejected > 0) {
            (rejected >= MANY_REJECTIONS && rejected > recent.reports() ? problems : notes)
                    .add(share(rejected, rejected + recent.reports())
                            + " recent reports were rejected; 'wpcs tail rejected --last 10' shows more. The latest: "
                            + recent.latestRejection());
        }
    }

    private void judgeIgnored(List<String> faults, String what, String command) {
        faults.stream()
                .limit(MAX_RECORDS_NAMED)
                .forEach(fault -> problems.add(
                        "A " + what + " is ignored: " + fault + ". 'wpcs " + command + "' can set or remove it."));
        if (faults.size() > MAX_RECORDS_NAMED) {
            problems.add(
                    "So are " + (faults.size() - MAX_RECORDS_NAMED) + " more; 'wpcs " + command + " list' names them.");
        }
    }

    static String share(long some, long all) {
        return String.format(Locale.ROOT, "%,d of %,d", some, all);
    }
}
