package io.wpcs.dashboard;

import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.SensorAllocation;

/** The raw data that a decision, or some parts of it, has its served sensors collect. */
record Collected(long roundEnd, double bits, int served) {
    static Collected of(AllocationDecision part) {
        double bits = 0;
        int served = 0;
        for (SensorAllocation allocation : part.getAllocations()) {
            bits += allocation.getSensedBits();
            served += allocation.getSensedBits() > 0 || allocation.getBeamPower() > 0 ? 1 : 0;
        }
        return new Collected(part.getRoundEnd().toEpochMilli(), bits, served);
    }

    /** The sum if both are of one round, and else the later. */
    Collected and(Collected other) {
        if (roundEnd == other.roundEnd) {
            return new Collected(roundEnd, bits + other.bits, served + other.served);
        }
        return roundEnd > other.roundEnd ? this : other;
    }
}
