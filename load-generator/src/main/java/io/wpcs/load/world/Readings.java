package io.wpcs.load.world;

/** What wearables report beside their gain. */
public enum Readings {
    /** {@code storedEnergy} and {@code deliveredBits}. */
    ENERGY,
    /** {@code storeVoltage} and {@code deliveredBits}. */
    VOLTAGE,
    /** Only {@code deliveredBits}. */
    BITS,
    /** Neither. */
    NONE
}
