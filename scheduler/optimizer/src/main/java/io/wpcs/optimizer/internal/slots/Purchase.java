package io.wpcs.optimizer.internal.slots;

import io.wpcs.optimizer.internal.model.RoundConstants;

/**
 * What one sensor buys at a price λ: where a straight line of its demand meets its supply. One of these serves each sensor
 * in turn.
 *
 * <p>Supply is a staircase. Up to a whole T0 on the cheapest rung, a joule of yield costs (c·P + λ·S)/yield. Beyond that the
 * sensor climbs from rung to rung, and pays only c for the added power.
 */
final class Purchase {
    private final RoundConstants round;
    private final Beams beams;

    /** c/S, which turns a rung's offset into a λ. */
    private final double lambdaPerOffset;

    /** How far along the line the meeting lies. */
    double step;

    /** The sensor's own 1/μ there. */
    double level;

    /** The mean yield over T0, and the share of T0 that it takes. */
    double meanYield;

    double share;

    // For a share below 1: −d share/dλ, 1/(c·P + λ·S), and the λ from which its rung is the cheapest.
    double fall;
    double perRent;
    double jumpBelow;

    /** The next higher λ at which the share would jump down. */
    double jumpAbove;

    Purchase(RoundConstants round, Beams beams) {
        this.round = round;
        this.beams = beams;
        lambdaPerOffset = beams.budgetEach() > 0 ? round.minPrice / beams.budgetEach() : 0;
    }

    /** The line starts at a level and a yield. A step of 1 adds {@code 1/stepPerLevel} and {@code yieldPerStep} to them. */
    void find(
            PowerLadder ladder,
            double lambda,
            double fromLevel,
            double stepPerLevel,
            double fromYield,
            double yieldPerStep) {
        double leastStep = Double.NEGATIVE_INFINITY;
        jumpAbove = Double.POSITIVE_INFINITY;
        share = 1;
        for (int rung = PowerLadder.TOP; ; rung = ladder.below(rung)) {
            double most = ladder.yieldOf(rung);
            jumpBelow = lambdaPerOffset * ladder.offset(rung);
            boolean cheapest = !(lambda < jumpBelow);
            if (cheapest) {
                perRent = 1 / (round.minPrice * ladder.power(rung) + lambda * beams.budgetEach());
                level = most * perRent;
            } else {
                level = ladder.slope(rung) * round.perEfficiency * round.maxLevel;
            }
            step = (level - fromLevel) * stepPerLevel;
            meanYield = fromYield + yieldPerStep * step;
            if (meanYield >= most) {
                double toRung = (most - fromYield) / yieldPerStep;
                step = toRung > leastStep ? toRung : leastStep;
                level = fromLevel + step / stepPerLevel;
                meanYield = most;
                jumpAbove = Double.POSITIVE_INFINITY;
                return;
            }
            if (cheapest) {
                share = meanYield / most;
                fall = yieldPerStep * stepPerLevel * perRent * perRent * beams.budgetEach();
                return;
            }
            jumpAbove = jumpBelow;
            if (meanYield > ladder.yieldOf(ladder.below(rung))) {
                return;
            }
            leastStep = step;
        }
    }
}
