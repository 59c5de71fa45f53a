package io.wpcs.planner;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The newest report of each sensor in a round, in order of first arrival, with the profiles that they use.
 *
 * <p>Open rounds outlive young collections. As objects, a city's million sensors would be copied in every pause, so
 * they are packed into a few arrays: 28 bytes a sensor, 8 for each field that some report gives, and its id.
 */
public final class ReportTable {
    // A row holds the timestamp, where its id ends and its profile's number, and then the columns. NaN is "not given".
    private static final int TIMESTAMP = 0;
    private static final int ID_AND_PROFILE = 1;
    private static final int HEAD = 2;
    private static final int PROFILE_BITS = 20;

    /** Enough for the most sensors that a round may have. */
    private static final int ROW_BITS = (1 << 24) - 1;

    private static final int TYPICAL_ID_LENGTH = 8;
    private static final int LONGEST_USUAL_ID = 40;
    private static final int STEPS = 8;

    /** Unknown to senders, so that they cannot choose ids that collide. It affects no result. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final StringBuilder ids;
    private final RoundProfiles profiles = new RoundProfiles();
    private double[] rows = new double[0];

    /** A bit for each field that some report gives. */
    private int columns;

    private int width;

    /**
     * Open addressing, at most half full. A slot is zero if free. Otherwise it holds a row's number plus one, and
     * above that the top of its id's hash, so that a collision seldom costs a look at the other row.
     */
    private int[] slots;

    private int capacity;
    private int size;

    /** With room for this many sensors. It grows as needed. */
    public ReportTable(int sensors) {
        capacity = capacityFor(Math.max(1, sensors));
        ids = new StringBuilder(capacity * TYPICAL_ID_LENGTH);
        slots = slotsFor(capacity);
    }

    /** Capacities come in eight steps to each doubling, so that one round's table often fits another. */
    public static int capacityFor(int sensors) {
        int step = Math.max(1, Integer.highestOneBit(sensors) / STEPS);
        return (sensors + step - 1) / step * step;
    }

    public int size() {
        return size;
    }

    public int capacity() {
        return capacity;
    }

    public RoundProfiles profiles() {
        return profiles;
    }

    /** Empties it. Returns false if long ids have grown a buffer that {@link #heapBytes} no longer counts. */
    public boolean clear() {
        ids.setLength(0);
        Arrays.fill(slots, 0);
        profiles.clear();
        columns = 0;
        size = 0;
        return ids.capacity() <= LONGEST_USUAL_ID * capacity;
    }

    /** An id's character can take two bytes, in a buffer that is half empty; most take one. */
    public long heapBytes() {
        return (long) Double.BYTES * rows.length
                + capacity * (3L * Integer.BYTES + TYPICAL_ID_LENGTH)
                + 3L * ids.length();
    }

    public boolean contains(String id) {
        return slots[slotOf(id, 0, id.length(), hash(id, 0, id.length()))] != 0;
    }

    /**
     * Keeps the newer of a sensor's reports, or the later of equally new ones. Returns whether the sensor is new.
     *
     * @param profile with which the report has no {@link Report#fault}
     */
    public boolean put(Report report, @Nullable Profile profile) {
        int number = profiles.use(profile);
        int hash = hash(report.ids, report.idFrom, report.idTo);
        int slot = slotOf(report.ids, report.idFrom, report.idTo, hash);
        int known = (slots[slot] & ROW_BITS) - 1;
        if (known >= 0) {
            if (report.timestamp() >= timestamp(known)) {
                store(known, report, idEnd(known), number);
            }
            return false;
        }
        if (size == capacity) {
            grow();
            slot = slotOf(report.ids, report.idFrom, report.idTo, hash);
        }
        store(size, report, ids.append(report.ids, report.idFrom, report.idTo).length(), number);
        size++;
        slots[slot] = (hash & ~ROW_BITS) | size;
        return true;
    }

    public String sensorId(int row) {
        return ids.substring(row == 0 ? 0 : idEnd(row - 1), idEnd(row));
    }

    public long timestamp(int row) {
        return (long) rows[row * width + TIMESTAMP];
    }

    /** One that gives nothing, if the report has none. */
    public Profile profile(int row) {
        return profiles.numbered((int) (long) rows[row * width + ID_AND_PROFILE] & ((1 << PROFILE_BITS) - 1));
    }

    /** Fills in every field by its index: the report's own value, or else its profile's, or else the default. */
    public void read(int row, double[] values) {
        System.arraycopy(profile(row).values(), 0, values, 0, values.length);
        int at = row * width + HEAD;
        for (int rest = columns; rest != 0; rest &= rest - 1) {
            double own = rows[at++];
            if (!Double.isNaN(own)) {
                values[Integer.numberOfTrailingZeros(rest)] = own;
            }
        }
    }

    /** For asking what would have happened. The gain is the first column. */
    public void setGain(int row, double gain) {
        rows[row * width + HEAD] = gain;
    }

    private void store(int row, Report report, int idEnd, int profile) {
        if ((report.given & ~columns) != 0) {
            widen(columns | report.given);
        }
        rows[row * width + TIMESTAMP] = (double) report.timestamp();
        rows[row * width + ID_AND_PROFILE] = (double) ((long) idEnd << PROFILE_BITS | profile);
        spread(report.values, report.from, report.given, row * width + HEAD);
    }

    /** Copies the values of some fields into the columns that start at this place. */
    private void spread(double[] values, int from, int fields, int to) {
        int source = from;
        int target = to;
        for (int rest = columns; rest != 0; rest &= rest - 1) {
            rows[target++] = (fields & rest & -rest) != 0 ? values[source++] : Double.NaN;
        }
    }

    private void widen(int wanted) {
        double[] old = rows;
        int oldColumns = columns;
        int oldWidth = width;
        columns = wanted;
        width = HEAD + Integer.bitCount(wanted);
        rows = size == 0 && old.length == capacity * width ? old : new double[capacity * width];
        for (int row = 0; row < size; row++) {
            System.arraycopy(old, row * oldWidth, rows, row * width, HEAD);
            spread(old, row * oldWidth + HEAD, oldColumns, row * width + HEAD);
        }
    }

    /** The slot that holds the id in this part of a text, or else the free one where it belongs. */
    private int slotOf(String text, int from, int to, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && !holds(slots[slot], text, from, to, hash)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean holds(int entry, String text, int from, int to, int hash) {
        return ((entry ^ hash) & ~ROW_BITS) == 0 && text.substring(from, to).equals(sensorId((entry & ROW_BITS) - 1));
    }

    private int idEnd(int row) {
        return (int) ((long) rows[row * width + ID_AND_PROFILE] >>> PROFILE_BITS);
    }

    private void grow() {
        capacity = capacityFor(size + size / 2 + 4);
        rows = Arrays.copyOf(rows, capacity * width);
        slots = slotsFor(capacity);
        for (int row = 0; row < size; row++) {
            String id = sensorId(row);
            int hash = hash(id, 0, id.length());
            slots[slotOf(id, 0, id.length(), hash)] = (hash & ~ROW_BITS) | (row + 1);
        }
    }

    private static int[] slotsFor(int capacity) {
        return new int[Integer.highestOneBit(capacity) * 4];
    }

    private static int hash(String text, int from, int to) {
        long hash = SEED;
        for (int i = from; i < to; i++) {
            hash = (hash ^ text.charAt(i)) * GOLDEN_RATIO;
        }
        return (int) (hash >>> Integer.SIZE);
    }
}
