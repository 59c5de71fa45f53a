package io.wpcs.records;

import io.wpcs.planner.ReportTable;
import io.wpcs.planner.SensorField;
import org.jspecify.annotations.Nullable;

/**
 * What a closed-loop report says of its device's store, in J, and of the data that have arrived.
 *
 * @param storedEnergy reported as such or as a voltage, and brought into its range; null if neither was
 * @param counter its {@code deliveredBits}; null if it has none
 * @param channelGainDb null if there was no signal
 */
public record StoreReading(
        @Nullable Double storedEnergy,
        double storage,
        double reserveEnergy,
        @Nullable Double counter,
        @Nullable Double channelGainDb) {
    public static StoreReading of(ReportTable reports, int row) {
        double[] values = new double[SensorField.ALL.size()];
        reports.read(row, values);
        double storage = values[SensorField.STORAGE.index()];
        double stored = values[SensorField.STORED.index()];
        if (Double.isNaN(stored)) {
            double volts = Math.max(0, values[SensorField.VOLTAGE.index()]);
            stored = values[SensorField.CAPACITANCE.index()] * volts * volts / 2;
        }
        double counter = values[SensorField.DELIVERED.index()];
        double gain = values[SensorField.GAIN.index()];
        return new StoreReading(
                Double.isNaN(stored) ? null : Math.max(0, Math.min(storage, stored)),
                storage,
                values[SensorField.RESERVE.index()],
                Double.isNaN(counter) ? null : counter,
                gain > 0 ? 10 * Math.log10(gain) : null);
    }

    /** The bits that arrived after an earlier report of the sensor; null unless both have a counter. */
    public @Nullable Double deliveredSince(@Nullable StoreReading earlier) {
        if (counter == null || earlier == null || earlier.counter == null) {
            return null;
        }
        return counter < earlier.counter ? counter : counter - earlier.counter;
    }
}
