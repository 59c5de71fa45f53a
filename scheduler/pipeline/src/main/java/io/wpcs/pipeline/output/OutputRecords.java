package io.wpcs.pipeline.output;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Solution;
import io.wpcs.pipeline.feedback.Event.Refusal;
import io.wpcs.pipeline.feedback.RawRecord;
import io.wpcs.pipeline.window.RoundSummary;
import io.wpcs.schemas.AllocationDecision;
import io.wpcs.schemas.RejectedFeedback;
import io.wpcs.schemas.RewardTelemetry;
import io.wpcs.schemas.RoundSettings;
import io.wpcs.schemas.SensorAllocation;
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

    /** A solution's allocations as Avro records. */
    public static List<SensorAllocation> allocations(Solution solution) {
        List<SensorAllocation> records = new ArrayList<>(solution.allocations().size());
        for (Allocation allocation : solution.allocations()) {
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

    /** A round's telemetry; {@code decidedAt} is in epoch ms. */
    public static RewardTelemetry telemetry(RoundSummary round, Solution solution, long solveMicros, long decidedAt) {
        RewardTelemetry telemetry = new RewardTelemetry();
        telemetry.setAccessPointId(round.accessPointId());
        telemetry.setRoundStart(Instant.ofEpochMilli(round.start()));
        telemetry.setRoundEnd(Instant.ofEpochMilli(round.end()));
        telemetry.setReward(solution.reward());
        telemetry.setUpperBound(solution.upperBound());
        telemetry.setGap(solution.gap());
        telemetry.setUtility(solution.utility());
        telemetry.setEnergySpent(solution.energySpent());
        telemetry.setLambda(solution.lambda());
        telemetry.setSensors(solution.allocations().size());
        telemetry.setSelected(solution.selected());
        telemetry.setSuperseded(round.superseded());
        telemetry.setIterations(solution.iterations());
        telemetry.setWarmStart(solution.warmStarted());
        telemetry.setSolveMicros(solveMicros);
        telemetry.setClosedBy(round.closedBy());
        telemetry.setClosableAt(Instant.ofEpochMilli(round.closableAt()));
        telemetry.setDecidedAt(Instant.ofEpochMilli(decidedAt));
        telemetry.setPartition(round.partition());
        telemetry.setFirstOffset(round.firstOffset());
        telemetry.setLastOffset(round.lastOffset());
        telemetry.setSettings(settings(round));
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
                value == null ? -1 : value.length);
    }

    private static RoundSettings settings(RoundSummary round) {
        AccessPoint accessPoint = round.accessPoint();
        RoundSettings settings = new RoundSettings();
        settings.setPowerBudget(accessPoint.powerBudget());
        settings.setChargingTime(accessPoint.chargingTime());
        settings.setTaskTime(accessPoint.taskTime());
        settings.setBandwidth(accessPoint.bandwidth());
        settings.setNoisePower(accessPoint.noisePower());
        settings.setConversionEfficiency(accessPoint.conversionEfficiency());
        settings.setEnergyPrice(accessPoint.energyPrice());
        settings.setMaxCompressionRatio(accessPoint.maxCompressionRatio());
        settings.setCompressionExponent(accessPoint.compressionExponent());
        settings.setCompression(accessPoint.compression().label());
        settings.setMaxBeamPower(accessPoint.maxBeamPower() < Double.MAX_VALUE ? accessPoint.maxBeamPower() : null);
        settings.setPolicy(accessPoint.policy().label());
        settings.setFixedRatio(accessPoint.fixedRatio());
        settings.setRoundLengthMs(round.roundLengthMs());
        settings.setRoundOffsetMs(round.roundOffsetMs());
        return settings;
    }
}
