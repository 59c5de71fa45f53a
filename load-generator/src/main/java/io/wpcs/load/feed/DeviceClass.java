package io.wpcs.load.feed;

import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** A kind of device. It has one utility weight; each other constant is uniform between two bounds. */
@SuppressWarnings("ImmutableEnumChecker") // Device is a record of doubles.
public enum DeviceClass {
    /** The paper's population. */
    PAPER(new Device(0.04, 1e4, 1e-12, 1e-12, 1e8, 1e-14), new Device(0.04, 1e5, 1e-11, 1e-11, 1e9, 1e-13)),
    /** A slow sensor and a slow, frugal processor. */
    BAND(new Device(0.03, 1e4, 1e-12, 1e-12, 1e8, 1e-14), new Device(0.03, 3e4, 3e-12, 4e-12, 2e8, 3e-14)),
    /** In between. */
    WATCH(new Device(0.04, 3e4, 3e-12, 3e-12, 3e8, 3e-14), new Device(0.04, 6e4, 6e-12, 7e-12, 6e8, 6e-14)),
    /** A fast sensor and a fast, hungry processor. */
    GLASSES(new Device(0.06, 7e4, 6e-12, 6e-12, 7e8, 6e-14), new Device(0.06, 1e5, 1e-11, 1e-11, 1e9, 1e-13));

    private final Device least;
    private final Device most;

    DeviceClass(Device least, Device most) {
        this.least = least;
        this.most = most;
    }

    Device draw(RandomGenerator random) {
        return new Device(
                least.utilityWeight(),
                uniform(random, least.sensingRate(), most.sensingRate()),
                uniform(random, least.sensingEnergyPerBit(), most.sensingEnergyPerBit()),
                uniform(random, least.rewardEnergyPerBit(), most.rewardEnergyPerBit()),
                uniform(random, least.cpuFrequency(), most.cpuFrequency()),
                uniform(random, least.energyPerCycle(), most.energyPerCycle()));
    }

    private static double uniform(RandomGenerator random, double lower, double upper) {
        return new UniformRealDistribution(random, lower, upper).sample();
    }
}
