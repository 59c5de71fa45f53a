package io.wpcs.audit;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Optimizer;
import io.wpcs.optimizer.Sensor;
import io.wpcs.planner.Memory;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Planner;
import io.wpcs.planner.Round;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.Provenance;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.HarvesterPoint;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import io.wpcs.schemas.v3.SensorFeedback;
import io.wpcs.testing.Rounds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A round with its true outputs. They are mutable, so that a test can spoil them. */
record Solved(List<SensorFeedback> feedback, AllocationDecision decision, RewardTelemetry telemetry) {
    static final long LENGTH_MS = 2000;

    /** Two sensors that are served, and one whose channel is too weak. */
    static final List<Sensor> SENSORS = List.of(sensor("a", 1e-3), sensor("b", 2e-4), sensor("weak", 1e-12));

    static Sensor sensor(String id, double gain) {
        return new Sensor(id, gain, 0.04, 1, 5e4, 5e-12, 5e-12, 5e8, 5e-14, Double.POSITIVE_INFINITY);
    }

    static Solved of(String id, long start, AccessPoint accessPoint, List<Sensor> sensors, Optimizer optimizer) {
        Round round = Rounds.of(id, start, accessPoint, sensors);
        Plan plan = new Planner(optimizer).plan(round, Memory.NONE);
        List<SensorFeedback> reports = new ArrayList<>();
        List<DeviceProfile> profiles = new ArrayList<>();
        for (Sensor sensor : sensors) {
            SensorFeedback report = feedback(id, start + 500, sensor);
            reports.add(report);
            if (sensor.harvester() != null) {
                profiles.add(moveToProfile(report, sensor));
            }
        }
        RewardTelemetry telemetry = new OutputRecords()
                .telemetry(round, plan, Provenance.ofFile(0, ClosedBy.COMPLETE, start), 1, start + LENGTH_MS);
        telemetry.setProfiles(profiles.isEmpty() ? null : profiles);
        return new Solved(
                reports, OutputRecords.decision(round, plan, OutputRecords.allocations(round, plan), 0, 1), telemetry);
    }

    /** Makes it a short report. */
    private static DeviceProfile moveToProfile(SensorFeedback report, Sensor sensor) {
        DeviceProfile profile = new DeviceProfile();
        for (var field : profile.getSchema().getFields()) {
            if (report.hasField(field.name())) {
                profile.put(field.name(), report.get(field.name()));
                report.put(field.name(), null);
            }
        }
        profile.setName("of " + sensor.sensorId());
        profile.setHarvester(sensor.harvester().points().stream()
                .map(point -> new HarvesterPoint(point.inputDbm(), point.efficiency()))
                .toList());
        report.setProfile(profile.getName());
        return profile;
    }

    static SensorFeedback feedback(String accessPointId, long timeMs, Sensor sensor) {
        return new SensorFeedback(
                accessPointId,
                sensor.sensorId(),
                Instant.ofEpochMilli(timeMs),
                sensor.channelGain(),
                sensor.utilityWeight(),
                sensor.utilityScale(),
                sensor.sensingRate(),
                sensor.sensingEnergyPerBit(),
                sensor.rewardEnergyPerBit(),
                sensor.cpuFrequency(),
                sensor.energyPerCycle(),
                Double.isInfinite(sensor.maxTransmitPower()) ? null : sensor.maxTransmitPower(),
                null,
                null,
                null,
                sensor.radioPower() > 0 ? sensor.radioPower() : null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** Audits this round alone. */
    Report check() {
        RoundFeedback events = new RoundFeedback();
        feedback.forEach(event -> events.add(event, new ConsumerRecord<>("feedback", 0, 0, null, null)));
        ClaimedRound round =
                new ClaimedRound(telemetry, "ap", telemetry.getSettings(), new ListedProfiles().of(telemetry), 0, 0);
        Report report = new Report();
        RoundCheck check = new RoundCheck(round, List.of(decision), report);
        check.checkTotals();
        check.checkAgainst(events);
        return report;
    }

    SensorAllocation allocation(int index) {
        return decision.getAllocations().get(index);
    }
}
