package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.HdrHistogram.AbstractHistogram;
import org.HdrHistogram.IntCountsHistogram;
import org.jspecify.annotations.Nullable;

/** Adds up one round of each of many access points. */
final class RoundTotals {
    private static final int LATENCY_DIGITS = 2;

    /**
     * The city at one moment.
     *
     * @param stale how many of the rounds were
     * @param sensedBits null if none of the rounds' decisions was read
     * @param loop of the closed-loop rounds; null if there are none
     */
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
            double worstGap,
            long outOfReach,
            long stale,
            @Nullable Double sensedBits,
            @JsonUnwrapped @Nullable LoopFigures loop) {}

    private final AbstractHistogram latenciesMs = new IntCountsHistogram(LATENCY_DIGITS);
    private double reward;
    private double energySpent;
    private double energyBudget;
    private long sensors;
    private long selected;
    private double worstGap;
    private long outOfReach;
    private long stale;
    private double bitsRead;
    private long servedRead;
    private @Nullable LoopFigures loop;

    void add(RoundFigures round) {
        latenciesMs.recordValue(Math.min(round.latencyMs(), Integer.MAX_VALUE));
        reward += round.reward();
        energySpent += round.energySpent();
        energyBudget += round.energyBudget();
        sensors += round.sensors();
        selected += round.selected();
        worstGap = Math.max(worstGap, round.gap());
        outOfReach += round.outOfReach();
        stale += round.stale() ? 1 : 0;
        if (round.loop() != null) {
            loop = loop == null ? round.loop() : loop.plus(round.loop());
        }
    }

    void add(Collected collected) {
        bitsRead += collected.bits();
        servedRead += collected.served();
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
                worstGap,
                outOfReach,
                stale,
                sensedBits(),
                loop);
    }

    /** Served sensors whose decisions were not read count as the mean of the others. */
    private @Nullable Double sensedBits() {
        if (selected == 0) {
            return 0.0;
        }
        return servedRead == 0 ? null : bitsRead * ((double) selected / servedRead);
    }
}
