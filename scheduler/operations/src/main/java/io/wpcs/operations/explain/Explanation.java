package io.wpcs.operations.explain;

import io.wpcs.optimizer.Allocation;
import io.wpcs.schemas.RejectionReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's recent past. Times are in epoch ms, and lists begin with the oldest.
 *
 * @param sharedBy the access points that scheduled it at the same time as another did
 * @param searchedSince how far back the decisions were searched, if older ones were left unread
 */
public record Explanation(
        String sensorId,
        List<Round> rounds,
        List<Rejection> rejections,
        List<String> sharedBy,
        @Nullable Long searchedSince) {

    /** What a round did with a sensor. */
    public enum Outcome {
        SERVED,
        /** The budget earned more with other sensors. */
        OUTBID,
        /** Its data were worth less than the energy costs. */
        NOT_WORTH_THE_ENERGY,
        /** No beam could turn its harvester on. */
        OUT_OF_REACH,
        NO_BUDGET,
        /** Its access point's beams were switched off. */
        BEAMS_OFF,
        /** The optimizer failed on the round. */
        UNSOLVED,
        /** In the closed loop, it had a slot and no task. One with a task is served. */
        CHARGING,
        /** In the closed loop, it had neither, though a beam could have charged it. */
        ASLEEP
    }

    /**
     * One of its rounds.
     *
     * @param channelGain as reported; null if the round's reports are gone, and with them all that follows
     * @param strongestInputDbm the most that a beam could bring to its harvester, if it was out of reach
     * @param neededGainDb the least reported gain that would have had it served; null if it was, or none would. In
     *     the closed loop, a gain that would have got it a slot
     * @param closedLoop null outside it, and if the round's reports are gone
     */
    public record Round(
            String accessPointId,
            long roundStart,
            long roundEnd,
            Outcome outcome,
            double lambda,
            Allocation allocation,
            @Nullable Double channelGain,
            @Nullable Double channelGainDb,
            @Nullable Double fadeMarginDb,
            @Nullable Double strongestInputDbm,
            @Nullable Double neededGainDb,
            @Nullable InLoop closedLoop) {}

    /**
     * What a closed-loop round adds. Energies are in J, at the sensor's report.
     *
     * @param storedEnergy as reported, or else as the planner believed; null if neither is known
     * @param deliveredBits the rise of its counter since its report before; null if that is not known
     * @param belief null unless the planner's own memory could be built again
     * @param deliveredReward of the whole access point; null if the round is unsolved
     */
    public record InLoop(
            @Nullable Double storedEnergy,
            boolean storeReported,
            double storage,
            double reserveEnergy,
            boolean dead,
            @Nullable Double deliveredBits,
            @Nullable Belief belief,
            @Nullable Double deliveredReward,
            boolean memoryLost) {}

    /**
     * What the planner took to be true of it.
     *
     * @param deliveredUtility what the data that it has lately delivered add to the delivered reward
     * @param harvestShare the share of its curve's output that it seems to harvest
     */
    public record Belief(double deliveredUtility, double harvestShare) {}

    /** One of its reports that was not used. */
    public record Rejection(@Nullable String accessPointId, long logTime, RejectionReason reason, String detail) {}
}
