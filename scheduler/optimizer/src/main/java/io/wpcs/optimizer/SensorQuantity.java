package io.wpcs.optimizer;

import static io.wpcs.optimizer.QuantityDefinition.defaulted;
import static io.wpcs.optimizer.QuantityDefinition.optional;
import static io.wpcs.optimizer.QuantityDefinition.required;

import io.wpcs.optimizer.internal.Range;
import java.util.Optional;

/** The numbers that describe a {@link Sensor}. */
@SuppressWarnings("ImmutableEnumChecker") // A definition is a record of immutable values.
public enum SensorQuantity implements Quantity {
    CHANNEL_GAIN(required(
            "channelGain", "h", "", Range.from(0, 1), "share of the power that crosses the channel, either way")),
    UTILITY_WEIGHT(
            required("utilityWeight", "a", "", Range.from(0, 1e12), "weight of the sensor's data in the reward")),
    UTILITY_SCALE(defaulted(
            "utilityScale", "b", "1/bit", Range.from(0, 1e12), 1, "scale of the data in the utility, in 1/bit")),
    SENSING_RATE(required("sensingRate", "s", "bit/s", Range.from(1e-6, 1e15), "speed of sensing, in bit/s")),
    SENSING_ENERGY_PER_BIT(
            required("sensingEnergyPerBit", "qs", "J/bit", Range.from(0, 1e3), "energy to sense a bit, in J")),
    REWARD_ENERGY_PER_BIT(required(
            "rewardEnergyPerBit",
            "qr",
            "J/bit",
            Range.from(0, 1e3),
            "energy that the sensor keeps for each bit, in J")),
    CPU_FREQUENCY(required("cpuFrequency", "f", "Hz", Range.from(1e-3, 1e15), "speed of the processor, in Hz")),
    ENERGY_PER_CYCLE(required("energyPerCycle", "qc", "J", Range.from(0, 1e3), "energy of one processor cycle, in J")),
    MAX_TRANSMIT_POWER(optional(
            "maxTransmitPower",
            "",
            "W",
            Range.atLeast(0),
            Double.POSITIVE_INFINITY,
            "Cap on the uplink, in W; no cap if unset")),
    RADIO_POWER(defaulted(
            "radioPower",
            "Pc",
            "W",
            Range.from(0, 1e3),
            0,
            "power that the radio draws while transmitting, besides what it radiates, in W"));

    final QuantityDefinition definition;

    SensorQuantity(QuantityDefinition definition) {
        this.definition = definition;
    }

    /** Returns the quantity with exactly this {@link #key()}. */
    public static Optional<SensorQuantity> find(String key) {
        return QuantityDefinition.find(values(), key);
    }

    /** Returns the value. A cap that is not set is infinite. */
    public double get(Sensor sensor) {
        return switch (this) {
            case CHANNEL_GAIN -> sensor.channelGain();
            case UTILITY_WEIGHT -> sensor.utilityWeight();
            case UTILITY_SCALE -> sensor.utilityScale();
            case SENSING_RATE -> sensor.sensingRate();
            case SENSING_ENERGY_PER_BIT -> sensor.sensingEnergyPerBit();
            case REWARD_ENERGY_PER_BIT -> sensor.rewardEnergyPerBit();
            case CPU_FREQUENCY -> sensor.cpuFrequency();
            case ENERGY_PER_CYCLE -> sensor.energyPerCycle();
            case MAX_TRANSMIT_POWER -> sensor.maxTransmitPower();
            case RADIO_POWER -> sensor.radioPower();
        };
    }

    /** Returns false if the quantity has no default and was not given, and so has no effect. */
    public boolean isSet(Sensor sensor) {
        return definition.isSet(get(sensor));
    }

    /**
     * Checks the value, and gives it to the builder.
     *
     * @throws InvalidQuantityException if it is outside the range
     */
    public void set(Sensor.Builder builder, double value) {
        builder.put(this, definition.check(value));
    }
}
