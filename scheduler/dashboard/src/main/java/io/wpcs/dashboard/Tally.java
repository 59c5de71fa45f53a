package io.wpcs.dashboard;

import org.HdrHistogram.AbstractHistogram;
import org.HdrHistogram.IntCountsHistogram;

/** Adds up one round of each of many access points. */
final class Tally {
    private static final int LATENCY_DIGITS = 2;

    /** The city at one moment. */
    record Totals(
            long time,
            long accessPoints,
            double reward,
            double energySpent,
            double energyBudget,
            long sensors,
            long selected,
            long latencyP50Ms,
            long latencyP99Ms,
            double worstGap) {}

    private final AbstractHistogram latenciesMs = new IntCountsHistogram(LATENCY_DIGITS);
    private double reward;
    private double energySpent;
    private double energyBudget;
    private long sensors;
    private long selected;
    private double worstGap;

    void add(RoundFigures round) {
        latenciesMs.recordValue(Math.min(round.latencyMs(), Integer.MAX_VALUE));
        reward += round.reward();
        energySpent += round.energySpent();
        energyBudget += round.energyBudget();
        sensors += round.sensors();
        selected += round.selected();
        worstGap = Math.max(worstGap, round.gap());
    }

    Totals totals(long time) {
        return new Totals(
                time,
                latenciesMs.getTotalCount(),
                reward,
                energySpent,
                energyBudget,
                sensors,
                selected,
                latenciesMs.getValueAtPercentile(50),
                latenciesMs.getValueAtPercentile(99),
                worstGap);
    }
}
