package io.wpcs.optimizer;

/**
 * Adds up the utility and the upper bound of the fast solver's plan, with one logarithm for each sensor.
 *
 * <p>A sensor adds g·ν·T + a·(y − 1 − log y) to the bound. With u = b·ℓ and ρ = y·(1 + u), which is 1 at the optimum,
 * −log y = log(1 + u) − log ρ ≤ log(1 + u) + 1/ρ − 1. So a·(log(1 + u) − y·u + (ρ − 1)²/ρ) is a safe stand-in for the
 * second term, and its logarithm is the sensor's utility.
 */
final class Certificate {
    private final double[] y;
    private double rents;
    private double utility;
    private double upperBound;

    Certificate(int capacity) {
        y = new double[capacity];
    }

    void reset() {
        rents = 0;
    }

    void leaveOut(int i) {
        y[i] = 1;
    }

    /** Notes a sensor's y = g·min M/(a·b), and the worth of its time and of its beam cap. */
    void serve(int i, double relativeCost, double rent) {
        y[i] = relativeCost > 0 ? relativeCost : Double.NaN;
        rents += rent;
    }

    void addUp(Cell cell, Plan plan, double price) {
        double earned = 0;
        double rest = 0;
        for (int i = 0; i < plan.size(); i++) {
            Sensor sensor = plan.sensors[i];
            double u = sensor.utilityScale() * (cell.lossy ? plan.bits[i] / Math.sqrt(plan.ratio[i]) : plan.bits[i]);
            double rho = y[i] + y[i] * u;
            earned += sensor.utilityWeight() * Elementary.log1p(u);
            rest += sensor.utilityWeight() * ((rho - 1) * (rho - 1) / rho - y[i] * u);
        }
        utility = earned;
        upperBound = cell.budgetWorth(price) + rents + earned + rest;
    }

    double utility() {
        return utility;
    }

    double upperBound() {
        return upperBound;
    }
}
