package io.wpcs.optimizer;

import java.util.List;

/**
 * Algorithms 1, 2 and 3 of the paper, in its own symbols, with every tolerance at 1e-9.
 *
 * <p>It departs from the text where that would fail. Algorithm 1 returns λ = 0 for a slack budget, and ends on the side
 * within budget. Algorithm 2 takes z as +∞ where no time is left to transmit. A sensor that is left out gets the ratio
 * at which its first bit is cheapest, or it might stay out for good.
 */
final class BisectionSolver implements Solver {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_ALTERNATIONS = 200;

    /** The paper leaves the start open. From a high ratio, the alternation crawls. */
    private static final double FIRST_RATIO = 1.5;

    /** Algorithm 3: alternates until the reward stops rising. */
    @Override
    public Solution solve(Cell cell, List<Sensor> sensors, WarmStart start) {
        refuseExtensions(cell, sensors);
        Node[] nodes = new Node[sensors.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new Node(cell, sensors.get(i));
        }
        double previous = Double.NEGATIVE_INFINITY;
        for (int alternation = 1; ; alternation++) {
            double lambda = allocate(cell, nodes);
            double reward = 0;
            for (Node node : nodes) {
                reward += node.reward();
            }
            if (cell.ratios.min == cell.ratios.max
                    || reward - previous <= TOLERANCE * reward
                    || alternation == MAX_ALTERNATIONS) {
                return certify(cell, sensors, nodes, lambda, alternation);
            }
            previous = reward;
            for (Node node : nodes) {
                node.compress();
            }
        }
    }

