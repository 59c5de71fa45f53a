package io.wpcs.schemas;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/** The Avro body of {@link AllocationDecision}, field by field, for the same reason as {@link FeedbackBody}. */
final class DecisionBody {
    private DecisionBody() {}

    static AllocationDecision read(Decoder in) throws IOException {
        AllocationDecision decision = new AllocationDecision();
        decision.setAccessPointId(in.readString());
        decision.setRoundStart(Instant.ofEpochMilli(in.readLong()));
        decision.setRoundEnd(Instant.ofEpochMilli(in.readLong()));
        decision.setPart(in.readInt());
        decision.setParts(in.readInt());
        decision.setLambda(in.readDouble());
        List<SensorAllocation> allocations = new ArrayList<>();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long i = 0; i < block; i++) {
                allocations.add(readAllocation(in));
            }
        }
        decision.setAllocations(allocations);
        return decision;
    }

    static void write(AllocationDecision decision, Encoder out) throws IOException {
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
            allocation.customEncode(out);
        }
        out.writeArrayEnd();
    }

    private static SensorAllocation readAllocation(Decoder in) throws IOException {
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
        return allocation;
    }
}
