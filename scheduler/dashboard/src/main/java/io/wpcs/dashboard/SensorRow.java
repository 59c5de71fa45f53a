package io.wpcs.dashboard;

import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;

/**
 * One sensor's allocation, in the units of {@link SensorAllocation}.
 *
 * @param slots none if it is left out, or its access point has no beams
 */
record SensorRow(
        String id,
        Verdict verdict,
        double priority,
        double beamPower,
        double sensedBits,
        double compressionRatio,
        double sensingTime,
        double compressionTime,
        double transmitTime,
        double transmitPower,
        List<Slot> slots) {
    enum Verdict {
        SERVED,
        /** Its priority is positive, so a larger budget would serve it. */
        OUTBID,
        /** Its priority is not positive: no budget would serve it. */
        UNPROFITABLE,
        /** No power of a beam turns its harvester on. */
        OUT_OF_REACH,
        /** The optimizer failed on its round. */
        UNSOLVED
    }

    /** A {@link ChargingSlot}. */
    record Slot(int beam, double start, double duration, double power) {
        static Slot of(ChargingSlot slot) {
            return new Slot(slot.getBeam(), slot.getStart(), slot.getDuration(), slot.getPower());
        }
    }

    boolean wasServed() {
        return verdict == Verdict.SERVED;
    }

    double chargedFor() {
        return slots.stream().mapToDouble(Slot::duration).sum();
    }

    static SensorRow of(SensorAllocation allocation, boolean unsolved) {
        List<ChargingSlot> charging = allocation.getCharging();
        return new SensorRow(
                allocation.getSensorId(),
                unsolved ? Verdict.UNSOLVED : verdictOf(allocation),
                allocation.getPriority(),
                allocation.getBeamPower(),
                allocation.getSensedBits(),
                allocation.getCompressionRatio(),
                allocation.getSensingTime(),
                allocation.getCompressionTime(),
                allocation.getTransmitTime(),
                allocation.getTransmitPower(),
                charging == null
                        ? List.of()
                        : List.copyOf(charging.stream().map(Slot::of).toList()));
    }

    private static Verdict verdictOf(SensorAllocation allocation) {
        if (allocation.getBeamPower() > 0) {
            return Verdict.SERVED;
        }
        if (Boolean.TRUE.equals(allocation.getOutOfReach())) {
            return Verdict.OUT_OF_REACH;
        }
        return allocation.getPriority() > 0 ? Verdict.OUTBID : Verdict.UNPROFITABLE;
    }
}
