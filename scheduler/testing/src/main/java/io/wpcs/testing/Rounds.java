package io.wpcs.testing;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.Sensor;
import io.wpcs.optimizer.SensorQuantity;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.RoundGrid;
import io.wpcs.planner.SensorField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the planner's rounds of the optimizer's sensors. */
public final class Rounds {
    private Rounds() {}

    /** Of 2 s. Each sensor gives its constants itself, and a harvester is in a profile of its own, "of ID". */
    public static Round of(String accessPointId, long start, AccessPoint accessPoint, List<Sensor> sensors) {
        ReportTable reports = new ReportTable(sensors.size());
        for (Sensor sensor : sensors) {
            Map<SensorField, Double> values = new HashMap<>();
            for (SensorQuantity quantity : SensorQuantity.values()) {
                values.put(SensorField.of(quantity), quantity.get(sensor));
            }
            Harvester harvester = sensor.harvester();
            reports.put(
                    Report.of(sensor.sensorId(), null, start, values),
                    harvester == null ? null : new Profile("of " + sensor.sensorId(), Map.of(), harvester.points()));
        }
        AppliedSettings settings = new AppliedSettings(
                accessPoint,
                new RoundGrid(2000, Math.floorMod(start, 2000)),
                AppliedSettings.DEFAULT.reports(),
                null,
                null);
        return new Round(accessPointId, start, start + 2000, settings, reports);
    }
}
