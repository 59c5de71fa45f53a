package io.wpcs.planner.loop;

import java.nio.ByteBuffer;

/** What is left of one plan for one sensor. */
final class Order {
    static final int BYTES = 16;

    private static final int STEPS = 255;

    /** When its plan starts to charge, in epoch ms. */
    long startAt;

    /** When its slot starts, as a share of the charging time. */
    double slotStart;

    double seconds;
    double power;

    /** The joules that the curve promises for the slot. */
    double harvest;

    /** What the whole task takes beyond waking; 0 once that is spent. */
    double joules;

    /** What the whole task delivers; 0 if nothing is due. */
    double bits;

    /** The gain that the uplink needs, in whole dB below 1. */
    int lossDb;

    void read(ByteBuffer in, long seenAt) {
        startAt = seenAt + in.getInt();
        slotStart = (double) Byte.toUnsignedInt(in.get()) / STEPS;
        lossDb = Byte.toUnsignedInt(in.get());
        seconds = Arithmetic.full(in.getChar());
        power = Arithmetic.full(in.getChar());
        harvest = Arithmetic.full(in.getChar());
        joules = Arithmetic.full(in.getChar());
        bits = Arithmetic.full(in.getChar());
    }

    void write(ByteBuffer out, long seenAt) {
        out.putInt((int) (startAt - seenAt));
        out.put((byte) (Arithmetic.clamp(slotStart, 0, 1) * STEPS + 0.5)).put((byte) Math.min(lossDb, STEPS));
        out.putChar(Arithmetic.brief(seconds)).putChar(Arithmetic.brief(power)).putChar(Arithmetic.brief(harvest));
        out.putChar(Arithmetic.brief(joules)).putChar(Arithmetic.brief(bits));
    }

    boolean isOver() {
        return harvest == 0 && joules == 0 && bits == 0;
    }

    /** Takes on an earlier order's work. */
    void absorb(Order earlier) {
        harvest += earlier.harvest;
        joules += earlier.joules;
        bits += earlier.bits;
        power = 0;
    }
}
