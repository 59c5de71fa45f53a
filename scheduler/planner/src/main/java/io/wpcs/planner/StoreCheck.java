package io.wpcs.planner;

import static io.wpcs.planner.SensorField.CAPACITANCE;
import static io.wpcs.planner.SensorField.RESERVE;
import static io.wpcs.planner.SensorField.STORAGE;
import static io.wpcs.planner.SensorField.STORED;
import static io.wpcs.planner.SensorField.VOLTAGE;
import static io.wpcs.planner.SensorField.WAKE;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Whether a device's store, and what it says of it, make sense. Each check gives the fault, or null. */
final class StoreCheck {
    /** A reading this share of the storage outside its range is taken for noise. */
    private static final double NOISE = 0.25;

    private StoreCheck() {}

    static @Nullable String ofConstants(ToDoubleFunction<SensorField> value) {
        double floor = value.applyAsDouble(RESERVE) + value.applyAsDouble(WAKE);
        return floor >= value.applyAsDouble(STORAGE)
                ? "reserveEnergy and wakeEnergy add up to %s J, and storage is %s J, which leaves no room to wake; lower them, or raise storage"
                        .formatted((float) floor, value.applyAsDouble(STORAGE))
                : null;
    }

    static @Nullable String ofReport(ToDoubleFunction<SensorField> value) {
        double storage = value.applyAsDouble(STORAGE);
        if (Double.isNaN(storage)) {
            return "storage is missing, and horizonMs needs it; set it in the sensor's profile, in J";
        }
        double stored = value.applyAsDouble(STORED);
        double volts = value.applyAsDouble(VOLTAGE);
        if (Double.isNaN(stored) && !Double.isNaN(volts)) {
            double joules = value.applyAsDouble(CAPACITANCE) * volts * Math.abs(volts) / 2;
            if (Double.isNaN(joules)) {
                return "storeVoltage needs capacitance; set it in the sensor's profile, in F, or report storedEnergy";
            }
            if (isWild(joules, storage)) {
                return "storeVoltage is %s V, which makes %s J, but storage is %s J; report volts, or correct capacitance or storage"
                        .formatted(volts, (float) joules, storage);
            }
        }
        return isWild(stored, storage)
                ? "storedEnergy is %s J, but must be from 0 to storage, which is %s J; report joules, or correct storage"
                        .formatted(stored, storage)
                : ofConstants(value);
    }

    private static boolean isWild(double joules, double storage) {
        return joules < -NOISE * storage || joules > (1 + NOISE) * storage;
    }
}
