package io.wpcs.optimizer;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The upper bound and the priorities of docs/mathematics.md for a given λ, by plain searches and none of the solver's code. */
final class DualBound {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final double SCAN_STEP = 4;

    private final AccessPoint settings;
    private final Sensor sensor;
    private final double k;
    private final double share;
    private final double[] powers;
    private final double[] outputs;

    /** For an access point with beams. */
    DualBound(AccessPoint settings, Sensor sensor) {
        this.settings = settings;
        this.sensor = sensor;
        k = settings.noisePower() / SlotRules.gain(settings, sensor);
        share = settings.powerBudget() / settings.beams();
        powers = SlotRules.levels(settings, sensor);
        outputs = Arrays.stream(powers)
                .map(power -> SlotRules.output(settings, sensor, power))
                .toArray();
    }

    static double of(CheckedRound round, double lambda) {
        AccessPoint settings = round.accessPoint();
        return lambda * settings.powerBudget() * settings.chargingTime()
                + round.sensors().stream()
                        .mapToDouble(sensor -> new DualBound(settings, sensor).term(lambda))
                        .sum();
    }

    double priority() {
        return earning(sensor.utilityWeight() * sensor.utilityScale() / leastBitCost(0)) / share;
    }

    private double term(double lambda) {
        if (priority() <= lambda) {
            return 0;
        }
        // The term is flat at both ends of log ν, so a coarse scan finds the valley first.
        DoubleUnaryOperator byLogNu = logNu -> term(lambda, Math.exp(logNu));
        double valley = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (double logNu = -80; logNu < 40; logNu += SCAN_STEP) {
            double value = byLogNu.applyAsDouble(logNu);
            valley = value < lowest ? logNu : valley;
            lowest = Math.min(lowest, value);
        }
        return Math.min(term(lambda, 0), least(byLogNu, valley - SCAN_STEP, valley + SCAN_STEP, 35));
    }

    private double term(double lambda, double nu) {
        double a = sensor.utilityWeight();
        double entry = a * sensor.utilityScale() / leastBitCost(nu);
        return least(
                logY -> {
                    double g = entry * Math.exp(logY);
                    double profit = Math.max(0, earning(g) - lambda * share);
                    return g * nu * settings.taskTime()
                            + a * (Math.expm1(logY) - logY)
                            + settings.chargingTime() * profit;
                },
                -60,
                0,
                70);
    }

    private double earning(double g) {
        double best = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < powers.length; j++) {
            best = Math.max(best, g * outputs[j] - settings.energyPrice() * powers[j]);
        }
        return best;
    }

    /** The least cost of a useful bit, over the rate and the ratio, if a second costs ν. */
    private double leastBitCost(double nu) {
        double maxRate = Math.min(Math.log1p(sensor.maxTransmitPower() / k), 300);
        DoubleUnaryOperator perNat =
                logX -> (k * Math.expm1(Math.exp(logX)) + sensor.radioPower() + nu) / Math.exp(logX);
        double m = least(perNat, -45, Math.log(maxRate), 45) * Math.log(2) / settings.bandwidth();
        double sensing = sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit() + nu / sensor.sensingRate();
        double w = sensor.energyPerCycle() + nu / sensor.cpuFrequency();
        double epsilon = settings.compressionExponent();
        DoubleUnaryOperator cost = r -> (settings.compression() == Compression.LOSSY ? Math.sqrt(r) : 1)
                * (sensing + w * Math.exp(epsilon) * Math.expm1(epsilon * (r - 1)) + m / r);
        return switch (settings.policy()) {
            case OPTIMAL -> least(cost, 1, settings.maxCompressionRatio(), 40);
            case FIXED_RATIO -> cost.applyAsDouble(Math.min(settings.fixedRatio(), settings.maxCompressionRatio()));
            case NO_COMPRESSION -> cost.applyAsDouble(1);
        };
    }

    /** Golden-section search. A function may be flat on its left, so a near tie moves right. */
    private static double least(DoubleUnaryOperator function, double from, double to, int steps) {
        double low = from;
        double high = to;
        double best = Math.min(function.applyAsDouble(from), function.applyAsDouble(to));
        double left = function.applyAsDouble(high - GOLDEN * (high - low));
        double right = function.applyAsDouble(low + GOLDEN * (high - low));
        for (int step = 0; step < steps; step++) {
            if (left < right * (1 - 1e-12)) {
                high = low + GOLDEN * (high - low);
                right = left;
                left = function.applyAsDouble(high - GOLDEN * (high - low));
            } else {
                low = high - GOLDEN * (high - low);
                left = right;
                right = function.applyAsDouble(low + GOLDEN * (high - low));
            }
            best = Math.min(best, Math.min(left, right));
        }
        return best;
    }
}
