package io.wpcs.optimizer;

import io.wpcs.optimizer.internal.model.Result;
import java.util.List;

/** A feasible decision for one round, with a bound that shows how near the optimum it is. Immutable. */
public final class Solution {
    private final Result result;
    private final WarmStart next;

    Solution(Result result) {
        this.result = result;
        this.next = new WarmStart(result.next());
    }

    /** Returns the utility less the price of the energy spent. */
    public double reward() {
        return result.reward();
    }

    /** Returns a reward that no allocation under the same policy exceeds. */
    public double upperBound() {
        return result.upperBound();
    }

    /** Returns (upperBound − reward) / upperBound: at most this share of the optimum is missed. */
    public double gap() {
        return result.gap();
    }

    /** Returns the worth of the data. */
    public double utility() {
        return result.utility();
    }

    /** Returns the energy of all beams, in J. */
    public double energySpent() {
        return result.energySpent();
    }

    /** Returns λ, the reward that one more joule of budget would earn; 0 if the budget is slack. */
    public double lambda() {
        return result.next().lambda();
    }

    /** Returns the number of sensors served. */
    public int selected() {
        return result.plan().served();
    }

    /** Returns the number of sensors that are left out because no beam can turn their harvesters on. */
    public int outOfReach() {
        return result.plan().outOfReach.cardinality();
    }

    /** Returns the number of passes over the sensors, or of the bisection solver's alternations. */
    public int iterations() {
        return result.iterations();
    }

    /** Returns whether the solver started from an earlier round. */
    public boolean warmStarted() {
        return result.warmStarted();
    }

    /** Returns an unmodifiable list with one allocation for each sensor, in the sensors' order. */
    public List<Allocation> allocations() {
        return result.plan();
    }

    /** Returns the start for this access point's next round. It keeps no reference to this solution. */
    public WarmStart warmStart() {
        return next;
    }

    @Override
    public String toString() {
        return "Solution[reward=%s, gap=%s, lambda=%s, selected=%s of %s, iterations=%s]"
                .formatted(reward(), gap(), lambda(), selected(), allocations().size(), iterations());
    }
}
