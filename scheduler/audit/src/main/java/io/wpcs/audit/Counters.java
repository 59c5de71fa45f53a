package io.wpcs.audit;

import static java.util.Objects.requireNonNull;

import io.wpcs.schemas.v3.SensorFeedback;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows the sensors' counters from round to round, and checks each round's {@code deliveredBits} against them. A rise
 * is certain if the planner must have remembered the sensor's report before; any other may count from 0 to the counter.
 */
final class Counters {
    private static final double ROUNDING = 1e-9;

    private final Map<String, Trail> trails = new HashMap<>();

    private record Count(double bits, long roundStart) {}

    /** The last counter of each sensor that an access point's rounds up to {@code round} have heard within a horizon. */
    private record Trail(ClaimedRound round, Map<String, Count> counts) {}

    /**
     * Takes an access point's next round of which all reports are known.
     *
     * @param previous the round that was decided just before it
     */
    void check(ClaimedRound round, @Nullable ClaimedRound previous, RoundFeedback events, Faults faults) {
        Trail trail = trails.remove(round.accessPointId);
        LoopClaims claims = round.loop;
        if (claims == null || round.unsolved) {
            return;
        }
        boolean unbroken = trail != null && trail.round().equals(previous) && claims.remembers();
        Map<String, Count> counts = unbroken ? requireNonNull(trail).counts() : new HashMap<>();
        counts.values().removeIf(count -> count.roundStart() < round.start - claims.horizonMs());
        trails.put(round.accessPointId, new Trail(round, counts));
        compare(claims.deliveredBits(), round.start, counts, events, faults);
    }

    private static void compare(
            double claimed, long roundStart, Map<String, Count> counts, RoundFeedback events, Faults faults) {
        double certain = 0;
        double possible = 0;
        boolean counted = false;
        for (SensorFeedback report : events.all()) {
            Double bits = report.getDeliveredBits();
            Count before = counts.remove(report.getSensorId());
            if (bits != null) {
                counted = true;
                counts.put(report.getSensorId(), new Count(bits, roundStart));
                possible += before == null ? bits : 0;
                certain += before == null ? 0 : rise(before.bits(), bits);
            }
        }
        if (counted) {
            faults.between("deliveredBits", claimed, certain * (1 - ROUNDING), (certain + possible) * (1 + ROUNDING));
        } else if (!Double.isNaN(claimed)) {
            faults.fail(
                    Violation.MISREPORTED, "deliveredBits is given as " + claimed + ", but no report has a counter");
        }
    }

    /** A counter that has fallen has started again from 0. */
    private static double rise(double from, double to) {
        return to < from ? to : to - from;
    }
}
