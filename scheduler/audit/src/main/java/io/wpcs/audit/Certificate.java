package io.wpcs.audit;

import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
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
    private final double leastLambda;
    private final double lambda;
    private final List<Term> terms = new ArrayList<>();

    /** The sensor's bound at the decision's rate, and what the decision earns from it at the same price. */
    private record Term(SensorModel model, Dual dual, double bound, double earned) {
        double tightestBound(double lambda) {
            return dual.tightestBound(Supply.of(model, lambda));
        }
    }

    Certificate(RoundSettings settings, double lambda, double tolerance) {
        this.settings = settings;
        this.tolerance = tolerance;
        this.budget = settings.getPowerBudget() * settings.getChargingTime();
        // A free joule could make the bound infinite; this price adds at most a quarter of the tolerance.
        this.leastLambda = tolerance / (4 * budget);
        this.lambda = Math.max(leastLambda, lambda);
    }

    void add(SensorModel model, Dual dual, SensorAllocation allocation) {
        double cost = settings.getEnergyPrice() * allocation.getBeamPower() * settings.getChargingTime();
        double earned = model.utility(allocation) - cost - lambda * model.budgetTaken(allocation);
        terms.add(new Term(model, dual, dual.bound(Supply.of(model, lambda), model.rate(allocation)), earned));
    }

    /** Whether the reported λ proves that no allocation earns more than this. */
    boolean lambdaProves(double claim) {
        double quick = lambda * budget + terms.stream().mapToDouble(Term::bound).sum();
        if (budget == 0 || quick <= claim + tolerance) {
            return true;
        }
        double negligible = tolerance / (4.0 * terms.size());
        double tight = lambda * budget;
        for (Term term : terms) {
            tight += term.bound() - term.earned() <= negligible ? term.bound() : term.tightestBound(lambda);
        }
        return tight <= claim + tolerance;
    }

    /**
     * Whether any λ does: a solver that was cut short may take its bound from another pass than its λ. This is a
     * golden-section search in log λ, and thousands of times dearer.
     */
    boolean anyLambdaProves(double claim) {
        double dearest = terms.stream()
                .mapToDouble(term -> term.model().priority(term.dual().worthOfFirstJoule()))
                .reduce(leastLambda, Math::max);
        double low = Math.log(leastLambda);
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
        return price * budget
                + terms.stream().mapToDouble(term -> term.tightestBound(price)).sum();
    }
}