    /** Algorithm 1: the λ, and with it each t, for fixed ratios. */
    private static double allocate(Cell cell, Node[] nodes) {
        double budget = cell.budget * cell.chargingTime;
        if (energyAt(0, nodes) <= budget) {
            return 0;
        }
        double low = 0;
        double high = 0;
        for (Node node : nodes) {
            high = Math.max(high, node.priority());
        }
        while (high - low > Math.max(TOLERANCE * Math.min(1, high + cell.energyPrice), Math.ulp(high))) {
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

    private static Solution certify(Cell cell, List<Sensor> sensors, Node[] nodes, double lambda, int alternations) {
        double price = Math.max(lambda + cell.energyPrice, cell.minPrice);
        double bound = cell.budgetWorth(price);
        Plan plan = new Plan(sensors);
        for (int i = 0; i < nodes.length; i++) {
            nodes[i].writeTo(plan, i);
            bound += nodes[i].bound(price);
        }
        plan.fit(cell);
        return new Solution(
                cell, plan, plan.utility(cell), bound, WarmStart.after(cell.lambda(price), plan), alternations, false);
    }

    private static void refuseExtensions(Cell cell, List<Sensor> sensors) {
        String cure = ", but the bisection solver covers only the paper's model; use the alternating solver";
        if (cell.ratios.lossy) {
            throw new InvalidQuantityException("compression", "is lossy" + cure);
        }
        if (Double.isFinite(cell.maxBeamPower)) {
            throw new InvalidQuantityException("maxBeamPower", "is set" + cure);
        }
        if (cell.settings.beams() > 0) {
            throw new InvalidQuantityException("beams", "is set" + cure);
        }
        if (cell.settings.fadeMarginDb() > 0) {
            throw new InvalidQuantityException("fadeMarginDb", "is set" + cure);
        }
        for (Sensor sensor : sensors) {
            if (!sensor.isIdeal()) {
                throw new InvalidQuantityException(
                        sensor.harvester() == null ? "radioPower" : "harvester", "is set" + cure);
            }
            if (Double.isFinite(sensor.maxTransmitPower())) {
                throw new InvalidQuantityException("maxTransmitPower", "is set" + cure);
            }
        }
    }

    /** One sensor's variables: its ratio R, with the α and β that follow from it, and its airtime t. */
    private static final class Node {
        private final Cell cell;
        private final Sensor sensor;
        private final SensorCurve curve;
        private final double k;
        private final double harvest;
        private final double entryRatio;
        private double ratio;
        private double alpha;
        private double beta;
        private double t;

        Node(Cell cell, Sensor sensor) {
            this.cell = cell;
            this.sensor = sensor;
            curve = new SensorCurve(cell, sensor);
            k = cell.noisePower / sensor.channelGain();
            harvest = cell.efficiency * sensor.channelGain();
            entryRatio = curve.ratio();
            setRatio(Math.min(entryRatio, cell.ratios.clamp(FIRST_RATIO)));
        }

        /** Proposition 2. */
        double priority() {
            double cost = alpha + k * cell.bitTime / ratio;
            return sensor.utilityWeight() * sensor.utilityScale() * harvest / cost - cell.energyPrice;
        }

        /** Proposition 1: the t at which the Lagrangian's slope is zero. */
        void transmit(double lambda) {
            t = cell.taskTime;
            if (priority() <= lambda) {
                return;
            }
            double g = (lambda + cell.energyPrice) / harvest;
            double low = 0;
            while (t - low > resolution(cell.taskTime - low)) {
                double middle = (low + t) / 2;
                double x = cell.bitTime * (cell.taskTime - middle) / (ratio * beta * middle);
                double y = k * ((1 - x - cell.bitTime / (ratio * beta)) * Math.exp(x) - 1);
                double gain = sensor.utilityWeight() / (beta / sensor.utilityScale() + cell.taskTime - middle);
                if (gain + g * (y - alpha / beta) > 0) {
                    t = middle;
                } else {
                    low = middle;
                }
            }
        }

        /** The tolerance is a share of T, but finer where T − t is so short that it would have few digits. */
        private double resolution(double busyTime) {
            double span = 100 * busyTime < cell.taskTime ? 100 * busyTime : cell.taskTime;
            return TOLERANCE * span + 2 * Math.ulp(cell.taskTime);
        }

        /** Algorithm 2: the R that needs the least energy for the same data. */
        void compress() {
            double bits = bits();
            double low = cell.ratios.min;
            double high = cell.ratios.max;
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
            double exp = Math.exp(cell.ratios.epsilon * r);
            double d = cell.taskTime / bits
                    - 1 / sensor.sensingRate()
                    - (exp - cell.ratios.expEpsilon) / sensor.cpuFrequency();
            if (d <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            double x = cell.bitTime / (d * r);
            double shrink = Math.exp(-x);
            double w = sensor.energyPerCycle() * shrink + k * (x - 1 + shrink) / sensor.cpuFrequency();
            return w * cell.ratios.epsilon * exp - k * cell.bitTime / (r * r);
        }

        double energy() {
            return bits() > 0 ? (alpha * bits() + t * k * Math.expm1(rate())) / harvest : 0;
        }

        double reward() {
            return sensor.utilityWeight() * Math.log1p(sensor.utilityScale() * bits()) - cell.energyPrice * energy();
        }

        double bound(double price) {
            return curve.moveTo(rate()).bound(price);
        }

        void writeTo(Plan plan, int i) {
            curve.moveTo(0).writeTo(plan, i);
            if (bits() > 0) {
                plan.beamPower[i] = energy() / cell.chargingTime;
                plan.bits[i] = bits();
                plan.ratio[i] = ratio;
                plan.cyclesPerBit[i] = cell.ratios.cycles(ratio);
                plan.transmitTime[i] = t;
                plan.transmitPower[i] = k * Math.expm1(rate());
            }
        }

        private void setRatio(double r) {
            double cycles = cell.ratios.cycles(r);
            ratio = r;
            alpha = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit() + sensor.energyPerCycle() * cycles;
            beta = 1 / sensor.sensingRate() + cycles / sensor.cpuFrequency();
        }

        /** Lemma 1: all of the time is used. */
        private double bits() {
            return (cell.taskTime - t) / beta;
        }

        private double rate() {
            return cell.bitTime * bits() / (ratio * t);
        }
    }
}
