package io.wpcs.load.feed;

/** The constants of a sensor, in SI units and bits. */
public record Device(
        double utilityWeight,
        double sensingRate,
        double sensingEnergyPerBit,
        double rewardEnergyPerBit,
        double cpuFrequency,
        double energyPerCycle) {}
