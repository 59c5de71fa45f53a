package io.wpcs.optimizer;

import java.util.List;

/** A feasible decision for one round, with a bound that shows how near the optimum it is. Immutable. */
public final class Solution {
    /** Below this reward the gap is in effect absolute: rounding swamps a relative one. */
    private static final double NEGLIGIBLE_REWARD = 1e-9;

    private final AllocationTable plan;
    private final double utility;
    private final double energySpent;
    private final double reward;
    private final double upperBound;
    private final WarmStart next;
    private final int selected;
    private final int iterations;
    private final boolean warmStarted;

    Solution(
            RoundConstants round,
            AllocationTable plan,
            double utility,
            double upperBound,
            WarmStart next,
            int iterations,
            boolean warmStarted) {
        this.plan = plan;
        this.utility = utility;
        this.energySpent = plan.totalPower() * round.chargingTime;
        this.reward = utility - round.energyPrice * energySpent;
        // At the optimum, rounding can leave the bound a last digit below the reward.
        this.upperBound = Math.max(upperBound, reward);
        this.next = next;
        this.iterations = iterations;
        this.warmStarted = warmStarted;
        int served = 0;
        for (double bits : plan.bits) {
            served += bits > 0 ? 1 : 0;
        }
        this.selected = served;
    }

    /** Returns the utility less the price of the energy spent. */
    public double reward() {
        return reward;
    }

    /** Returns a reward that no allocation under the same policy exceeds. */
    public double upperBound() {
        return upperBound;
    }

    /** Returns (upperBound − reward) / upperBound: at most this share of the optimum is missed. */
    public double gap() {
        return (upperBound - reward) / Math.max(upperBound, NEGLIGIBLE_REWARD);
    }

    /** Returns the worth of the data. */
    public double utility() {
        return utility;
    }

    /** Returns the energy of all beams, in J. */
    public double energySpent() {
        return energySpent;
    }

    /** Returns λ, the reward that one more joule of budget would earn; 0 if the budget is slack. */
    public double lambda() {
        return next.lambda();
    }

    /** Returns the number of sensors served. */
    public int selected() {
        return selected;
    }

    /** Returns the number of sensors that are left out because no beam can turn their harvesters on. */
    public int outOfReach() {
        return plan.outOfReach.cardinality();
    }

    /** Returns the number of passes over the sensors, or of the bisection solver's alternations. */
    public int iterations() {
        return iterations;
    }

    /** Returns whether the solver started from an earlier round. */
    public boolean warmStarted() {
        return warmStarted;
    }

    /** Returns an unmodifiable list with one allocation for each sensor, in the sensors' order. */
    public List<Allocation> allocations() {
        return plan;
    }

    /** Returns the start for this access point's next round. It keeps no reference to this solution. */
    public WarmStart warmStart() {
        return next;
    }

    @Override
    public String toString() {
        return "Solution[reward=%s, gap=%s, lambda=%s, selected=%s of %s, iterations=%s]"
                .formatted(reward, gap(), lambda(), selected, plan.size(), iterations);
    }
}
