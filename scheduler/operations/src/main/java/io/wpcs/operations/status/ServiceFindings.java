package io.wpcs.operations.status;

import io.wpcs.planner.Ids;
import java.util.Collections;
import java.util.Locale;

/** The part of a verdict that asks whether sensors are served, and not whether the schedulers run. */
record ServiceFindings(Status status, Verdict verdict) {
    /** Fewer late decisions than this are put down to a start or a hand-over. */
    private static final int MANY_LATE = 10;

    void add() {
        judgeBeams();
        judgeRounds(status.recent().service());
        judgeTiming(status.recent().service());
        judgeFleet(status.fleet());
        judgeBridges(status.bridges());
    }

    private void judgeBeams() {
        Status.Switches beams = status.beams();
        if (beams == null) {
            find(false, "ACLs deny Read on the orders for beams, so it is not known whether any are off.");
        } else if (beams.offByDefault() || !beams.exceptions().isEmpty()) {
            Service service = status.recent().service();
            boolean all = (beams.offByDefault() && beams.exceptions().isEmpty())
                    || (service.beamsOff() > 0
                            && service.beamsOff() == status.recent().rounds());
            find(all, "Beams are " + beams.inWords() + ". 'wpcs beams on' resumes charging.");
        }
        status.instances().stream()
                .filter(Status.Instance::disobeys)
                .forEach(
                        instance -> find(
                                true,
                                "Instance " + instance.id() + " on " + instance.host()
                                        + " does not obey 'wpcs beams off'. It is of an older release, hangs, or may not read the orders; stop it."));
    }

    /** It is a problem once the whole fleet gets nothing. */
    private void judgeRounds(Service service) {
        int idle = service.withoutBudget().size() + service.servingNobody().size();
        boolean all = service.served() == 0 || idle == status.recent().accessPoints();
        if (!service.withoutBudget().isEmpty()) {
            find(all, "powerBudget is 0 for " + Ids.listed(service.withoutBudget()) + ", so nothing is charged there.");
        }
        if (!service.servingNobody().isEmpty()) {
            find(
                    all,
                    "No recent round served a sensor at " + Ids.listed(service.servingNobody())
                            + ". 'wpcs sensors --starved' lists them, and 'wpcs explain' says why.");
        }
    }

    private void judgeTiming(Service service) {
        if (service.timedLate() > 0) {
            find(
                    service.timedLate() >= MANY_LATE && 2 * service.timedLate() > service.timed(),
                    Verdict.share(service.timedLate(), service.timed())
                            + " recent decisions with a startAt came after it. If that goes on, raise leadMs: it must exceed graceMs"
                            + " and the time to decide.");
        }
    }

    private void judgeFleet(Fleet fleet) {
        if (!fleet.overlapping().isEmpty() || fleet.defaultsOverlap()) {
            find(
                    !fleet.overlapping().isEmpty(),
                    "Two rounds' charging overlaps "
                            + (fleet.overlapping().isEmpty()
                                    ? "under the schedulers' settings"
                                    : "at " + Ids.listed(fleet.overlapping()))
                            + ", since chargingTime is longer than roundLengthMs. Together they can pass powerBudget.");
        }
        // While feedback waits, silence says nothing of the access points.
        if (!fleet.silent().isEmpty() && !status.instances().isEmpty() && status.waitingMs() <= Verdict.LASTING_MS) {
            long shortestMinutes = (status.at() - Collections.max(fleet.silent().values())) / 60_000;
            find(
                    true,
                    "Silent for " + shortestMinutes + " min or more: "
                            + Ids.listed(fleet.silent().keySet())
                            + ". Check their gateways; 'wpcs beams off ID' marks one as out of service.");
        }
        if (!fleet.neverSeen().isEmpty() && status.stateFault() == null) {
            find(false, "There are settings, but no round is remembered, for " + Ids.listed(fleet.neverSeen()) + ".");
        }
    }

    /** A bridge that was replaced leaves its group behind, so it is a problem only if none keeps up. */
    private void judgeBridges(Bridges bridges) {
        boolean none = bridges.waitingMs().values().stream().allMatch(waiting -> waiting > Verdict.LASTING_MS);
        bridges.waitingMs().forEach((group, waitingMs) -> {
            if (waitingMs > Verdict.LASTING_MS) {
                find(
                        none,
                        String.format(
                                Locale.ROOT,
                                "The bridge %s has left decisions unpublished for %,d s. Start it, or read its log; if it is retired, delete that group.",
                                group,
                                waitingMs / 1000));
            }
        });
        if (bridges.deadLetters() > 0) {
            find(
                    false,
                    String.format(
                            Locale.ROOT,
                            "A bridge could not use %,d recent messages; 'wpcs tail dead-letters --last 10' shows why.",
                            bridges.deadLetters()));
        }
    }

    private void find(boolean isProblem, String finding) {
        (isProblem ? verdict.problems() : verdict.notes()).add(finding);
    }
}
