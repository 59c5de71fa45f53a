package io.wpcs.audit;

import io.wpcs.schemas.v2.RoundSettings;
import io.wpcs.schemas.v2.SensorAllocation;
import java.util.ArrayList;
import java.util.List;

/**
 * Proves an upper bound on a round's reward from its feedback. The decision and its λ only guide the search.
 *
 * <p>The bound holds whatever the search finds, so a false claim never passes. And before a claim fails, the bound is
 * made as small as it can be, which is the optimum, so a true claim does not fail.
 */
final class Certificate {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final int PRICE_STEPS = 80;
    private static final double FLAT = 1 - 1e-13;

    private final RoundSettings settings;
    private final double tolerance;
    private final double budget;
    private final double leastMu;
    private final double mu;
    private final List<Term> terms = new ArrayList<>();

    /** The sensor's bound at the decision's rate, and what the decision earns from it at the same price. */
    private record Term(Dual dual, double bound, double earned) {}

    Certificate(RoundSettings settings, double lambda, double tolerance) {
        this.settings = settings;
        this.tolerance = tolerance;
        this.budget = settings.getPowerBudget() * settings.getChargingTime();
        // A free joule could make the bound infinite; this price adds at most a quarter of the tolerance.
        this.leastMu = Math.max(settings.getEnergyPrice(), tolerance / (4 * budget));
        this.mu = Math.max(leastMu, lambda + settings.getEnergyPrice());
    }

    void add(SensorModel model, Dual dual, SensorAllocation allocation) {
        double earned = model.utility(allocation) - mu * allocation.getBeamPower() * settings.getChargingTime();
        terms.add(new Term(dual, dual.bound(mu, model.rate(allocation)), earned));
    }

    /** Whether the reported λ proves that no allocation earns more than this. */
    boolean lambdaProves(double claim) {
        double quick = budgetWorth(mu) + terms.stream().mapToDouble(Term::bound).sum();
        if (budget == 0 || quick <= claim + tolerance) {
            return true;
        }
        double negligible = tolerance / (4.0 * terms.size());
        double tight = budgetWorth(mu);
        for (Term term : terms) {
            tight += term.bound() - term.earned() <= negligible
                    ? term.bound()
                    : term.dual().tightestBound(mu);
        }
        return tight <= claim + tolerance;
    }

    /**
     * Whether any λ does: a solver that was cut short may take its bound from another pass than its λ. This is a
     * golden-section search in log μ, and thousands of times dearer.
     */
    boolean anyLambdaProves(double claim) {
        double dearest = terms.stream()
                .mapToDouble(term -> term.dual().worthOfFirstJoule())
                .reduce(leastMu, Math::max);
        double low = Math.log(leastMu);
        double high = Math.log(dearest);
        for (int step = 0; step < PRICE_STEPS; step++) {
            double left = high - GOLDEN * (high - low);
            double right = low + GOLDEN * (high - low);
            double atLeft = tightestBound(Math.exp(left));
            double atRight = tightestBound(Math.exp(right));
            if (atLeft <= claim + tolerance || atRight <= claim + tolerance) {
                return true;
            }
            // Only at prices far too low is the bound flat, so a tie moves right.
            if (atLeft < atRight * FLAT) {
                high = right;
            } else {
                low = left;
            }
        }
        return false;
    }

    private double tightestBound(double price) {
        return budgetWorth(price)
                + terms.stream()
                        .mapToDouble(term -> term.dual().tightestBound(price))
                        .sum();
    }

    /** λ·P0·T0. */
    private double budgetWorth(double price) {
        return Math.max(0, price - settings.getEnergyPrice()) * budget;
    }
}
