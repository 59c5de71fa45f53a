package io.wpcs.planner;

import io.wpcs.optimizer.SensorQuantity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * A number that a report or a profile can give. Decoders, tables, file readers and messages all follow this list.
 *
 * @param index its place in {@link #ALL}, and its bit in a set of fields
 * @param key its name in records and files
 * @param byDefault what holds if it is not given; infinite for a cap, and NaN if nothing does
 * @param check returns a value that is in range, and throws an {@link IllegalArgumentException} that names the field
 */
public record SensorField(
        int index, String key, String unit, boolean required, double byDefault, DoubleUnaryOperator check) {
    private static final List<SensorField> DEFINED = new ArrayList<>();

    static {
        for (SensorQuantity quantity : SensorQuantity.values()) {
            double byDefault =
                    quantity.defaultValue().orElse(quantity.isRequired() ? Double.NaN : Double.POSITIVE_INFINITY);
            define(quantity.key(), quantity.unit(), quantity.isRequired(), byDefault, quantity::check);
        }
    }

    public static final SensorField GAIN = of(SensorQuantity.CHANNEL_GAIN);

    public static final SensorField STORAGE = positive("storage", "J");
    public static final SensorField RESERVE = loss("reserveEnergy", "J");
    public static final SensorField WAKE = loss("wakeEnergy", "J");
    public static final SensorField SLEEP = loss("sleepPower", "W");
    public static final SensorField CAPACITANCE = positive("capacitance", "F");

    /** Those that a profile may hold. */
    public static final List<SensorField> CONSTANTS = List.copyOf(DEFINED.subList(GAIN.index + 1, DEFINED.size()));

    /** Checked beside {@link #GAIN}, for which it stands. */
    public static final SensorField GAIN_DB = define("channelGainDb", "dB", false, Double.NaN, value -> value);

    // The first two are checked beside the storage.
    public static final SensorField STORED = ranged("storedEnergy", "J", Double.NaN, Double::isFinite, "finite");
    public static final SensorField VOLTAGE = ranged("storeVoltage", "V", Double.NaN, Double::isFinite, "finite");
    public static final SensorField DELIVERED = ranged(
            "deliveredBits",
            "bit",
            Double.NaN,
            value -> value >= 0 && value <= 0x1p64,
            "from 0 to 2^64: it counts up from 0, so send the counter without a sign");

    public static final List<SensorField> ALL = List.copyOf(DEFINED);

    @SuppressWarnings("EnumOrdinal") // They were defined in this order.
    public static SensorField of(SensorQuantity quantity) {
        return DEFINED.get(quantity.ordinal());
    }

    public boolean isGain() {
        return index == GAIN.index || index == GAIN_DB.index;
    }

    /** Whether only the closed loop uses it. */
    public boolean isOfLoop() {
        return index >= STORAGE.index && index != GAIN_DB.index;
    }

    public int bit() {
        return 1 << index;
    }

    private static SensorField positive(String key, String unit) {
        return ranged(key, unit, Double.NaN, value -> value >= 1e-18 && value <= 1e9, "from 1e-18 to 1e9 " + unit);
    }

    private static SensorField loss(String key, String unit) {
        return ranged(key, unit, 0, value -> value >= 0 && value <= 1e9, "from 0 to 1e9 " + unit);
    }

    private static SensorField ranged(String key, String unit, double byDefault, DoublePredicate holds, String range) {
        return define(key, unit, false, byDefault, value -> {
            if (Double.isNaN(value)) {
                throw new IllegalArgumentException(
                        key + " is not a number, or its name is misspelt; give it in " + unit + ", or leave it out");
            }
            if (!holds.test(value)) {
                throw new IllegalArgumentException(key + " is " + value + ", but must be " + range);
            }
            return value;
        });
    }

    private static SensorField define(
            String key, String unit, boolean required, double byDefault, DoubleUnaryOperator check) {
        SensorField field = new SensorField(DEFINED.size(), key, unit, required, byDefault, check);
        DEFINED.add(field);
        return field;
    }
}
