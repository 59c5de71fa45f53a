package io.wpcs.pipeline.output;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.AccessPointQuantity;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.Slot;
import io.wpcs.optimizer.Solution;
import io.wpcs.pipeline.feedback.Event.Refusal;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.settings.AppliedSettings;
import io.wpcs.pipeline.settings.Profile;
import io.wpcs.pipeline.solve.Decision;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.ChargingSlot;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.RoundSettings;
import io.wpcs.schemas.v2.SensorAllocation;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns outcomes into the records of the output topics. */
public final class OutputRecords {
    private static final int MAX_ORIGINAL_BYTES = 4096;
    private static final int MAX_DETAIL_CHARACTERS = 500;

    private OutputRecords() {}

    /** One for each sensor of the round. */
    public static List<SensorAllocation> allocations(Decision decision) {
        AccessPoint accessPoint = decision.round().summary().accessPoint();
        if (decision instanceof Decision.Solved solved) {
            return allocations(accessPoint, solved.solution().allocations());
        }
        double ratio = accessPoint.policy() == Policy.FIXED_RATIO
                ? Math.min(accessPoint.fixedRatio(), accessPoint.maxCompressionRatio())
                : 1;
        return allocations(
                accessPoint,
                ((Decision.Unsolved) decision)
                        .sensors().stream()
                                .map(sensor -> new Allocation(sensor.sensorId(), 0, 0, ratio, 0, 0, 0, 0, 0, 0))
                                .toList());
    }

    /** Allocations as Avro records. They have {@code charging} only where the access point has beams. */
    public static List<SensorAllocation> allocations(AccessPoint accessPoint, List<Allocation> allocations) {
        List<SensorAllocation> records = new ArrayList<>(allocations.size());
        for (Allocation allocation : allocations) {
            SensorAllocation record = new SensorAllocation();
            record.setSensorId(allocation.sensorId());
            record.setBeamPower(allocation.beamPower());
            record.setSensedBits(allocation.sensedBits());
            record.setCompressionRatio(allocation.compressionRatio());
            record.setSensingTime(allocation.sensingTime());
            record.setCompressionTime(allocation.compressionTime());
            record.setTransmitTime(allocation.transmitTime());
            record.setTransmitPower(allocation.transmitPower());
            record.setEnergyReward(allocation.energyReward());
            record.setPriority(allocation.priority());
            if (accessPoint.beams() > 0) {
                record.setCharging(slots(allocation.charging()));
                record.setOutOfReach(allocation.outOfReach() ? true : null);
            }
            records.add(record);
        }
        return records;
    }

    /** One part of a round's decision. */
    public static AllocationDecision decision(
            RoundSummary round, double lambda, List<SensorAllocation> allocations, int part, int parts) {
        return new AllocationDecision(
                round.accessPointId(),
                Instant.ofEpochMilli(round.start()),
                Instant.ofEpochMilli(round.end()),
                part,
                parts,
                lambda,
                allocations);
    }

    /** An unsolved round shows as no iterations, and a gap of all of its bound. */
    public static RewardTelemetry telemetry(Decision decision) {
        RoundSummary round = decision.round().summary();
        if (decision instanceof Decision.Solved solved) {
            return telemetry(round, solved.solution(), solved.solveMicros(), solved.decidedAt());
        }
        Decision.Unsolved unsolved = (Decision.Unsolved) decision;
        RewardTelemetry telemetry = telemetry(round, unsolved.sensors().size(), 0, unsolved.decidedAt());
        telemetry.setUpperBound(unsolved.upperBound());
        telemetry.setGap(telemetry.getUpperBound() > 0 ? 1 : 0);
        return telemetry;
    }

