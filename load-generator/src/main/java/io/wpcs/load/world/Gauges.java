package io.wpcs.load.world;

/** What one report says of a wearable's state; NaN is "not given". It is overwritten for each report. */
public final class Gauges {
    double storedEnergy = Double.NaN;
    double storeVoltage = Double.NaN;
    double deliveredBits = Double.NaN;

    public double storedEnergy() {
        return storedEnergy;
    }

    public double storeVoltage() {
        return storeVoltage;
    }

    public double deliveredBits() {
        return deliveredBits;
    }

    public void copyFrom(Gauges other) {
        storedEnergy = other.storedEnergy;
        storeVoltage = other.storeVoltage;
        deliveredBits = other.deliveredBits;
    }
}
