package io.wpcs.optimizer.internal.slots;

import io.wpcs.optimizer.internal.model.RoundConstants;

/**
 * The beam time that a round has to sell. A sensor's <em>share</em> is the part of T0 for which it has a beam.
 *
 * <p>Without {@code beams} the same sums hold for one nominal beam: a share of it is then a share of its power.
 *
 * @param slotted whether {@code beams} is set
 * @param budgetEach S, the watts of budget that a beam takes while it is on
 * @param maxPower Pmax
 * @param capacity the most that all shares may add up to: K, or P0/S
 */
record Beams(boolean slotted, double budgetEach, double maxPower, double capacity) {
    /** Keeps a nominal beam's power positive at a budget of 0, where priorities are still wanted. */
    private static final double LEAST_NOMINAL = 1e-18;

    static Beams of(RoundConstants round) {
        int count = round.settings.beams();
        if (count > 0) {
            double each = round.budget / count;
            return new Beams(true, each, Math.min(each, round.maxBeamPower), count);
        }
        // Above the budget, so that only the budget or a real cap can bind, and λ is the price of that budget.
        double nominal = Math.min(Math.max(2 * round.budget, LEAST_NOMINAL), round.maxBeamPower);
        return new Beams(false, nominal, nominal, round.budget / nominal);
    }
}
