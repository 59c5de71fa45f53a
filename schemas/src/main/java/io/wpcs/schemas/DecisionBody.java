package io.wpcs.schemas;

import static io.wpcs.schemas.FeedbackBody.writePresence;

import io.wpcs.schemas.internal.BodyCursor;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.ChargingSlot;
import io.wpcs.schemas.v2.SensorAllocation;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.io.Encoder;

/** The Avro body of {@link AllocationDecision} in each version, for the same reason as {@link FeedbackBody}. */
enum DecisionBody {
    FIRST,
    SECOND;

    AllocationDecision read(byte[] value, int start) throws IOException {
        BodyCursor in = new BodyCursor(value, start);
        AllocationDecision decision = new AllocationDecision();
        decision.setAccessPointId(in.readString());
        decision.setRoundStart(Instant.ofEpochMilli(in.readLong()));
        decision.setRoundEnd(Instant.ofEpochMilli(in.readLong()));
        decision.setPart(in.readInt());
        decision.setParts(in.readInt());
        decision.setLambda(in.readDouble());
        List<SensorAllocation> allocations = new ArrayList<>();
        for (int block = in.readBlockCount(); block > 0; block = in.readBlockCount()) {
            for (int i = 0; i < block; i++) {
                allocations.add(readAllocation(in));
            }
        }
        decision.setAllocations(allocations);
        in.requireEnd();
        return decision;
    }

    void write(AllocationDecision decision, Encoder out) throws IOException {
        out.writeString(decision.getAccessPointId());
        out.writeLong(decision.getRoundStart().toEpochMilli());
        out.writeLong(decision.getRoundEnd().toEpochMilli());
        out.writeInt(decision.getPart());
        out.writeInt(decision.getParts());
        out.writeDouble(decision.getLambda());
        out.writeArrayStart();
        out.setItemCount(decision.getAllocations().size());
        for (SensorAllocation allocation : decision.getAllocations()) {
            out.startItem();
            writeAllocation(allocation, out);
        }
        out.writeArrayEnd();
    }

    private SensorAllocation readAllocation(BodyCursor in) throws IOException {
        SensorAllocation allocation = new SensorAllocation();
        allocation.setSensorId(in.readString());
        allocation.setBeamPower(in.readDouble());
        allocation.setSensedBits(in.readDouble());
        allocation.setCompressionRatio(in.readDouble());
        allocation.setSensingTime(in.readDouble());
        allocation.setCompressionTime(in.readDouble());
        allocation.setTransmitTime(in.readDouble());
        allocation.setTransmitPower(in.readDouble());
        allocation.setEnergyReward(in.readDouble());
        allocation.setPriority(in.readDouble());
        if (this == SECOND) {
            allocation.setCharging(in.readPresence() ? readSlots(in) : null);
            allocation.setOutOfReach(in.readPresence() ? in.readBoolean() : null);
        }
        return allocation;
    }

    private void writeAllocation(SensorAllocation allocation, Encoder out) throws IOException {
        out.writeString(allocation.getSensorId());
        out.writeDouble(allocation.getBeamPower());
        out.writeDouble(allocation.getSensedBits());
        out.writeDouble(allocation.getCompressionRatio());
        out.writeDouble(allocation.getSensingTime());
        out.writeDouble(allocation.getCompressionTime());
        out.writeDouble(allocation.getTransmitTime());
        out.writeDouble(allocation.getTransmitPower());
        out.writeDouble(allocation.getEnergyReward());
        out.writeDouble(allocation.getPriority());
        if (this == SECOND) {
            if (writePresence(allocation.getCharging(), out)) {
                writeSlots(allocation.getCharging(), out);
            }
            if (writePresence(allocation.getOutOfReach(), out)) {
                out.writeBoolean(allocation.getOutOfReach());
            }
        }
    }

    private static List<ChargingSlot> readSlots(BodyCursor in) throws IOException {
        List<ChargingSlot> slots = new ArrayList<>(0);
        for (int block = in.readBlockCount(); block > 0; block = in.readBlockCount()) {
            for (int i = 0; i < block; i++) {
                slots.add(new ChargingSlot(in.readInt(), in.readDouble(), in.readDouble(), in.readDouble()));
            }
        }
        return slots;
    }

    private static void writeSlots(List<ChargingSlot> slots, Encoder out) throws IOException {
        out.writeArrayStart();
        out.setItemCount(slots.size());
        for (ChargingSlot slot : slots) {
            out.startItem();
            slot.customEncode(out);
        }
        out.writeArrayEnd();
    }
}
