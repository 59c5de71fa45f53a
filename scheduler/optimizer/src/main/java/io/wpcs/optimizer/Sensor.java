package io.wpcs.optimizer;

import static io.wpcs.optimizer.SensorQuantity.CHANNEL_GAIN;
import static io.wpcs.optimizer.SensorQuantity.CPU_FREQUENCY;
import static io.wpcs.optimizer.SensorQuantity.ENERGY_PER_CYCLE;
import static io.wpcs.optimizer.SensorQuantity.MAX_TRANSMIT_POWER;
import static io.wpcs.optimizer.SensorQuantity.RADIO_POWER;
import static io.wpcs.optimizer.SensorQuantity.REWARD_ENERGY_PER_BIT;
import static io.wpcs.optimizer.SensorQuantity.SENSING_ENERGY_PER_BIT;
import static io.wpcs.optimizer.SensorQuantity.SENSING_RATE;
import static io.wpcs.optimizer.SensorQuantity.UTILITY_SCALE;
import static io.wpcs.optimizer.SensorQuantity.UTILITY_WEIGHT;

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
 * @param radioPower Pc, what the radio draws while transmitting, besides what it radiates, in W
 * @param harvester its curve, which needs {@link AccessPoint#beams()}; null for the paper's constant efficiency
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
        double maxTransmitPower,
        double radioPower,
        @Nullable Harvester harvester) {

    /**
     * Checks each quantity.
     *
     * @throws InvalidQuantityException if one is outside its range
     */
    public Sensor {
        if (Require.present("sensorId", sensorId).isEmpty()) {
            throw new InvalidQuantityException("sensorId", "is empty");
        }
        Checks.CHANNEL_GAIN.check(channelGain);
        Checks.UTILITY_WEIGHT.check(utilityWeight);
        Checks.UTILITY_SCALE.check(utilityScale);
        Checks.SENSING_RATE.check(sensingRate);
        Checks.SENSING_ENERGY_PER_BIT.check(sensingEnergyPerBit);
        Checks.REWARD_ENERGY_PER_BIT.check(rewardEnergyPerBit);
        Checks.CPU_FREQUENCY.check(cpuFrequency);
        Checks.ENERGY_PER_CYCLE.check(energyPerCycle);
        Checks.MAX_TRANSMIT_POWER.check(maxTransmitPower);
        Checks.RADIO_POWER.check(radioPower);
    }

    /**
     * Makes a sensor of the paper's kind: no {@code radioPower}, and no {@code harvester}.
     *
     * @throws InvalidQuantityException if a quantity is outside its range
     */
    public Sensor(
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
        this(
                sensorId,
                channelGain,
                utilityWeight,
                utilityScale,
                sensingRate,
                sensingEnergyPerBit,
                rewardEnergyPerBit,
                cpuFrequency,
                energyPerCycle,
                maxTransmitPower,
                0,
                null);
    }

    /** Starts a sensor. {@link SensorQuantity} says which quantities it must be given. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts a sensor that is a copy of this one. */
    public Builder toBuilder() {
        Builder copy = builder().sensorId(sensorId).harvester(harvester);
        for (SensorQuantity quantity : Builder.QUANTITIES) {
            copy.put(quantity, quantity.get(this));
        }
        return copy;
    }

    /** The JIT compiler folds a constant record's fields, but not an enum's, and every report passes these checks. */
    private static final class Checks {
        static final QuantityDefinition CHANNEL_GAIN = SensorQuantity.CHANNEL_GAIN.definition;
        static final QuantityDefinition UTILITY_WEIGHT = SensorQuantity.UTILITY_WEIGHT.definition;
        static final QuantityDefinition UTILITY_SCALE = SensorQuantity.UTILITY_SCALE.definition;
        static final QuantityDefinition SENSING_RATE = SensorQuantity.SENSING_RATE.definition;
        static final QuantityDefinition SENSING_ENERGY_PER_BIT = SensorQuantity.SENSING_ENERGY_PER_BIT.definition;
        static final QuantityDefinition REWARD_ENERGY_PER_BIT = SensorQuantity.REWARD_ENERGY_PER_BIT.definition;
        static final QuantityDefinition CPU_FREQUENCY = SensorQuantity.CPU_FREQUENCY.definition;
        static final QuantityDefinition ENERGY_PER_CYCLE = SensorQuantity.ENERGY_PER_CYCLE.definition;
        static final QuantityDefinition MAX_TRANSMIT_POWER = SensorQuantity.MAX_TRANSMIT_POWER.definition;
        static final QuantityDefinition RADIO_POWER = SensorQuantity.RADIO_POWER.definition;
    }

    /** Builds a {@link Sensor}, which describes the quantities. */
    @SuppressWarnings("EnumOrdinal") // The places never leave this class.
    public static final class Builder {
        private static final SensorQuantity[] QUANTITIES = SensorQuantity.values();
        private static final double[] INITIAL = QuantityDefinition.initials(QUANTITIES);

        private final double[] values = INITIAL.clone();

        /** A bit for each quantity that was given, which tells a missing value from a NaN. */
        private int given;

        private @Nullable String sensorId;
        private @Nullable Harvester harvester;

        private Builder() {}

        public Builder sensorId(String value) {
            sensorId = value;
            return this;
        }

        public Builder channelGain(double value) {
            return put(CHANNEL_GAIN, value);
        }

        public Builder utilityWeight(double value) {
            return put(UTILITY_WEIGHT, value);
        }

        public Builder utilityScale(double value) {
            return put(UTILITY_SCALE, value);
        }

        public Builder sensingRate(double value) {
            return put(SENSING_RATE, value);
        }

        public Builder sensingEnergyPerBit(double value) {
            return put(SENSING_ENERGY_PER_BIT, value);
        }

        public Builder rewardEnergyPerBit(double value) {
            return put(REWARD_ENERGY_PER_BIT, value);
        }

        public Builder cpuFrequency(double value) {
            return put(CPU_FREQUENCY, value);
        }

        public Builder energyPerCycle(double value) {
            return put(ENERGY_PER_CYCLE, value);
        }

        public Builder maxTransmitPower(double value) {
            return put(MAX_TRANSMIT_POWER, value);
        }

        public Builder radioPower(double value) {
            return put(RADIO_POWER, value);
        }

        public Builder harvester(@Nullable Harvester value) {
            harvester = value;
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
                    get(CHANNEL_GAIN),
                    get(UTILITY_WEIGHT),
                    get(UTILITY_SCALE),
                    get(SENSING_RATE),
                    get(SENSING_ENERGY_PER_BIT),
                    get(REWARD_ENERGY_PER_BIT),
                    get(CPU_FREQUENCY),
                    get(ENERGY_PER_CYCLE),
                    get(MAX_TRANSMIT_POWER),
                    get(RADIO_POWER),
                    harvester);
        }

        Builder put(SensorQuantity quantity, double value) {
            values[quantity.ordinal()] = value;
            given |= 1 << quantity.ordinal();
            return this;
        }

        private double get(SensorQuantity quantity) {
            double value = values[quantity.ordinal()];
            if (Double.isNaN(value) && (given & (1 << quantity.ordinal())) == 0) {
                throw Require.missing(quantity.key());
            }
            return value;
        }
    }
}
