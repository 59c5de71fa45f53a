package io.wpcs.load.world;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.planner.Ids;
import io.wpcs.planner.Profile;
import io.wpcs.planner.SensorField;
import org.jspecify.annotations.Nullable;

/** The constants of one kind of wearable under one kind of access point, and what charging and tasks come to with them. */
public final class Circuit {
    private final Profile profile;
    private final AccessPoint accessPoint;
    private final @Nullable Harvester harvester;

    final double storage;
    final double reserveEnergy;
    final double wakeEnergy;
    final double sleepPower;
    final double capacitance;

    private final double energyPerBit;
    private final double energyPerCycle;
    private final double radioPower;
    private final double sensingRate;
    private final double cpuFrequency;

    /**
     * A task, as the wearable would do it with energy to spare.
     *
     * @param joules beyond waking
     * @param worth of a bit, which lossy compression lowers
     * @param leastGain below which the uplink loses the data
     */
    record Task(
            int accessPoint, double at, double seconds, double joules, double bits, double worth, double leastGain) {}

    public Circuit(Profile profile, AccessPoint accessPoint) {
        this.profile = profile;
        this.accessPoint = accessPoint;
        harvester = profile.harvester();
        for (SensorField field : SensorField.CONSTANTS) {
            if ((field.required() || field.equals(SensorField.STORAGE)) && !profile.gives(field)) {
                throw new IllegalArgumentException("profile " + Ids.quote(profile.name()) + " has no " + field.key()
                        + ", which a simulated wearable needs; add it");
            }
        }
        storage = profile.value(SensorField.STORAGE);
        reserveEnergy = profile.value(SensorField.RESERVE);
        wakeEnergy = profile.value(SensorField.WAKE);
        sleepPower = profile.value(SensorField.SLEEP);
        capacitance = profile.value(SensorField.CAPACITANCE);
        energyPerBit = value(SensorQuantity.SENSING_ENERGY_PER_BIT) + value(SensorQuantity.REWARD_ENERGY_PER_BIT);
        energyPerCycle = value(SensorQuantity.ENERGY_PER_CYCLE);
        radioPower = value(SensorQuantity.RADIO_POWER);
        sensingRate = value(SensorQuantity.SENSING_RATE);
        cpuFrequency = value(SensorQuantity.CPU_FREQUENCY);
    }

    public double value(SensorQuantity quantity) {
        return profile.value(SensorField.of(quantity));
    }

    public Profile profile() {
        return profile;
    }

    /** The watts that reach the store when this many reach the harvester. */
    public double harvest(double watts) {
        return harvester == null ? accessPoint.conversionEfficiency() * watts : harvester.output(watts);
    }

    /** Compression takes e^(ε·R) − e^ε cycles a bit, and the uplink needs Shannon's signal-to-noise ratio for its rate. */
    Task task(int from, double at, Allocation order) {
        double bits = order.sensedBits();
        double ratio = order.compressionRatio();
        double airtime = order.transmitTime();
        double exponent = accessPoint.compressionExponent();
        double cycles = ratio == 1 ? 0 : bits * Math.exp(exponent) * Math.expm1(exponent * (ratio - 1));
        double bitsPerHertz = bits / ratio / airtime / accessPoint.bandwidth();
        return new Task(
                from,
                at,
                bits / sensingRate + cycles / cpuFrequency + airtime,
                bits * energyPerBit + cycles * energyPerCycle + airtime * (order.transmitPower() + radioPower),
                bits,
                accessPoint.compression() == Compression.LOSSY ? 1 / Math.sqrt(ratio) : 1,
                accessPoint.noisePower() * Math.expm1(bitsPerHertz * Math.log(2)) / order.transmitPower());
    }
}
