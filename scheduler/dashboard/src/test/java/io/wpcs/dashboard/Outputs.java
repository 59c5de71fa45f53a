package io.wpcs.dashboard;

import io.wpcs.dashboard.follow.Subscriptions;
import io.wpcs.schemas.ClosedBy;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.HarvesterPoint;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A scheduler's output records, with round numbers that a test can add up. */
final class Outputs {
    static final long ROUND_MS = 2000;
    static final double LAMBDA = 4;
    /** An hour ago: old, but not so old that the broker would delete it. */
    static final long PAST = (System.currentTimeMillis() / ROUND_MS - 1800) * ROUND_MS;

    private Outputs() {}

    /** 3 of 4 sensors served with 0.08 of 0.1 J, decided 30 ms after it could close. */
    static RewardTelemetry telemetry(String id, long roundEnd, double reward) {
        return RewardTelemetry.newBuilder()
                .setAccessPointId(id)
                .setRoundStart(Instant.ofEpochMilli(roundEnd - ROUND_MS))
                .setRoundEnd(Instant.ofEpochMilli(roundEnd))
                .setReward(reward)
                .setUpperBound(reward)
                .setGap(2e-8)
                .setUtility(reward)
                .setEnergySpent(0.08)
                .setLambda(LAMBDA)
                .setSensors(4)
                .setSelected(3)
                .setSuperseded(0)
                .setIterations(5)
                .setWarmStart(true)
                .setSolveMicros(40)
                .setClosedBy(ClosedBy.DEADLINE)
                .setClosableAt(Instant.ofEpochMilli(roundEnd + 200))
                .setDecidedAt(Instant.ofEpochMilli(roundEnd + 230))
                .setPartition(0)
                .setFirstOffset(0)
                .setLastOffset(3)
                .setSettings(new RoundSettings(
                        0.05,
                        2.0,
                        1.0,
                        1e4,
                        1e-9,
                        0.5,
                        0.6,
                        3.0,
                        4.0,
                        "lossless",
                        null,
                        "optimal",
                        1.5,
                        ROUND_MS,
                        0L,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null))
                .build();
    }

    /** A round on which the optimizer failed. */
    static RewardTelemetry unsolved(String id, long roundEnd) {
        RewardTelemetry round = telemetry(id, roundEnd, 0);
        round.setIterations(0);
        round.setSelected(0);
        round.setGap(1);
        return round;
    }

    /** One of its 4 sensors is out of reach, and all are of the profile {@code band}. */
    static RewardTelemetry withBeams(String id, long roundEnd, int beams) {
        RewardTelemetry round = telemetry(id, roundEnd, 1);
        round.getSettings().setBeams(beams);
        round.setOutOfReach(1);
        round.setProfiles(List.of(DeviceProfile.newBuilder()
                .setName("band")
                .setHarvester(List.of(new HarvesterPoint(-12.0, 0.08), new HarvesterPoint(3.0, 0.63)))
                .build()));
        return round;
    }

    /** Of 4 sensors of the profile {@code band}, 1 wakes, 2 charge and 1 is dead. Their stores hold 1 mJ, at 2 V. */
    static RewardTelemetry inLoop(String id, long roundEnd) {
        RewardTelemetry round = withBeams(id, roundEnd, 1);
        round.getSettings().setHorizonMs(60_000L);
        round.getSettings().setChargingTime(1);
        round.setOutOfReach(0);
        round.setSelected(1);
        round.setPlannedBits(3e4);
        round.setDeliveredBits(2e4);
        round.setDeliveredReward(0.75);
        round.setWaking(1);
        round.setCharging(2);
        round.setDead(1);
        round.setRemembered(5);
        DeviceProfile band = round.getProfiles().get(0);
        Map.of(
                        "utilityWeight",
                        0.02,
                        "sensingRate",
                        1e5,
                        "sensingEnergyPerBit",
                        2e-9,
                        "rewardEnergyPerBit",
                        1e-10,
                        "cpuFrequency",
                        2e6,
                        "energyPerCycle",
                        2e-10,
                        "storage",
                        1e-3,
                        "reserveEnergy",
                        2e-4,
                        "capacitance",
                        5e-4)
                .forEach(band::put);
        return round;
    }

    static AllocationDecision part(String id, long roundEnd, int part, int parts, List<SensorAllocation> allocations) {
        Instant end = Instant.ofEpochMilli(roundEnd);
        return new AllocationDecision(id, end.minusMillis(ROUND_MS), end, part, parts, LAMBDA, allocations, null, null);
    }

    /** Served with 20 mW, for 500, 200 and 300 ms, if its priority is above {@link #LAMBDA}. */
    static SensorAllocation sensor(String id, double priority) {
        return priority > LAMBDA
                ? new SensorAllocation(id, 0.02, 3e4, 1.5, 0.5, 0.2, 0.3, 1e-5, 1e-7, priority, null, null, null)
                : new SensorAllocation(id, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, priority, null, null, null);
    }

    static SensorAllocation charged(String id, double priority, ChargingSlot... slots) {
        SensorAllocation sensor = sensor(id, priority);
        sensor.setCharging(List.of(slots));
        return sensor;
    }

    static SensorAllocation outOfReach(String id) {
        SensorAllocation sensor = charged(id, -0.6);
        sensor.setOutOfReach(true);
        return sensor;
    }

    static RejectedFeedback rejection(String accessPoint, String sensor, String detail) {
        RejectedFeedback rejection = rejection(RejectionReason.INVALID, detail, PAST);
        rejection.setAccessPointId(accessPoint);
        rejection.setSensorId(sensor);
        return rejection;
    }

    static RejectedFeedback rejection(RejectionReason reason, String detail, long logTime) {
        return new RejectedFeedback(
                null, reason, detail, 0, 0L, Instant.ofEpochMilli(logTime), ByteBuffer.allocate(0), 0, null, null);
    }

    static <T> Subscriptions.Entry<T> entry(T value) {
        return new Subscriptions.Entry<>(value, 0, false);
    }
}
