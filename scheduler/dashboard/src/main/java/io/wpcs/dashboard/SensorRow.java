package io.wpcs.dashboard;

import io.wpcs.schemas.v2.SensorAllocation;

/** One sensor's allocation, in the units of {@link SensorAllocation}. */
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
        double transmitPower) {
    enum Verdict {
        SERVED,
        /** Its priority is positive, so a larger budget would serve it. */
        OUTBID,
        /** Its priority is not positive: no budget would serve it. */
        UNPROFITABLE
    }

    boolean wasServed() {
        return verdict == Verdict.SERVED;
    }

    static SensorRow of(SensorAllocation allocation) {
        Verdict ifLeftOut = allocation.getPriority() > 0 ? Verdict.OUTBID : Verdict.UNPROFITABLE;
        return new SensorRow(
                allocation.getSensorId(),
                allocation.getBeamPower() > 0 ? Verdict.SERVED : ifLeftOut,
                allocation.getPriority(),
                allocation.getBeamPower(),
                allocation.getSensedBits(),
                allocation.getCompressionRatio(),
                allocation.getSensingTime(),
                allocation.getCompressionTime(),
                allocation.getTransmitTime(),
                allocation.getTransmitPower());
    }
}
