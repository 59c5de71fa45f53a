package io.wpcs.optimizer.internal.bracketed;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.model.AllocationTable;
import io.wpcs.optimizer.internal.model.Recall;
import io.wpcs.optimizer.internal.model.Result;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.Solver;
import java.util.List;

/**
 * Algorithms 1, 2 and 3 of the paper, in its own symbols, with every tolerance at 1e-9.
 *
 * <p>It departs from the text where that would fail. Algorithm 1 returns λ = 0 for a slack budget, and ends on the side
 * within budget. Algorithm 2 takes z as +∞ where no time is left to transmit. A sensor that is left out gets the ratio
 * at which its first bit is cheapest, or it might stay out for good.
 */
public final class BisectionSolver implements Solver {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_ALTERNATIONS = 200;

    /** The paper leaves the start open. From a high ratio, the alternation crawls. */
    private static final double FIRST_RATIO = 1.5;

    /** Algorithm 3: alternates until the reward stops rising. */
    @Override
    public Result solve(RoundConstants round, List<Sensor> sensors, Recall start) {

        Node[] nodes = new Node[sensors.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new Node(round, sensors.get(i));
        }
        double previous = Double.NEGATIVE_INFINITY;
        for (int alternation = 1; ; alternation++) {
            double lambda = allocate(round, nodes);
            double reward = 0;
            for (Node node : nodes) {
                reward += node.reward();
            }
            if (round.ratios.min == round.ratios.max
                    || reward - previous <= TOLERANCE * reward
                    || alternation == MAX_ALTERNATIONS) {
                return certify(round, sensors, nodes, lambda, alternation);
            }
            previous = reward;
            for (Node node : nodes) {
                node.compress();
            }
        }
    }

    /** Algorithm 1: the λ, and with it each t, for fixed ratios. */
    private static double allocate(RoundConstants round, Node[] nodes) {
        double budget = round.budget * round.chargingTime;
        if (energyAt(0, nodes) <= budget) {
            return 0;
        }
        double low = 0;
        double high = 0;
        for (Node node : nodes) {
            high = Math.max(high, node.priority());
        }
        while (high - low > Math.max(TOLERANCE * Math.min(1, high + round.energyPrice), Math.ulp(high))) {
            double middle = (low + high) / 2;
            if (energyAt(middle, nodes) <= budget) {
                high = middle;
            } else {
                low = middle;
            }
        }
        energyAt(high, nodes);
        return high;
    }

    private static double energyAt(double lambda, Node[] nodes) {
        double sum = 0;
        for (Node node : nodes) {
            node.transmit(lambda);
            sum += node.energy();
        }
        return sum;
    }

    private static Result certify(
            RoundConstants round, List<Sensor> sensors, Node[] nodes, double lambda, int alternations) {
        double price = Math.max(lambda + round.energyPrice, round.minPrice);
        double bound = round.budgetWorth(price);
        AllocationTable plan = new AllocationTable(sensors);
        for (int i = 0; i < nodes.length; i++) {
            nodes[i].writeTo(plan, i);
            bound += nodes[i].bound(price);
        }
        plan.fit(round);
        return Result.of(
                round, plan, plan.utility(round), bound, Recall.after(round.lambda(price), plan), alternations, false);
    }

    /** One sensor's variables: its ratio R, with the α and β that follow from it, and its airtime t. */
    private static final class Node {
        private final RoundConstants round;
        private final Sensor sensor;
        private final SensorCurve curve;
        private final double k;
        private final double harvest;
        private final double entryRatio;
        private double ratio;
        private double alpha;
        private double beta;
        private double t;

        Node(RoundConstants round, Sensor sensor) {
            this.round = round;
            this.sensor = sensor;
            curve = new SensorCurve(round, sensor);
            k = round.noisePower / sensor.channelGain();
            harvest = round.efficiency * sensor.channelGain();
            entryRatio = curve.ratio();
            setRatio(Math.min(entryRatio, round.ratios.clamp(FIRST_RATIO)));
        }

        /** Proposition 2. */
        double priority() {
            double cost = alpha + k * round.bitTime / ratio;
            return sensor.utilityWeight() * sensor.utilityScale() * harvest / cost - round.energyPrice;
        }

        /** Proposition 1: the t at which the Lagrangian's slope is zero. */
        void transmit(double lambda) {
            t = round.taskTime;
            if (priority() <= lambda) {
                return;
            }
            double g = (lambda + round.energyPrice) / harvest;
            double low = 0;
            while (t - low > resolution(round.taskTime - low)) {
                double middle = (low + t) / 2;
                double x = round.bitTime * (round.taskTime - middle) / (ratio * beta * middle);
                double y = k * ((1 - x - round.bitTime / (ratio * beta)) * Math.exp(x) - 1);
                double gain = sensor.utilityWeight() / (beta / sensor.utilityScale() + round.taskTime - middle);
                if (gain + g * (y - alpha / beta) > 0) {
                    t = middle;
                } else {
                    low = middle;
                }
            }
        }

        /** The tolerance is a share of T, but finer where T − t is so short that it would have few digits. */
        private double resolution(double busyTime) {
            double span = 100 * busyTime < round.taskTime ? 100 * busyTime : round.taskTime;
            return TOLERANCE * span + 2 * Math.ulp(round.taskTime);
        }

        /** Algorithm 2: the R that needs the least energy for the same data. */
        void compress() {
            double bits = bits();
            double low = round.ratios.min;
            double high = round.ratios.max;
            while (bits > 0 && high - low > TOLERANCE) {
                double middle = (low + high) / 2;
                if (z(middle, bits) > 0) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            setRatio(bits > 0 ? low : entryRatio);
        }

        /** Equation 18. Where e^x overflows, z has the sign of its leading terms. */
        private double z(double r, double bits) {
            double exp = Math.exp(round.ratios.epsilon * r);
            double d = round.taskTime / bits
                    - 1 / sensor.sensingRate()
                    - (exp - round.ratios.expEpsilon) / sensor.cpuFrequency();
            if (d <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            double x = round.bitTime / (d * r);
            double shrink = Math.exp(-x);
            double w = sensor.energyPerCycle() * shrink + k * (x - 1 + shrink) / sensor.cpuFrequency();
            return w * round.ratios.epsilon * exp - k * round.bitTime / (r * r);
        }

        double energy() {
            return bits() > 0 ? (alpha * bits() + t * k * Math.expm1(rate())) / harvest : 0;
        }

        double reward() {
            return sensor.utilityWeight() * Math.log1p(sensor.utilityScale() * bits()) - round.energyPrice * energy();
        }

        double bound(double price) {
            return curve.moveTo(rate()).bound(price);
        }

        void writeTo(AllocationTable plan, int i) {
            curve.moveTo(0).writeTo(plan, i);
            if (bits() > 0) {
                plan.beamPower[i] = energy() / round.chargingTime;
                plan.bits[i] = bits();
                plan.ratio[i] = ratio;
                plan.cyclesPerBit[i] = round.ratios.cycles(ratio);
                plan.transmitTime[i] = t;
                plan.transmitPower[i] = k * Math.expm1(rate());
            }
        }

        private void setRatio(double r) {
            double cycles = round.ratios.cycles(r);
            ratio = r;
            alpha = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit() + sensor.energyPerCycle() * cycles;
            beta = 1 / sensor.sensingRate() + cycles / sensor.cpuFrequency();
        }

        /** Lemma 1: all of the time is used. */
        private double bits() {
            return (round.taskTime - t) / beta;
        }

        private double rate() {
            return round.bitTime * bits() / (ratio * t);
        }
    }
}
