package io.wpcs.planner.loop;

import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.SensorField;

/** One report with its profile's constants, in SI units. It is filled anew for each sensor. */
final class Device {
    private static final int WEIGHT =
            SensorField.of(SensorQuantity.UTILITY_WEIGHT).index();
    private static final int SCALE =
            SensorField.of(SensorQuantity.UTILITY_SCALE).index();
    private static final int SENSING_RATE =
            SensorField.of(SensorQuantity.SENSING_RATE).index();
    private static final int SENSING_ENERGY =
            SensorField.of(SensorQuantity.SENSING_ENERGY_PER_BIT).index();
    private static final int REWARD_ENERGY =
            SensorField.of(SensorQuantity.REWARD_ENERGY_PER_BIT).index();
    private static final int FREQUENCY =
            SensorField.of(SensorQuantity.CPU_FREQUENCY).index();
    private static final int CYCLE_ENERGY =
            SensorField.of(SensorQuantity.ENERGY_PER_CYCLE).index();
    private static final int UPLINK_CAP =
            SensorField.of(SensorQuantity.MAX_TRANSMIT_POWER).index();
    private static final int RADIO = SensorField.of(SensorQuantity.RADIO_POWER).index();

    /** Weaker channels carry nothing, and would overflow. */
    private static final double LEAST_GAIN = 1e-30;

    private static final double NO_CAP = 1e30;

    long timestamp;
    double gain;
    double weight;
    double scale;
    double sensingRate;
    double sensingEnergy;
    double rewardEnergy;
    double frequency;
    double cycleEnergy;
    double uplinkCap;
    double radio;
    double storage;
    double reserve;
    double wake;
    double sleep;

    /** What the store holds; NaN if the report does not say. */
    double reading;

    /** NaN if the report has none. */
    double counter;

    private final double[] values = new double[SensorField.ALL.size()];

    void load(ReportTable reports, int row, Site site) {
        reports.read(row, values);
        timestamp = reports.timestamp(row);
        // As a float, it does not matter how a machine rounds when it converts from dB.
        gain = Math.max(LEAST_GAIN, (float) values[SensorField.GAIN.index()] * site.fade);
        weight = values[WEIGHT];
        scale = values[SCALE];
        sensingRate = values[SENSING_RATE];
        sensingEnergy = values[SENSING_ENERGY];
        rewardEnergy = values[REWARD_ENERGY];
        frequency = values[FREQUENCY];
        cycleEnergy = values[CYCLE_ENERGY];
        uplinkCap = Math.min(values[UPLINK_CAP], NO_CAP);
        radio = values[RADIO];
        storage = values[SensorField.STORAGE.index()];
        reserve = values[SensorField.RESERVE.index()];
        wake = values[SensorField.WAKE.index()];
        sleep = values[SensorField.SLEEP.index()];
        counter = values[SensorField.DELIVERED.index()];
        double stored = values[SensorField.STORED.index()];
        double volts = Math.max(0, values[SensorField.VOLTAGE.index()]);
        double given = Double.isNaN(stored) ? values[SensorField.CAPACITANCE.index()] * volts * volts / 2 : stored;
        reading = Math.max(0, Math.min(given, storage));
    }

    /** What the store must hold for a task to start. */
    double floor() {
        return reserve + wake;
    }
}
