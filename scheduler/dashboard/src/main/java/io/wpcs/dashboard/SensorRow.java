package io.wpcs.dashboard;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.wpcs.records.StoreReading;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.SensorAllocation;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's allocation, in the units of {@link SensorAllocation}.
 *
 * @param priority 0 in the closed loop, whose decisions list too few sensors to rank them
 * @param slots none if it is left out, or its access point has no beams
 * @param store null outside the closed loop, and if its report was not read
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
        List<Slot> slots,
        @JsonUnwrapped @Nullable Store store) {
    enum Verdict {
        SERVED,
        /** Its priority is positive, so a larger budget would serve it. */
        OUTBID,
        /** Its priority is not positive: no budget would serve it. */
        UNPROFITABLE,
        /** No power of a beam turns its harvester on. */
        OUT_OF_REACH,
        /** Its round had no power, since its beams were off or its budget 0. */
        NO_BUDGET,
        /** The optimizer failed on its round. */
        UNSOLVED,
        /** In the closed loop, it has a task. */
        WAKING,
        /** In the closed loop, it has a slot and no task. */
        CHARGING,
        /** In the closed loop, it has neither. */
        ASLEEP
    }

    /**
     * Its store at its report, in J, its signal, and the bits that have arrived since its report before.
     *
     * @param estimated whether {@code storedEnergy} is the planner's belief, since the sensor reports none
     */
    record Store(
            @Nullable Double storedEnergy,
            boolean estimated,
            double storage,
            double reserveEnergy,
            boolean dead,
            @Nullable Double deliveredBits,
            @Nullable Double channelGainDb) {
        static Store of(StoreReading now, @Nullable StoreReading before, @Nullable Double believed) {
            Double stored = now.storedEnergy() == null ? believed : now.storedEnergy();
            return new Store(
                    stored,
                    now.storedEnergy() == null && believed != null,
                    now.storage(),
                    now.reserveEnergy(),
                    stored != null && stored < now.reserveEnergy(),
                    now.deliveredSince(before),
                    now.channelGainDb());
        }
    }

    /** A {@link ChargingSlot}. */
    record Slot(int beam, double start, double duration, double power) {
        static Slot of(ChargingSlot slot) {
            return new Slot(slot.getBeam(), slot.getStart(), slot.getDuration(), slot.getPower());
        }
    }

    boolean wasServed() {
        return verdict == Verdict.SERVED || verdict == Verdict.WAKING;
    }

    boolean isDead() {
        return store != null && store.dead();
    }

    /** For sorting: −1 if it is unknown. */
    double shareStored() {
        return store == null || store.storedEnergy() == null ? -1 : store.storedEnergy() / store.storage();
    }

    /** For sorting: −1 if it is unknown. */
    double delivered() {
        return store == null || store.deliveredBits() == null ? -1 : store.deliveredBits();
    }

    /** For sorting: the lowest if it is unknown. */
    double signal() {
        return Objects.requireNonNullElse(store == null ? null : store.channelGainDb(), Double.NEGATIVE_INFINITY);
    }

    double chargedFor() {
        return slots.stream().mapToDouble(Slot::duration).sum();
    }

    /** {@code forAll} is its round's {@link RoundFigures#verdictForAll}. */
    static SensorRow of(SensorAllocation allocation, @Nullable Verdict forAll) {
        return of(allocation, forAll != null ? forAll : verdictOf(allocation), allocation.getPriority(), null);
    }

    /** In a closed-loop round, from what is known of its allocation, its report and its report before. */
    static SensorRow inLoop(
            String id,
            @Nullable SensorAllocation listed,
            @Nullable StoreReading now,
            @Nullable StoreReading before,
            boolean unsolved) {
        Store store = now == null ? null : Store.of(now, before, listed == null ? null : listed.getStoredEnergy());
        if (listed == null) {
            return new SensorRow(
                    id, unsolved ? Verdict.UNSOLVED : Verdict.ASLEEP, 0, 0, 0, 1, 0, 0, 0, 0, List.of(), store);
        }
        Verdict idle = listed.getBeamPower() > 0 ? Verdict.CHARGING : Verdict.ASLEEP;
        return of(listed, unsolved ? Verdict.UNSOLVED : listed.getSensedBits() > 0 ? Verdict.WAKING : idle, 0, store);
    }

    private static SensorRow of(SensorAllocation allocation, Verdict verdict, double priority, @Nullable Store store) {
        List<ChargingSlot> charging = allocation.getCharging();
        return new SensorRow(
                allocation.getSensorId(),
                verdict,
                priority,
                allocation.getBeamPower(),
                allocation.getSensedBits(),
                allocation.getCompressionRatio(),
                allocation.getSensingTime(),
                allocation.getCompressionTime(),
                allocation.getTransmitTime(),
                allocation.getTransmitPower(),
                charging == null
                        ? List.of()
                        : List.copyOf(charging.stream().map(Slot::of).toList()),
                store);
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
