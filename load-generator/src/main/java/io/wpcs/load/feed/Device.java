package io.wpcs.load.feed;

import io.wpcs.optimizer.Harvester;
import io.wpcs.planner.Profile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The constants of a sensor, in SI units and bits. */
public record Device(
        double utilityWeight,
        double sensingRate,
        double sensingEnergyPerBit,
        double rewardEnergyPerBit,
        double cpuFrequency,
        double energyPerCycle) {

    /** These constants as a profile's, with some more. */
    Profile profile(String name, Map<String, Double> more, @Nullable List<Harvester.Point> curve) {
        Map<String, Double> constants = new HashMap<>(more);
        constants.putAll(Map.of(
                "utilityWeight", utilityWeight,
                "sensingRate", sensingRate,
                "sensingEnergyPerBit", sensingEnergyPerBit,
                "rewardEnergyPerBit", rewardEnergyPerBit,
                "cpuFrequency", cpuFrequency,
                "energyPerCycle", energyPerCycle));
        return new Profile(name, constants, curve);
    }
}
