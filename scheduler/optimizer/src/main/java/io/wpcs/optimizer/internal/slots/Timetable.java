package io.wpcs.optimizer.internal.slots;

import io.wpcs.optimizer.Slot;
import io.wpcs.optimizer.internal.model.RoundConstants;
import java.util.Arrays;
import java.util.List;

/**
 * A round's slots, laid out by McNaughton's rule: end to end along a beam, and on from the start of the next.
 *
 * <p>A sensor has one or two powers, and at most one of them is split between beams, so it has at most three slots. Its
 * time is at most T0, so what wraps round ends before its first slot starts. A solver fills this once.
 */
public final class Timetable {
    private static final int MAX_SLOTS_EACH = 3;

    // A slot's start, duration and power stand side by side.
    private static final int FIELDS = 3;

    private final double chargingTime;
    private final int beams;

    /** A piece smaller than this part of its whole is rounding, and gets no slot. */
    private final double dust;

    // Each sensor's first slot and number of slots.
    private final int[] first;
    private final byte[] count;

    private int[] beamOf;
    private double[] fields;
    private int slots;

    // Where the next slot goes, and by when the current sensor must be off that beam.
    private int beam;
    private double now;
    private double deadline;

    Timetable(RoundConstants round, int sensors, int served, double dust) {
        chargingTime = round.chargingTime;
        beams = round.settings.beams();
        this.dust = dust;
        first = new int[sensors];
        count = new byte[sensors];
        beamOf = new int[served + MAX_SLOTS_EACH];
        fields = new double[FIELDS * beamOf.length];
    }

    /** Books this share of T0 for sensor i, on the two rungs that give this mean yield. Returns the mean yield booked. */
    double book(int i, PowerLadder ladder, double share, double meanYield) {
        int upper = PowerLadder.TOP;
        int lower = ladder.below(upper);
        while (lower != PowerLadder.NONE && meanYield <= share * ladder.yieldOf(lower) * (1 + dust)) {
            upper = lower;
            lower = ladder.below(upper);
        }
        if (chargingTime - now <= dust * share * chargingTime && beam + 1 < beams) {
            beam++;
            now = 0;
        }
        first[i] = slots;
        deadline = chargingTime;
        double high = ladder.yieldOf(upper);
        double seconds;
        if (lower == PowerLadder.NONE || meanYield >= share * high * (1 - dust)) {
            seconds = high * place(i, share * chargingTime, ladder.power(upper));
        } else {
            double low = ladder.yieldOf(lower);
            double upperShare = (meanYield - share * low) / (high - low);
            seconds = high * place(i, upperShare * chargingTime, ladder.power(upper));
            seconds += low * place(i, (share - upperShare) * chargingTime, ladder.power(lower));
        }
        return seconds / chargingTime;
    }

    /** Sensor i's mean beam power over T0. */
    double meanPower(int i) {
        double energy = 0;
        for (int slot = first[i]; slot < first[i] + count[i]; slot++) {
            energy += fields[FIELDS * slot + 1] * fields[FIELDS * slot + 2];
        }
        return energy / chargingTime;
    }

    /** Takes back sensor i's slots, which then stay idle. */
    void cancel(int i) {
        count[i] = 0;
    }

    /** Sensor i's slots, in order of time. */
    public List<Slot> slotsOf(int i) {
        if (count[i] <= 1) {
            return count[i] == 0 ? List.of() : List.of(slot(first[i]));
        }
        Slot[] own = new Slot[count[i]];
        Arrays.setAll(own, j -> slot(first[i] + j));
        Arrays.sort(own, (one, other) -> Double.compare(one.start(), other.start()));
        return List.of(own);
    }

    private Slot slot(int slot) {
        return new Slot(beamOf[slot], fields[FIELDS * slot], fields[FIELDS * slot + 1], fields[FIELDS * slot + 2]);
    }

    /** Returns the seconds placed, which rounding can leave a little short. */
    private double place(int i, double duration, double power) {
        double room = deadline - now;
        if (duration <= room) {
            return add(i, duration, power);
        }
        double placed = room > dust * duration ? add(i, room, power) : 0;
        double rest = duration - placed;
        if (rest <= dust * duration || beam + 1 == beams || (count[i] > 0 && beamOf[first[i]] != beam)) {
            return placed;
        }
        beam++;
        now = 0;
        deadline = count[i] > 0 ? fields[FIELDS * first[i]] : chargingTime;
        return placed + add(i, Math.min(rest, deadline), power);
    }

    private double add(int i, double duration, double power) {
        if (!(duration > 0)) {
            return 0;
        }
        if (slots == beamOf.length) {
            beamOf = Arrays.copyOf(beamOf, slots + slots / 2);
            fields = Arrays.copyOf(fields, FIELDS * beamOf.length);
        }
        // The room was found by subtracting, and adding it back can round past the deadline.
        double fitted = now + duration > deadline ? Math.nextDown(duration) : duration;
        beamOf[slots] = beam;
        fields[FIELDS * slots] = now;
        fields[FIELDS * slots + 1] = fitted;
        fields[FIELDS * slots + 2] = power;
        slots++;
        count[i]++;
        now += fitted;
        return fitted;
    }
}
