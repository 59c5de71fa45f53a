package io.wpcs.planner.loop;

import java.nio.ByteBuffer;

/** What is left of one plan for one sensor. */
final class Order {
    static final int BYTES = 14;

    private static final int STEPS = 255;

    /** Its start is stored from the report's time, in 24 bits: in ms up to an hour, and in these steps beyond. */
    private static final int COARSE_MS = 64;

    private static final int FINE_LIMIT = 1 << 22;

    /** When its plan starts to charge, in epoch ms. */
    long startAt;

    /** When its slot starts, as a share of the charging time. */
    double slotStart;

    double seconds;

    /** The slot's, in W; 0 once a report from its round has told the gain. */
    double power;

    /** The joules that the curve promises for the slot. */
    double harvest;

    /** What the whole task takes beyond waking; 0 once that is spent. */
    double joules;

    /** What the whole task delivers; 0 if nothing is due. */
    double bits;

    void read(ByteBuffer in, long seenAt) {
        int packed = in.getInt();
        int offset = packed >> (Byte.SIZE + 1);
        startAt = seenAt + ((packed & (STEPS + 1)) == 0 ? offset : (long) offset * COARSE_MS);
        slotStart = (double) (packed & STEPS) / STEPS;
        seconds = Arithmetic.full(in.getChar());
        power = Arithmetic.full(in.getChar());
        harvest = Arithmetic.full(in.getChar());
        joules = Arithmetic.full(in.getChar());
        bits = Arithmetic.full(in.getChar());
    }

    void write(ByteBuffer out, long seenAt) {
        long offset = startAt - seenAt;
        int start = (int) (Math.abs(offset) < FINE_LIMIT ? offset << 1 : ((offset / COARSE_MS) << 1) | 1);
        out.putInt((start << Byte.SIZE) | (int) (Arithmetic.clamp(slotStart, 0, 1) * STEPS + 0.5));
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
