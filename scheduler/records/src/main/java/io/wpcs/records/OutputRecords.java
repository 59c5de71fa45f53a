package io.wpcs.records;

import static java.util.Objects.requireNonNullElse;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.planner.Delivery;
import io.wpcs.planner.Plan;
import io.wpcs.planner.Profile;
import io.wpcs.planner.Round;
import io.wpcs.records.Event.Refusal;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.DeviceProfile;
import io.wpcs.schemas.v3.RejectedFeedback;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import io.wpcs.schemas.v3.SensorAllocation;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Turns plans and refusals into the records of the output topics, and allocations back. For one thread. */
public final class OutputRecords {
    private static final int MAX_ORIGINAL_BYTES = 4096;
    private static final int MAX_DETAIL_CHARACTERS = 500;

    // Many rounds share their settings and profiles, so each one's record is made once.
    private final Map<AppliedSettings, RoundSettings> settings = new WeakHashMap<>();
    private final Map<Profile, DeviceProfile> profiles = new WeakHashMap<>();

    /** They have {@code charging} only where the access point has beams. */
    public static List<SensorAllocation> allocations(Round round, Plan plan) {
        List<SensorAllocation> records = new ArrayList<>(plan.allocations().size());
        for (Allocation allocation : plan.allocations()) {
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
            if (round.accessPoint().beams() > 0) {
                record.setCharging(slots(allocation.charging()));
                record.setOutOfReach(allocation.outOfReach() ? true : null);
            }
            if (plan.delivery() != null) {
                record.setStoredEnergy(plan.delivery().stores().get(records.size()));
            }
            records.add(record);
        }
        return records;
    }

    public static Allocation allocation(SensorAllocation record) {
        List<Slot> slots = new ArrayList<>(0);
        for (ChargingSlot slot : requireNonNullElse(record.getCharging(), List.<ChargingSlot>of())) {
            slots.add(new Slot(slot.getBeam(), slot.getStart(), slot.getDuration(), slot.getPower()));
        }
        return new Allocation(
                record.getSensorId(),
                record.getBeamPower(),
                record.getSensedBits(),
                record.getCompressionRatio(),
                record.getSensingTime(),
                record.getCompressionTime(),
                record.getTransmitTime(),
                record.getTransmitPower(),
                record.getEnergyReward(),
                record.getPriority(),
                slots,
                Boolean.TRUE.equals(record.getOutOfReach()));
    }

    /** One part of a round's decision. */
    public static AllocationDecision decision(
            Round round, Plan plan, List<SensorAllocation> allocations, int part, int parts) {
        boolean timed = round.settings().tellsStart();
        return new AllocationDecision(
                round.accessPointId(),
                Instant.ofEpochMilli(round.start()),
                Instant.ofEpochMilli(round.end()),
                part,
                parts,
                plan.lambda(),
                allocations,
                timed ? Instant.ofEpochMilli(round.startAt()) : null,
                timed ? round.accessPoint().chargingTime() : null);
    }

    /** The record shares its settings and profiles with others. {@code decidedAt} is in epoch ms. */
    public RewardTelemetry telemetry(Round round, Plan plan, Provenance from, long solveMicros, long decidedAt) {
        RewardTelemetry telemetry = new RewardTelemetry();
        telemetry.setAccessPointId(round.accessPointId());
        telemetry.setRoundStart(Instant.ofEpochMilli(round.start()));
        telemetry.setRoundEnd(Instant.ofEpochMilli(round.end()));
        telemetry.setSensors(round.reports().size());
        telemetry.setSettings(settings.computeIfAbsent(round.settings(), SettingsRecords::of));
        List<DeviceProfile> used = new ArrayList<>(0);
        round.reports().profiles().used().forEach(one -> used.add(profiles.computeIfAbsent(one, SettingsRecords::of)));
        telemetry.setProfiles(used.isEmpty() ? null : used);

        telemetry.setReward(plan.reward());
        telemetry.setUpperBound(plan.upperBound());
        telemetry.setGap(plan.gap());
        telemetry.setUtility(plan.utility());
        telemetry.setEnergySpent(plan.energySpent());
        telemetry.setLambda(plan.lambda());
        telemetry.setSelected(plan.selected());
        telemetry.setOutOfReach(round.accessPoint().beams() > 0 ? plan.outOfReach() : null);
        telemetry.setIterations(plan.iterations());
        telemetry.setWarmStart(plan.warmStarted());

        if (plan.delivery() != null) {
            addDelivery(plan.delivery(), telemetry);
        }

        telemetry.setSuperseded(from.superseded());
        telemetry.setClosedBy(from.closedBy());
        telemetry.setClosableAt(Instant.ofEpochMilli(from.closableAt()));
        telemetry.setPartition(from.partition());
        telemetry.setFirstOffset(from.firstOffset());
        telemetry.setLastOffset(from.lastOffset());
        telemetry.setSolveMicros(solveMicros);
        telemetry.setDecidedAt(Instant.ofEpochMilli(decidedAt));
        return telemetry;
    }

    public static RejectedFeedback rejection(Refusal refusal, int partition) {
        RawRecord source = refusal.source();
        byte[] value = source.value();
        Event.Part part = refusal.part();
        int from = part == null ? 0 : part.from();
        byte[] kept = value == null
                ? new byte[0]
                : Arrays.copyOfRange(
                        value, from, Math.min(part == null ? value.length : part.to(), from + MAX_ORIGINAL_BYTES));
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
                refusal.sensorId(),
                part == null ? null : part.index());
    }

    private static void addDelivery(Delivery delivery, RewardTelemetry telemetry) {
        telemetry.setPlannedBits(delivery.plannedBits());
        telemetry.setDeliveredBits(Double.isNaN(delivery.deliveredBits()) ? null : delivery.deliveredBits());
        telemetry.setDeliveredReward(delivery.deliveredReward());
        telemetry.setDead(delivery.dead());
        telemetry.setCharging(delivery.charging());
        telemetry.setWaking(delivery.waking());
        telemetry.setRemembered(delivery.remembered());
        telemetry.setMemoryLost(delivery.memoryLost() ? true : null);
    }

    private static List<ChargingSlot> slots(List<Slot> slots) {
        List<ChargingSlot> records = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            records.add(new ChargingSlot(slot.beam(), slot.start(), slot.duration(), slot.power()));
        }
        return records;
    }
}
