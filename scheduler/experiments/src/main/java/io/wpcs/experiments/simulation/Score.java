package io.wpcs.experiments.simulation;

import java.util.List;

/**
 * What one run delivered.
 *
 * @param mean over the scored rounds
 * @param medianBitsPerSecond that of the middle wearable, over those rounds
 * @param course the means over equal stretches of the whole run
 */
public record Score(Rates mean, double medianBitsPerSecond, List<Rates> course) {
    /**
     * Means over some rounds.
     *
     * @param bitsPerSecond that arrived from all wearables
     * @param watts beamed by all access points
     * @param reward of a round: Σ a·log(1 + b·m), for each wearable's mean data m, less the price of the energy
     * @param heardFrom the share of the wearables from which data arrived within the last two horizons
     */
    public record Rates(double bitsPerSecond, double watts, double reward, double heardFrom) {
        static final Rates ZERO = new Rates(0, 0, 0, 0);

        Rates plus(Rates other, double weight) {
            return new Rates(
                    bitsPerSecond + weight * other.bitsPerSecond,
                    watts + weight * other.watts,
                    reward + weight * other.reward,
                    heardFrom + weight * other.heardFrom);
        }
    }
}
