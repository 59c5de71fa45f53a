package io.wpcs.app.solve;

import io.wpcs.app.files.Names;
import io.wpcs.optimizer.Sensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The quantities that a file can give for a sensor. */
enum SensorField {
    CHANNEL_GAIN("channelGain", "", Sensor.Builder::channelGain),
    CHANNEL_GAIN_DB("channelGainDb", "dB", (sensor, decibels) -> sensor.channelGain(Math.pow(10, decibels / 10))),
    UTILITY_WEIGHT("utilityWeight", "", Sensor.Builder::utilityWeight),
    UTILITY_SCALE("utilityScale", "1/bit", Sensor.Builder::utilityScale),
    SENSING_RATE("sensingRate", "bit/s", Sensor.Builder::sensingRate),
    SENSING_ENERGY_PER_BIT("sensingEnergyPerBit", "J/bit J", Sensor.Builder::sensingEnergyPerBit),
    REWARD_ENERGY_PER_BIT("rewardEnergyPerBit", "J/bit J", Sensor.Builder::rewardEnergyPerBit),
    CPU_FREQUENCY("cpuFrequency", "Hz", Sensor.Builder::cpuFrequency),
    ENERGY_PER_CYCLE("energyPerCycle", "J J/cycle", Sensor.Builder::energyPerCycle),
    MAX_TRANSMIT_POWER("maxTransmitPower", "W", Sensor.Builder::maxTransmitPower);

    static final String ID = "sensorId";

    /** The id's name and every quantity's. */
    static final List<String> NAMES = Stream.concat(
                    Stream.of(ID), Arrays.stream(values()).map(SensorField::label))
            .toList();

    private static final Map<String, SensorField> BY_FOLDED_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(field -> Names.fold(field.label), Function.identity()));

    private final String label;
    private final String units;

    @SuppressWarnings("ImmutableEnumChecker") // The setters hold no state.
    private final ObjDoubleConsumer<Sensor.Builder> setter;

    SensorField(String label, String units, ObjDoubleConsumer<Sensor.Builder> setter) {
        this.label = label;
        this.units = units;
        this.setter = setter;
    }

    /** The field of this name in any spelling, which may end with the field's own unit: "CPU frequency (Hz)". */
    static Optional<SensorField> find(String name) {
        String folded = Names.fold(name);
        return Optional.ofNullable(BY_FOLDED_NAME.get(folded))
                .or(() -> Arrays.stream(values())
                        .filter(field -> field.isNameWithUnit(folded))
                        .findFirst());
    }

    String label() {
        return label;
    }

    boolean isOptional() {
        return this == UTILITY_SCALE || this == MAX_TRANSMIT_POWER;
    }

    /** The field that this one gives a value to. */
    SensorField quantity() {
        return this == CHANNEL_GAIN_DB ? CHANNEL_GAIN : this;
    }

    void set(Sensor.Builder sensor, double value) {
        setter.accept(sensor, value);
    }

    private boolean isNameWithUnit(String folded) {
        return Arrays.stream(units.split(" "))
                .anyMatch(unit -> Names.fold(label + unit).equals(folded));
    }
}
