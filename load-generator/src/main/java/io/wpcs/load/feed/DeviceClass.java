package io.wpcs.load.feed;

import io.wpcs.planner.Profile;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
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
        return between((lower, upper) -> new UniformRealDistribution(random, lower, upper).sample());
    }

    /** The middle of each range, with the paper's ideal harvester and radio. */
    Profile typical() {
        Device middle = between((lower, upper) -> (lower + upper) / 2);
        return middle.profile("ideal-" + name().toLowerCase(Locale.ROOT), Map.of(), null);
    }

    private Device between(DoubleBinaryOperator pick) {
        return new Device(
                least.utilityWeight(),
                pick.applyAsDouble(least.sensingRate(), most.sensingRate()),
                pick.applyAsDouble(least.sensingEnergyPerBit(), most.sensingEnergyPerBit()),
                pick.applyAsDouble(least.rewardEnergyPerBit(), most.rewardEnergyPerBit()),
                pick.applyAsDouble(least.cpuFrequency(), most.cpuFrequency()),
                pick.applyAsDouble(least.energyPerCycle(), most.energyPerCycle()));
    }
}
