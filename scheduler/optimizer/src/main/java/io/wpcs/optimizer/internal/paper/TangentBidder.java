package io.wpcs.optimizer.internal.paper;

import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.SensorState;
import io.wpcs.optimizer.internal.model.Tangent;

/**
 * Turns the {@link Tangent} at a sensor's point into a bid in the {@link PowerMarket}, and says how far it can be trusted.
 *
 * <p>The bid is a line up to a ceiling: the beam cap, or the beam at which S reaches the uplink cap. A sensor that is left out
 * is trusted up to the level at which it would enter, one at its beam cap at every higher level, and one whose R is far from
 * its best nowhere. An error in a line only costs passes: the plan is computed from the last point, and the certificate decides.
 */
final class TangentBidder {
    /** Further than this from its best, in log pull, R steps alone: M would mislead the step on S. */
    private static final double RATIO_NEAR = 0.7;

    private final Tangent tangent = new Tangent();

    /** Bids for sensor i. The bid is trusted for relative steps of up to {@code reach}. */
    void bid(RoundConstants round, SensorState s, PowerMarket market, int i, double reach) {
        if (s.threshold == 0) {
            market.abstain(i);
            return;
        }
        tangent.at.atRate(round, s);
        tangent.take(round, s, RATIO_NEAR);
        double power = tangent.power;
        double powerS = tangent.powerS;
        double levelS = tangent.levelS;
        double ceiling = round.maxBeamPower;
        s.capLevel = ceiling < Double.POSITIVE_INFINITY ? s.level + (ceiling - power) * levelS / powerS : ceiling;
        if (!tangent.at.capped && s.maxSnr < Double.POSITIVE_INFINITY) {
            ceiling = Math.min(ceiling, power + powerS * (s.maxSnr - s.snr));
        }
        market.bid(i, s.level, power, powerS * s.snrSlope, ceiling);

        double width = reach * s.snr * levelS;
        if (s.snr == SensorState.IDLE) {
            market.trust(i, 0, 1 / s.threshold);
        } else if (Math.abs(s.ratioStep) > reach * tangent.stride || s.capLevel < s.level - width) {
            market.trust(i, 0, 0);
        } else {
            market.trust(
                    i, s.level - width, s.capLevel <= s.level + width ? Double.POSITIVE_INFINITY : s.level + width);
        }
    }
}
