package io.wpcs.planner;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The reports of one access point from {@code start} up to {@code end}, in epoch ms, and what they are planned under. */
public record Round(String accessPointId, long start, long end, AppliedSettings settings, ReportTable reports) {
    public AccessPoint accessPoint() {
        return settings.accessPoint();
    }

    /** When the round's plan starts to charge, in epoch ms. */
    public long startAt() {
        return end + settings.leadMs();
    }

    /** The same round with a budget of 0, as while its beams are off. */
    public Round unpowered() {
        return new Round(accessPointId, start, end, settings.with(Map.of("powerBudget", 0.0)), reports);
    }

    /** The reports as the optimizer takes them, in their order. */
    public List<Sensor> sensors() {
        List<Sensor> sensors = new ArrayList<>(reports.size());
        double[] values = new double[SensorField.ALL.size()];
        for (int row = 0; row < reports.size(); row++) {
            reports.read(row, values);
            // The first fields are the optimizer's quantities, in the order of its constructor.
            sensors.add(new Sensor(
                    reports.sensorId(row),
                    values[0],
                    values[1],
                    values[2],
                    values[3],
                    values[4],
                    values[5],
                    values[6],
                    values[7],
                    values[8],
                    values[9],
                    reports.profile(row).harvester()));
        }
        return sensors;
    }
}
