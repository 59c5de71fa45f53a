package io.wpcs.optimizer.internal.paper;

/**
 * Shares out the budget by water-filling. Each sensor bids a straight line, its beam power against the level 1/μ, and
 * says over which levels the line can be trusted.
 *
 * <p>With logarithmic utility a sensor spends about a/μ, so in this variable its demand is almost straight.
 */
final class PowerMarket {
    private static final int MAX_STEPS = 200;
    private static final double ACCURACY = 1e-13;

    private final double[] level;
    private final double[] power;
    private final double[] slope;
    private final double[] ceiling;
    private final double[] trustedFrom;
    private final double[] trustedTo;
    private double demand;
    private double demandSlope;

    PowerMarket(int capacity) {
        level = new double[capacity];
        power = new double[capacity];
        slope = new double[capacity];
        ceiling = new double[capacity];
        trustedFrom = new double[capacity];
        trustedTo = new double[capacity];
    }

    /** Sensor i wants this power at this level, and more by this slope, up to the ceiling. */
    void bid(int i, double atLevel, double wantedPower, double powerSlope, double maxPower) {
        level[i] = atLevel;
        power[i] = wantedPower;
        slope[i] = powerSlope;
        ceiling[i] = maxPower;
    }

    void abstain(int i) {
        bid(i, 0, 0, 0, 0);
        trust(i, 0, Double.POSITIVE_INFINITY);
    }

    void trust(int i, double from, double to) {
        trustedFrom[i] = from;
        trustedTo[i] = to;
    }

    boolean trusts(int i, double atLevel) {
        return atLevel >= trustedFrom[i] && atLevel <= trustedTo[i];
    }

    /** The level in [min, max] at which the bids come nearest to the budget: Newton's method, inside a bracket. */
    double clear(int bidders, double budget, double guess, double min, double max) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double at = guess;
        for (int step = 0; step < MAX_STEPS; step++) {
            sumBids(bidders, at);
            double next = at + (budget - demand) / demandSlope;
            next = next < min ? min : next > max ? max : next;
            if (next == at || !(Math.abs(budget - demand) > ACCURACY * budget)) {
                break;
            }
            low = demand < budget ? at : low;
            high = demand < budget ? high : at;
            at = next > low && next < high ? next : Math.sqrt(low * high);
        }
        return at;
    }

    private void sumBids(int bidders, double at) {
        double sum = 0;
        double sumSlope = 0;
        for (int i = 0; i < bidders; i++) {
            double wanted = power[i] + slope[i] * (at - level[i]);
            if (wanted >= ceiling[i]) {
                sum += ceiling[i];
            } else if (wanted > 0) {
                sum += wanted;
                sumSlope += slope[i];
            }
        }
        demand = sum;
        demandSlope = sumSlope;
    }
}
