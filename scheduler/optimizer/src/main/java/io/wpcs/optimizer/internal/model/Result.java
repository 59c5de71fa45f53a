package io.wpcs.optimizer.internal.model;

/** What a solver finds: a feasible plan, its worth, a bound on any plan's, and the start for the next round. */
public record Result(
        AllocationTable plan,
        double utility,
        double energySpent,
        double reward,
        double upperBound,
        Recall next,
        int iterations,
        boolean warmStarted) {
    /** Below this reward the gap is in effect absolute: rounding swamps a relative one. */
    private static final double NEGLIGIBLE_REWARD = 1e-9;

    public static Result of(
            RoundConstants round,
            AllocationTable plan,
            double utility,
            double bound,
            Recall next,
            int iterations,
            boolean warm) {
        double energy = plan.totalPower() * round.chargingTime;
        double reward = utility - round.energyPrice * energy;
        // At the optimum, rounding can leave the bound a last digit below the reward.
        return new Result(plan, utility, energy, reward, Math.max(bound, reward), next, iterations, warm);
    }

    public double gap() {
        return (upperBound - reward) / Math.max(upperBound, NEGLIGIBLE_REWARD);
    }
}
