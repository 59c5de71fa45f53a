package io.wpcs.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A problem, and an audit of its solutions that works from the model's constraints alone. */
record CheckedRound(String name, AccessPoint accessPoint, List<Sensor> sensors) {
    private static final double SLACK = 1 + 1e-10;

    CheckedRound with(UnaryOperator<AccessPoint.Builder> change) {
        return new CheckedRound(name, change.apply(accessPoint.toBuilder()).build(), sensors);
    }

    CheckedRound withEach(UnaryOperator<Sensor.Builder> change) {
        return new CheckedRound(
                name,
                accessPoint,
                sensors.stream()
                        .map(sensor -> change.apply(sensor.toBuilder()).build())
                        .toList());
    }

    CheckedRound plus(Sensor sensor) {
        return new CheckedRound(
                name,
                accessPoint,
                Stream.concat(sensors.stream(), Stream.of(sensor)).toList());
    }

    CheckedRound withoutExtensions() {
        return withEach(sensor -> sensor.maxTransmitPower(Double.POSITIVE_INFINITY))
                .with(settings -> settings.compression(Compression.LOSSLESS).maxBeamPower(Double.POSITIVE_INFINITY));
    }

    Solution solve(Optimizer optimizer) {
        return optimizer.solve(accessPoint, sensors);
    }

    Solution solve(Optimizer optimizer, WarmStart start) {
        return optimizer.solve(accessPoint, sensors, start);
    }

    void assertFeasible(Solution solution) {
        assertThat(faults(solution)).as("%s: %s", name, solution).isEmpty();
    }

    /** Feasible, within the default tolerance, and serving exactly those whose priority exceeds λ. */
    void assertOptimal(Solution solution) {
        List<String> faults = faults(solution);
        check(faults, solution.gap() <= 1e-7, "gap");
        for (Allocation allocation : solution.allocations()) {
            check(faults, allocation.sensedBits() > 0 == allocation.priority() > solution.lambda(), "threshold");
        }
        assertThat(faults).as("%s: %s", name, solution).isEmpty();
    }

    List<String> faults(Solution solution) {
        List<String> faults = new ArrayList<>(SlotRules.faults(this, solution));
        double utility = 0;
        double power = 0;
        int served = 0;
        for (int i = 0; i < sensors.size(); i++) {
            Sensor sensor = sensors.get(i);
            Allocation allocation = solution.allocations().get(i);
            checkRanges(faults, sensor, allocation);
            if (allocation.sensedBits() > 0) {
                checkWork(faults, sensor, allocation);
                served++;
            } else {
                check(
                        faults,
                        allocation.beamPower() + allocation.transmitTime() + allocation.transmitPower() == 0,
                        "idle");
            }
            double loss = accessPoint.compression() == Compression.LOSSY ? Math.sqrt(allocation.compressionRatio()) : 1;
            utility += sensor.utilityWeight() * Math.log1p(sensor.utilityScale() * allocation.sensedBits() / loss);
            power += allocation.beamPower();
        }
        double energy = power * accessPoint.chargingTime();
        check(faults, solution.allocations().size() == sensors.size(), "size");
        check(faults, power <= accessPoint.powerBudget(), "budget");
        check(faults, solution.selected() == served, "selected");
        check(faults, near(solution.utility(), utility) && near(solution.energySpent(), energy), "totals");
        check(
                faults,
                solution.reward() == solution.utility() - accessPoint.energyPrice() * solution.energySpent(),
                "reward");
        check(faults, Double.isFinite(solution.upperBound()) && solution.gap() >= 0, "bound");
        check(faults, Double.isFinite(solution.lambda()) && solution.lambda() >= 0, "lambda");
        return faults;
    }

    private void checkRanges(List<String> faults, Sensor sensor, Allocation allocation) {
        double ratio = allocation.compressionRatio();
        check(faults, allocation.sensorId().equals(sensor.sensorId()), "order");
        check(faults, ratio >= 1 && ratio <= accessPoint.maxCompressionRatio(), "ratio");
        check(faults, allocation.beamPower() >= 0 && allocation.beamPower() <= accessPoint.maxBeamPower(), "beam");
        check(faults, allocation.sensedBits() >= 0 && allocation.transmitTime() >= 0, "sign");
        check(faults, allocation.transmitPower() <= sensor.maxTransmitPower(), "uplink cap");
        check(faults, Double.isFinite(allocation.priority()), "priority");
    }

    private void checkWork(List<String> faults, Sensor sensor, Allocation allocation) {
        double bits = allocation.sensedBits();
        double ratio = allocation.compressionRatio();
        double epsilon = accessPoint.compressionExponent();
        double cycles = bits * Math.exp(epsilon) * Math.expm1(epsilon * (ratio - 1));
        double rate = Math.log(2) * bits / (ratio * allocation.transmitTime() * accessPoint.bandwidth());
        double uplink = accessPoint.noisePower() / SlotRules.gain(accessPoint, sensor) * Math.expm1(rate);
        double busy = bits / sensor.sensingRate() + cycles / sensor.cpuFrequency() + allocation.transmitTime();
        double energy = (sensor.rewardEnergyPerBit() + sensor.sensingEnergyPerBit()) * bits
                + sensor.energyPerCycle() * cycles
                + (uplink + sensor.radioPower()) * allocation.transmitTime();
        check(faults, busy <= accessPoint.taskTime() * SLACK, "time");
        check(faults, energy <= harvested(sensor, allocation) * SLACK + Double.MIN_NORMAL, "energy");
        check(faults, near(allocation.transmitPower(), uplink), "transmitPower");
        check(faults, near(allocation.sensingTime(), bits / sensor.sensingRate()), "sensingTime");
        check(
                faults,
                Math.abs(allocation.compressionTime() - cycles / sensor.cpuFrequency()) <= 1e-10 * busy,
                "compressionTime");
        check(faults, near(allocation.energyReward(), bits * sensor.rewardEnergyPerBit()), "energyReward");
    }

    double harvested(Sensor sensor, Allocation allocation) {
        if (accessPoint.beams() > 0) {
            return SlotRules.harvested(accessPoint, sensor, allocation);
        }
        return accessPoint.conversionEfficiency()
                * SlotRules.gain(accessPoint, sensor)
                * allocation.beamPower()
                * accessPoint.chargingTime();
    }

    private static boolean near(double actual, double expected) {
        return Math.abs(actual - expected) <= 1e-10 * Math.abs(expected) + Double.MIN_NORMAL;
    }

    private static void check(List<String> faults, boolean holds, String what) {
        if (!holds) {
            faults.add(what);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
