package io.wpcs.operations.replay;

import io.wpcs.operations.history.RoundHead;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Adds up the rounds under one choice of settings. */
final class RunningTotals {
    private static final Comparator<Totals.Wait> LONGEST_FIRST = Comparator.comparingLong(Totals.Wait::durationMs)
            .reversed()
            .thenComparing(Totals.Wait::accessPointId)
            .thenComparing(Totals.Wait::sensorId);

    private long rounds;
    private double reward;
    private double energySpent;
    private double sensedBits;
    private long sensors;
    private long served;
    private Totals.@Nullable Wait longest;
    private long plansChecked;
    private long plansHeld;
    private long loopRounds;
    private long asRecorded;
    private @Nullable Double deliveredBits;
    private double deliveredReward;

    void addRound(double roundReward, double roundEnergy, int roundSensors, int roundServed) {
        rounds++;
        reward += roundReward;
        energySpent += roundEnergy;
        sensors += roundSensors;
        served += roundServed;
    }

    void addData(double bits) {
        sensedBits += bits;
    }

    void addLoopRound(RoundHead.@Nullable Delivered delivered, boolean decidedAsRecorded) {
        loopRounds++;
        asRecorded += decidedAsRecorded ? 1 : 0;
        if (delivered != null) {
            deliveredReward += delivered.reward();
            if (delivered.bits() != null) {
                deliveredBits = delivered.bits() + (deliveredBits == null ? 0 : deliveredBits);
            }
        }
    }

    void addWait(String accessPointId, String sensorId, int waitedRounds, long durationMs) {
        if (longest == null || durationMs >= longest.durationMs()) {
            Totals.Wait wait = new Totals.Wait(accessPointId, sensorId, waitedRounds, durationMs);
            if (longest == null || LONGEST_FIRST.compare(wait, longest) < 0) {
                longest = wait;
            }
        }
    }

    void addPlan(boolean held) {
        plansChecked++;
        plansHeld += held ? 1 : 0;
    }

    Totals totals() {
        Double heldShare = plansChecked == 0 ? null : (double) plansHeld / plansChecked;
        boolean known = asRecorded == loopRounds;
        Totals.ClosedLoop loop = new Totals.ClosedLoop(
                loopRounds, asRecorded, known ? deliveredBits : null, known ? deliveredReward : null);
        return new Totals(
                rounds,
                reward,
                energySpent,
                sensedBits,
                sensors,
                served,
                longest,
                plansChecked,
                plansHeld,
                heldShare,
                loopRounds == 0 ? null : loop);
    }
}
