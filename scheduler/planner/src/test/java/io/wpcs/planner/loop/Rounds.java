package io.wpcs.planner.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.optimizer.Optimizer;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Report;
import io.wpcs.planner.ReportTable;
import io.wpcs.planner.Round;
import io.wpcs.planner.SensorField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plans one access point's rounds of 2 s, one after another. */
final class Rounds {
    static final Map<String, Object> SETTINGS = Map.of(
            "powerBudget",
            3.0,
            "beams",
            1,
            "noisePower",
            4e-16,
            "horizonMs",
            60_000L,
            "minSlotTime",
            0.01,
            "leadMs",
            0L);
    static final Map<String, Double> TAG = Map.of(
            "utilityWeight",
            0.02,
            "sensingRate",
            1e3,
            "sensingEnergyPerBit",
            5e-9,
            "rewardEnergyPerBit",
            1e-10,
            "cpuFrequency",
            2e6,
            "energyPerCycle",
            1e-10,
            "storage",
            2.6e-5,
            "reserveEnergy",
            1.3e-5,
            "wakeEnergy",
            2e-6,
            "sleepPower",
            1e-7);

    private final Planner planner = new Planner(Optimizer.alternating());
    AppliedSettings settings = AppliedSettings.of(SETTINGS);
    Profile profile = new Profile("tag", TAG, null);
    Memory memory = Memory.NONE;
    long start = 1_750_000_000_000L;

    /** At the start of the next round. NaN is a field that is not given. */
    Report report(String id, double gain, double stored, double delivered) {
        Map<SensorField, Double> values = new HashMap<>(
                Map.of(SensorField.GAIN, gain, SensorField.STORED, stored, SensorField.DELIVERED, delivered));
        values.values().removeIf(value -> value.isNaN());
        return Report.of(id, profile.name(), start, values);
    }

    Plan plan(Report... reports) {
        return plan(List.of(reports));
    }

    Plan plan(List<Report> reports) {
        ReportTable table = new ReportTable(reports.size());
        reports.forEach(report -> table.put(report, profile));
        long end = start + settings.grid().lengthMs();
        Plan plan = planner.plan(new Round("ap", start, end, settings, table), memory);
        assertThat(plan.failure()).isNull();
        start = end;
        memory = plan.memory();
        return plan;
    }

    SensorMemories.Estimate estimate(String id) {
        return memory.sensors().estimates(List.of(id)).get(id);
    }
}
