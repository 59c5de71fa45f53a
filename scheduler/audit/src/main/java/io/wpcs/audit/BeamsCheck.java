package io.wpcs.audit;

import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Checks that no round had a budget while its beams were off; other checks hold its power to that budget. Compaction erases
 * the orders that have been replaced, so only those in force are compared with the rounds decided since.
 */
final class BeamsCheck {
    /** For a scheduler to learn of an order, and for its clock to differ from the broker's. */
    private static final long SLACK_MS = 10_000;

    private final Beams beams;
    private final Report report;

    /** Reads the orders, and must come after the snapshot: one that is in force now has been since it was given. */
    BeamsCheck(Cluster cluster, Topics topics, Report report) {
        Optional<Beams> orders = BeamsTopic.of(cluster, topics).readIfAllowed();
        if (orders.isEmpty()) {
            report.note("without Read on " + BeamsTopic.nameIn(topics)
                    + ", it cannot tell whether 'wpcs beams off' was obeyed");
        }
        this.beams = orders.orElse(Beams.ON);
        this.report = report;
    }

    void check(RewardTelemetry round) {
        boolean saysOff = Boolean.TRUE.equals(round.getBeamsOff());
        if (saysOff) {
            report.countBeamsOff();
        }
        if (round.getSettings().getPowerBudget() == 0) {
            return;
        }
        OptionalLong since = beams.offSince(round.getAccessPointId());
        if (saysOff || (since.isPresent() && round.getDecidedAt().toEpochMilli() > since.getAsLong() + SLACK_MS)) {
            report.violation(
                    Violation.BEAMS_NOT_OFF,
                    "the round of '%s' at %s had a budget of %s W, though its beams were off%s",
                    round.getAccessPointId(),
                    round.getRoundStart(),
                    round.getSettings().getPowerBudget(),
                    saysOff ? "" : " since " + Instant.ofEpochMilli(since.getAsLong()));
        }
    }
}