    /** A round's telemetry; {@code decidedAt} is in epoch ms. */
    public static RewardTelemetry telemetry(RoundSummary round, Solution solution, long solveMicros, long decidedAt) {
        RewardTelemetry telemetry = telemetry(round, solution.allocations().size(), solution.outOfReach(), decidedAt);
        telemetry.setReward(solution.reward());
        telemetry.setUpperBound(solution.upperBound());
        telemetry.setGap(solution.gap());
        telemetry.setUtility(solution.utility());
        telemetry.setEnergySpent(solution.energySpent());
        telemetry.setLambda(solution.lambda());
        telemetry.setSelected(solution.selected());
        telemetry.setIterations(solution.iterations());
        telemetry.setWarmStart(solution.warmStarted());
        telemetry.setSolveMicros(solveMicros);
        return telemetry;
    }

    private static RewardTelemetry telemetry(RoundSummary round, int sensors, int outOfReach, long decidedAt) {
        RewardTelemetry telemetry = new RewardTelemetry();
        telemetry.setAccessPointId(round.accessPointId());
        telemetry.setRoundStart(Instant.ofEpochMilli(round.start()));
        telemetry.setRoundEnd(Instant.ofEpochMilli(round.end()));
        telemetry.setSensors(sensors);
        telemetry.setSuperseded(round.superseded());
        telemetry.setClosedBy(round.closedBy());
        telemetry.setClosableAt(Instant.ofEpochMilli(round.closableAt()));
        telemetry.setDecidedAt(Instant.ofEpochMilli(decidedAt));
        telemetry.setPartition(round.partition());
        telemetry.setFirstOffset(round.firstOffset());
        telemetry.setLastOffset(round.lastOffset());
        telemetry.setSettings(settings(round.settings()));
        telemetry.setOutOfReach(round.accessPoint().beams() > 0 ? outOfReach : null);
        if (!round.profiles().isEmpty()) {
            telemetry.setProfiles(round.profiles().stream().map(Profile::record).toList());
        }
        return telemetry;
    }

    public static RejectedFeedback rejection(Refusal refusal, int partition) {
        RawRecord source = refusal.source();
        byte[] value = source.value();
        byte[] kept = value == null ? new byte[0] : Arrays.copyOf(value, Math.min(value.length, MAX_ORIGINAL_BYTES));
        String detail = refusal.detail();
        return new RejectedFeedback(
                refusal.accessPointId(),
                refusal.reason(),
                detail.length() > MAX_DETAIL_CHARACTERS ? detail.substring(0, MAX_DETAIL_CHARACTERS) + "..." : detail,
                partition,
                source.offset(),
                Instant.ofEpochMilli(source.logTime()),
                ByteBuffer.wrap(kept),
                value == null ? -1 : value.length,
                refusal.sensorId());
    }

    private static List<ChargingSlot> slots(List<Slot> slots) {
        List<ChargingSlot> records = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            records.add(new ChargingSlot(slot.beam(), slot.start(), slot.duration(), slot.power()));
        }
        return records;
    }

    /** What has no effect is left out, so that a round that uses nothing new fits the first released schema. */
    private static RoundSettings settings(AppliedSettings applied) {
        AccessPoint accessPoint = applied.accessPoint();
        RoundSettings settings = new RoundSettings();
        for (AccessPointQuantity quantity : AccessPointQuantity.values()) {
            double value = quantity.get(accessPoint);
            if (quantity.isSet(accessPoint) && value < Double.MAX_VALUE) {
                settings.put(quantity.key(), quantity.isWholeNumber() ? (Object) (int) value : (Object) value);
            }
        }
        settings.setFadeMarginDb(accessPoint.fadeMarginDb() > 0 ? accessPoint.fadeMarginDb() : null);
        settings.setCompression(accessPoint.compression().label());
        settings.setPolicy(accessPoint.policy().label());
        settings.setRoundLengthMs(applied.grid().lengthMs());
        settings.setRoundOffsetMs(applied.grid().offsetMs());
        settings.setDefaultProfile(applied.reports().defaultProfile());
        settings.setIgnoreExpectedSensors(applied.reports().ignoreExpectedSensors() ? true : null);
        return settings;
    }
}
