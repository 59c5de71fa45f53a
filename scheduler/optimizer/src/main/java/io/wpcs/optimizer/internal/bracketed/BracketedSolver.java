package io.wpcs.optimizer.internal.bracketed;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.model.AllocationTable;
import io.wpcs.optimizer.internal.model.Recall;
import io.wpcs.optimizer.internal.model.Result;
import io.wpcs.optimizer.internal.model.RoundConstants;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/**
 * The fallback: Brent's method on the price μ, around Brent's method on each sensor's z. Every root is bracketed, so it
 * needs no start and cannot diverge.
 *
 * <p>Demand can be so steep in μ that no double meets the budget. So it keeps the allocations on both sides of the root
 * and blends their beams; any blend of the two is optimal to within the bracket's width.
 */
public final class BracketedSolver {
    private static final double LEAST_Z = 1e-140;
    private static final double LOG_ACCURACY = 1e-13;
    private static final int MAX_SENSOR_STEPS = 10_000;

    private final BrentSolver sensorSolver = new BrentSolver(Math.ulp(1.0), LOG_ACCURACY, 0);
    private final RoundConstants round;
    private final List<Sensor> sensors;
    private final SensorCurve[] curves;

    private Demand over;
    private Demand under;
    private int passes;

    public BracketedSolver(RoundConstants round, List<Sensor> sensors) {
        this.round = round;
        this.sensors = sensors;

        curves = new SensorCurve[sensors.size()];
        double highest = round.minPrice;
        for (int i = 0; i < curves.length; i++) {
            curves[i] = new SensorCurve(round, sensors.get(i));
            highest = Math.max(highest, curves[i].threshold);
        }
        under = demandAt(highest);
        over = round.budget == 0 ? under : demandAt(round.minPrice);
    }

    /** Solves the round in the passes that are left. The result is feasible even if there are none. */
    public Result solve(int passesUsed, int maxPasses, boolean warmStarted) {
        passes = passesUsed;
        if (over.power <= round.budget) {
            under = over;
        } else {
            narrow(maxPasses - passesUsed);
        }
        AllocationTable plan = blend();
        double bound = Math.min(over.bound, under.bound);
        return Result.of(
                round,
                plan,
                plan.utility(round),
                bound,
                Recall.after(round.lambda(over.price), plan),
                passes,
                warmStarted);
    }

    private void narrow(int maxPasses) {
        double low = Math.log(over.price);
        double high = Math.log(under.price);
        try {
            new BrentSolver(Math.ulp(1.0), LOG_ACCURACY, 0)
                    .solve(
                            maxPasses,
                            u -> u <= low ? excess(over) : u >= high ? -1 : tryPrice(Math.exp(u)),
                            low - LOG_ACCURACY,
                            high + LOG_ACCURACY);
        } catch (TooManyEvaluationsException outOfPasses) {
            // The blend of the bracket so far is feasible, and the gap says how good it is.
            return;
        }
    }

    private double tryPrice(double price) {
        passes++;
        Demand demand = demandAt(price);
        if (demand.power >= round.budget && price >= over.price) {
            over = demand;
        }
        if (demand.power <= round.budget && price <= under.price) {
            under = demand;
        }
        return excess(demand);
    }

    /** Rises with demand, from −1, through 0 at the budget, and only like a logarithm above it. */
    private double excess(Demand demand) {
        return demand.power > round.budget ? Math.log(demand.power / round.budget) : demand.power / round.budget - 1;
    }

    private Demand demandAt(double price) {
        Demand demand = new Demand(price, curves.length);
        demand.bound = round.budgetWorth(price);
        for (int i = 0; i < curves.length; i++) {
            SensorCurve curve = curves[i];
            if (!round.serves(curve.threshold, price)) {
                continue;
            }
            double z = root(t -> Math.log(price / curve.moveTo(t).price()), curve.beyondOptimum(price));
            double ownPrice = price;
            if (curve.moveTo(z).beamPower() > round.maxBeamPower) {
                z = spend(curve, round.maxBeamPower, z);
                ownPrice = Math.max(price, curve.moveTo(z).price());
                demand.bound += round.capWorth(ownPrice, price);
            }
            demand.z[i] = z;
            demand.power += curve.beamPower();
            demand.bound += curve.bound(ownPrice);
        }
        return demand;
    }

    private AllocationTable blend() {
        double share = over.power > under.power ? (round.budget - under.power) / (over.power - under.power) : 0;
        AllocationTable plan = new AllocationTable(sensors);
        for (int i = 0; i < curves.length; i++) {
            SensorCurve curve = curves[i];
            double z = under.z[i];
            if (over.z[i] > z) {
                double least = curve.moveTo(z).beamPower();
                z = spend(curve, least + share * (curve.moveTo(over.z[i]).beamPower() - least), over.z[i]);
            }
            curve.moveTo(z).writeTo(plan, i);
        }
        plan.fit(round);
        return plan;
    }

    /** The z, up to this one, at which the sensor uses this beam. */
    private double spend(SensorCurve curve, double beamPower, double maxZ) {
        return root(
                z -> Math.log((curve.moveTo(z).beamPower() + Double.MIN_NORMAL) / (beamPower + Double.MIN_NORMAL)),
                maxZ);
    }

    /** The root of a rising function of z, or the end of the range that is nearest to it. */
    private double root(DoubleUnaryOperator rising, double maxZ) {
        double high = Math.log(maxZ);
        if (rising.applyAsDouble(Math.exp(high)) <= 0) {
            return maxZ;
        }
        for (double width = 2; high > Math.log(LEAST_Z); width *= 2) {
            double low = Math.max(high - width, Math.log(LEAST_Z));
            if (rising.applyAsDouble(Math.exp(low)) <= 0) {
                return Math.exp(
                        sensorSolver.solve(MAX_SENSOR_STEPS, u -> rising.applyAsDouble(Math.exp(u)), low, high));
            }
            high = low;
        }
        return LEAST_Z;
    }

    /** Each sensor's best response to one price. */
    private static final class Demand {
        final double price;
        final double[] z;
        double power;
        double bound;

        Demand(double price, int sensors) {
            this.price = price;
            this.z = new double[sensors];
        }
    }
}
