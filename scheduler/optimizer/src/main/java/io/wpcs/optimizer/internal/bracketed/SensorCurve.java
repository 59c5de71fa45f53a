package io.wpcs.optimizer.internal.bracketed;

import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.internal.model.AllocationTable;
import io.wpcs.optimizer.internal.model.RoundConstants;
import io.wpcs.optimizer.internal.model.Uplink;

/**
 * One sensor's efficient choices, as exact functions of one variable z, with care for extreme values and none for speed.
 *
 * <p>z sets the worth of a spare second, ν = k·(z·e^z − e^z + 1). The uplink rate x is z, or its cap if that is less.
 * {@link #moveTo} picks a point; energy rises with z, and the price at which the point is optimal falls.
 */
final class SensorCurve {
    private final RoundConstants round;
    private final Sensor sensor;
    private final double k;
    private final double maxRate;

    /** η·h: the joules harvested from a joule beamed. */
    private final double harvest;

    /** κ = φ + c, the price of energy above which the sensor is left out; 0 if it can earn nothing. */
    final double threshold;

    private double x;
    private double nu;
    private double ratio;
    private double cycles;
    private double bits;
    private double transmitPower;

    /** The least cost of a useful bit: M, or √R·M if compression is lossy. */
    private double bitCost;

    SensorCurve(RoundConstants round, Sensor sensor) {
        this.round = round;
        this.sensor = sensor;

        k = round.noisePower / (round.gain(sensor) + RoundConstants.LEAST_GAIN);
        maxRate = Math.log1p(sensor.maxTransmitPower() / k);
        harvest = round.efficiency * round.gain(sensor);
        moveTo(0);
        threshold = maxRate > RoundConstants.LEAST_PRICE && price() > RoundConstants.LEAST_PRICE ? price() : 0;
    }

    double priority() {
        return threshold - round.energyPrice;
    }

    double ratio() {
        return ratio;
    }

    /** A z past the optimum for this price, from g·ν·T ≤ a. */
    double beyondOptimum(double price) {
        return 2 + Math.log1p(sensor.utilityWeight() * harvest / (price * round.taskTime * k));
    }

    SensorCurve moveTo(double z) {
        x = Math.min(z, maxRate);
        nu = k * Uplink.timeWorth(z, Math.expm1(z));
        transmitPower = k * Math.expm1(x);
        double m = round.bitTime
                * (x < z && x > RoundConstants.LEAST_PRICE ? (transmitPower + nu) / x : k + transmitPower);
        double w = sensor.energyPerCycle() + nu / sensor.cpuFrequency();
        double sensing = energyPerBit() + nu / sensor.sensingRate();
        ratio = round.ratios.best(sensing, w, m);
        cycles = round.ratios.cycles(ratio);
        bitCost = round.ratios.loss(ratio) * (sensing + w * cycles + m / ratio);
        double busy = 1 / sensor.sensingRate() + cycles / sensor.cpuFrequency();
        bits = round.taskTime * x / (busy * x + round.bitTime / ratio);
        return this;
    }

    /** The μ at which this point is optimal: (1 + b·ℓ)·M·g = a·b. */
    double price() {
        double b = sensor.utilityScale();
        return sensor.utilityWeight() * b * harvest / ((1 + b * bits / round.ratios.loss(ratio)) * bitCost);
    }

    double beamPower() {
        if (bits == 0) {
            return 0;
        }
        double energy = (energyPerBit() + sensor.energyPerCycle() * cycles) * bits + transmitTime() * transmitPower;
        return energy / (harvest * round.chargingTime);
    }

    /** This sensor's term of the upper bound, which holds at any point and any price. */
    double bound(double price) {
        if (threshold <= price) {
            return 0;
        }
        double a = sensor.utilityWeight();
        double g = price / harvest;
        double y = g * bitCost / (a * sensor.utilityScale());
        return g * nu * round.taskTime + (y < 1 ? a * (y - 1 - Math.log(y)) : 0);
    }

    void writeTo(AllocationTable plan, int i) {
        plan.beamPower[i] = beamPower();
        plan.bits[i] = bits;
        plan.ratio[i] = ratio;
        plan.cyclesPerBit[i] = cycles;
        plan.transmitTime[i] = transmitTime();
        plan.transmitPower[i] = transmitPower;
        plan.priority[i] = priority();
    }

    private double transmitTime() {
        return bits == 0 ? 0 : bits * round.bitTime / (ratio * x);
    }

    private double energyPerBit() {
        return sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit();
    }
}
