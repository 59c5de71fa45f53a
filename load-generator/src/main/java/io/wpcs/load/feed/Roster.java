package io.wpcs.load.feed;

import java.util.Arrays;

/** The wearables of one cell in one round, side by side in arrays, since they are read in that order. */
final class Roster {
    // A wearable's fields in state. Its position is in metres from the cell's access point, its velocity in m/s.
    static final int X = 0;
    static final int Y = 1;
    static final int VELOCITY_X = 2;
    static final int VELOCITY_Y = 3;
    static final int AMPLITUDE = 4;
    static final int LEAVING_CHANCE = 6;
    static final int FIELDS = 7;

    long[] serials;
    float[] state;
    int size;

    Roster(int capacity) {
        serials = new long[capacity];
        state = new float[capacity * FIELDS];
    }

    /** Appends a wearable and returns where its fields, yet to be set, begin in {@link #state}. */
    int add(long serial) {
        if (size == serials.length) {
            serials = Arrays.copyOf(serials, size + size / 4 + 4);
            state = Arrays.copyOf(state, serials.length * FIELDS);
        }
        serials[size] = serial;
        return size++ * FIELDS;
    }

    /** Reads both ends of a member's place, or of the last place. */
    long preload(int member) {
        int at = Math.min(member, serials.length - 1);
        return serials[at]
                + Float.floatToRawIntBits(state[at * FIELDS])
                + Float.floatToRawIntBits(state[(at + 1) * FIELDS - 1]);
    }

    void addCopy(Roster from, int member) {
        int at = add(from.serials[member]);
        System.arraycopy(from.state, member * FIELDS, state, at, FIELDS);
    }
}
