package io.wpcs.audit;

/**
 * What harvested energy costs one sensor at a price λ of the budget: a staircase of rising prices. Each step offers
 * more joules, at its own price for each. Without slots there is one step.
 */
final class Supply {
    private final double[] prices;
    private final double[] energies;
    private int steps;

    private Supply(int mostSteps) {
        this.prices = new double[mostSteps];
        this.energies = new double[mostSteps];
    }

    static Supply of(SensorModel model, double lambda) {
        double c = model.settings.getEnergyPrice();
        double time = model.settings.getChargingTime();
        if (!model.inSlots) {
            Supply supply = new Supply(1);
            if (model.idealHarvest > 0) {
                supply.push((lambda + c) / model.idealHarvest, model.idealHarvest * model.peakPower * time);
            }
            return supply;
        }
        // Mixing levels in time gives the lower convex hull of their points (energy, cost), from the origin on.
        Supply hull = new Supply(model.levels());
        double[] costs = new double[model.levels()];
        for (int level = 0; level < model.levels(); level++) {
            double energy = time * model.levelOutput(level);
            double cost = time * (c * model.levelPower(level) + lambda * model.share);
            if (energy > hull.energyBelow(hull.steps)) {
                while (hull.steps > 0 && hull.priceUpTo(energy, cost, costs) <= hull.prices[hull.steps - 1]) {
                    hull.steps--;
                }
                costs[hull.steps] = cost;
                hull.push(hull.priceUpTo(energy, cost, costs), energy);
            }
        }
        return hull;
    }

    /** Infinite above the last step. */
    double price(int step) {
        return step < steps ? prices[step] : Double.POSITIVE_INFINITY;
    }

    /** The joules of all steps below this one. */
    double energyBelow(int step) {
        return step == 0 ? 0 : energies[step - 1];
    }

    /** The most that charging can gain if a harvested joule is worth g. With slots, T0·max(0, profit(g)). */
    double profit(double g) {
        double profit = 0;
        for (int step = 0; g > price(step); step++) {
            profit += (g - prices[step]) * (energies[step] - energyBelow(step));
        }
        return profit;
    }

    private double priceUpTo(double energy, double cost, double[] costs) {
        return (cost - (steps == 0 ? 0 : costs[steps - 1])) / (energy - energyBelow(steps));
    }

    private void push(double price, double energy) {
        prices[steps] = price;
        energies[steps++] = energy;
    }
}
