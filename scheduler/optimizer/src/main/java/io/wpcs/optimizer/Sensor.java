package io.wpcs.optimizer;

import org.jspecify.annotations.Nullable;

/**
 * What one sensor reports for one round, in SI units and bits.
 *
 * @param sensorId names the sensor, so that a warm start finds it again
 * @param channelGain h, the share of power that crosses the channel, either way; 0 to 1
 * @param utilityWeight a, the weight of this sensor's data in the reward
 * @param utilityScale b, in 1/bit
 * @param sensingRate s, in bit/s
 * @param sensingEnergyPerBit qs, in J/bit
 * @param rewardEnergyPerBit qr, the energy that the sensor keeps, in J/bit
 * @param cpuFrequency f, in Hz
 * @param energyPerCycle qc, in J
 * @param maxTransmitPower the cap on the uplink, in W; infinite for none
 */
public record Sensor(
        String sensorId,
        double channelGain,
        double utilityWeight,
        double utilityScale,
        double sensingRate,
        double sensingEnergyPerBit,
        double rewardEnergyPerBit,
        double cpuFrequency,
        double energyPerCycle,
        double maxTransmitPower) {

    /**
     * Checks each quantity.
     *
     * @throws InvalidQuantityException if one is outside its range
     */
    public Sensor {
        if (Require.present("sensorId", sensorId).isEmpty()) {
            throw new InvalidQuantityException("sensorId", "is empty");
        }
        Require.within("channelGain", channelGain, 0, 1);
        Require.within("utilityWeight", utilityWeight, 0, 1e12);
        Require.within("utilityScale", utilityScale, 0, 1e12);
        Require.within("sensingRate", sensingRate, 1e-6, 1e15);
        Require.within("sensingEnergyPerBit", sensingEnergyPerBit, 0, 1e3);
        Require.within("rewardEnergyPerBit", rewardEnergyPerBit, 0, 1e3);
        Require.within("cpuFrequency", cpuFrequency, 1e-3, 1e15);
        Require.within("energyPerCycle", energyPerCycle, 0, 1e3);
        Require.atLeast("maxTransmitPower", maxTransmitPower, 0);
    }

    /** Starts a sensor. Only {@code utilityScale} (1) and {@code maxTransmitPower} (no cap) have defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts a sensor that is a copy of this one. */
    public Builder toBuilder() {
        return builder()
                .sensorId(sensorId)
                .channelGain(channelGain)
                .utilityWeight(utilityWeight)
                .utilityScale(utilityScale)
                .sensingRate(sensingRate)
                .sensingEnergyPerBit(sensingEnergyPerBit)
                .rewardEnergyPerBit(rewardEnergyPerBit)
                .cpuFrequency(cpuFrequency)
                .energyPerCycle(energyPerCycle)
                .maxTransmitPower(maxTransmitPower);
    }

    /** Builds a {@link Sensor}, which describes the quantities. */
    public static final class Builder {
        private @Nullable String sensorId;
        private @Nullable Double channelGain;
        private @Nullable Double utilityWeight;
        private double utilityScale = 1;
        private @Nullable Double sensingRate;
        private @Nullable Double sensingEnergyPerBit;
        private @Nullable Double rewardEnergyPerBit;
        private @Nullable Double cpuFrequency;
        private @Nullable Double energyPerCycle;
        private double maxTransmitPower = Double.POSITIVE_INFINITY;

        private Builder() {}

        public Builder sensorId(String value) {
            sensorId = value;
            return this;
        }

        public Builder channelGain(double value) {
            channelGain = value;
            return this;
        }

        public Builder utilityWeight(double value) {
            utilityWeight = value;
            return this;
        }

        public Builder utilityScale(double value) {
            utilityScale = value;
            return this;
        }

        public Builder sensingRate(double value) {
            sensingRate = value;
            return this;
        }

        public Builder sensingEnergyPerBit(double value) {
            sensingEnergyPerBit = value;
            return this;
        }

        public Builder rewardEnergyPerBit(double value) {
            rewardEnergyPerBit = value;
            return this;
        }

        public Builder cpuFrequency(double value) {
            cpuFrequency = value;
            return this;
        }

        public Builder energyPerCycle(double value) {
            energyPerCycle = value;
            return this;
        }

        public Builder maxTransmitPower(double value) {
            maxTransmitPower = value;
            return this;
        }

        /**
         * Returns the sensor.
         *
         * @throws InvalidQuantityException if a quantity is missing or outside its range
         */
        public Sensor build() {
            return new Sensor(
                    Require.present("sensorId", sensorId),
                    Require.present("channelGain", channelGain),
                    Require.present("utilityWeight", utilityWeight),
                    utilityScale,
                    Require.present("sensingRate", sensingRate),
                    Require.present("sensingEnergyPerBit", sensingEnergyPerBit),
                    Require.present("rewardEnergyPerBit", rewardEnergyPerBit),
                    Require.present("cpuFrequency", cpuFrequency),
                    Require.present("energyPerCycle", energyPerCycle),
                    maxTransmitPower);
        }
    }
}
