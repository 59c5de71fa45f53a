package io.wpcs.planner;

import io.wpcs.optimizer.SensorQuantity;
import java.util.ArrayList;
import java.util.List;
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

    /** Those that a profile may hold. */
    public static final List<SensorField> CONSTANTS = List.copyOf(DEFINED.subList(GAIN.index + 1, DEFINED.size()));

    /** Checked beside {@link #GAIN}, for which it stands. */
    public static final SensorField GAIN_DB = define("channelGainDb", "dB", false, Double.NaN, value -> value);

    public static final List<SensorField> ALL = List.copyOf(DEFINED);

    @SuppressWarnings("EnumOrdinal") // They were defined in this order.
    public static SensorField of(SensorQuantity quantity) {
        return DEFINED.get(quantity.ordinal());
    }

    public boolean isGain() {
        return index == GAIN.index || index == GAIN_DB.index;
    }

    public int bit() {
        return 1 << index;
    }

    private static SensorField define(
            String key, String unit, boolean required, double byDefault, DoubleUnaryOperator check) {
        SensorField field = new SensorField(DEFINED.size(), key, unit, required, byDefault, check);
        DEFINED.add(field);
        return field;
    }
}
