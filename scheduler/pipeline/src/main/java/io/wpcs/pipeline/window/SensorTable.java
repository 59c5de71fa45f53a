package io.wpcs.pipeline.window;

import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.feedback.SensorReport;
import io.wpcs.pipeline.settings.Limits;
import io.wpcs.pipeline.settings.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The newest report of each sensor in a round, in order of first arrival.
 *
 * <p>Open rounds outlive young collections. As objects, a city's million sensors would be copied in every pause, so
 * they are packed into a few arrays: about 110 bytes a sensor, or 40 if a profile has all its constants, plus its id.
 */
final class SensorTable {
    /** The most room that a round starts with. It caps what one record can make us allocate. */
    static final int MOST_ROWS_AHEAD = 1024;

    // A row holds the gain's bits, the timestamp, and where its id ends above its profile's number.
    private static final int GAIN = 0;
    private static final int TIMESTAMP = 1;
    private static final int ID_AND_PROFILE = 2;
    private static final int ROW = 3;
    private static final int CONSTANTS = Profile.CONSTANTS.size();

    /** Enough for the most that {@link Limits} allows in a round. */
    private static final int ROW_BITS = (1 << 24) - 1;

    private static final int TYPICAL_ID_LENGTH = 8;
    private static final int LONGEST_USUAL_ID = 40;
    private static final int STEPS = 8;

    /** Unknown to senders, so that they cannot choose ids that collide. It affects no result. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final StringBuilder ids;
    private long[] rows;

    /** What the reports gave themselves; null until one gives any. */
    private double @Nullable [] constants;

    /**
     * Open addressing, at most half full. A slot is zero if free. Otherwise it holds a row's number plus one, and
     * above that the top of its id's hash, so that a collision seldom costs a look at the other row.
     */
    private int[] slots;

    private int capacity;
    private int size;

    SensorTable(int sensors) {
        capacity = capacityFor(sensors);
        ids = new StringBuilder(capacity * TYPICAL_ID_LENGTH);
        rows = new long[capacity * ROW];
        slots = slotsFor(capacity);
    }

    /** Capacities come in eight steps to each doubling, so that one round's table often fits another. */
    static int capacityFor(int sensors) {
        int step = Math.max(1, Integer.highestOneBit(sensors) / STEPS);
        return (sensors + step - 1) / step * step;
    }

    int size() {
        return size;
    }

    int capacity() {
        return capacity;
    }

    /** Not if it is larger than any round starts with, or if long ids have grown a buffer that an empty one does not count. */
    boolean isWorthKeeping() {
        return capacity <= MOST_ROWS_AHEAD && ids.capacity() <= LONGEST_USUAL_ID * capacity;
    }

    void clear() {
        ids.setLength(0);
        Arrays.fill(slots, 0);
        size = 0;
    }

    /** An id's character can take two bytes, in a buffer that is half empty; most take one. */
    long heapBytes() {
        int bytesPerRow = Long.BYTES * ROW + 3 * Integer.BYTES + (constants == null ? 0 : Double.BYTES * CONSTANTS);
        return (long) capacity * (bytesPerRow + TYPICAL_ID_LENGTH) + 3L * ids.length();
    }

    /** For {@link Lookahead}: reads where the next row goes. */
    long preload() {
        int row = Math.min(size, capacity - 1);
        return rows[row * ROW + ID_AND_PROFILE]
                + slots.length
                + (ids.isEmpty() ? 0 : ids.charAt(ids.length() - 1))
                + (constants == null ? 0 : (long) (constants[row * CONSTANTS] + constants[(row + 1) * CONSTANTS - 1]));
    }

    /** For {@link Lookahead}: reads where this id is looked up. */
    long preload(String id) {
        return slots[hash(id) & (slots.length - 1)];
    }

    boolean contains(String id) {
        return slots[slotOf(id, hash(id))] != 0;
    }

    /** Keeps the newer of a sensor's reports, or the later of equally new ones. Returns whether the sensor is new. */
    boolean put(SensorReport report, int profile, long timestamp) {
        String id = report.sensorId();
        int hash = hash(id);
        int slot = slotOf(id, hash);
        int known = (slots[slot] & ROW_BITS) - 1;
        if (known >= 0) {
            if (timestamp >= rows[known * ROW + TIMESTAMP]) {
                store(known, report, idEnd(known), profile, timestamp);
            }
            return false;
        }
        if (size == capacity) {
            grow();
            slot = slotOf(id, hash);
        }
        store(size, report, ids.append(id).length(), profile, timestamp);
        size++;
        slots[slot] = (hash & ~ROW_BITS) | size;
        return true;
    }

    List<Sensor> toList(RoundProfiles profiles) {
        List<Sensor> sensors = new ArrayList<>(size);
        for (int row = 0; row < size; row++) {
            double gain = Double.longBitsToDouble(rows[row * ROW + GAIN]);
            Profile profile = profiles.numbered((int) rows[row * ROW + ID_AND_PROFILE]);
            sensors.add(SensorReport.sensor(idAt(row), gain, constants, row * CONSTANTS, profile));
        }
        return sensors;
    }

    private void store(int row, SensorReport report, int idEnd, int profile, long timestamp) {
        rows[row * ROW + GAIN] = Double.doubleToRawLongBits(report.channelGain());
        rows[row * ROW + TIMESTAMP] = timestamp;
        rows[row * ROW + ID_AND_PROFILE] = (long) idEnd << Integer.SIZE | profile;
        if (constants == null && report.hasConstants()) {
            constants = new double[capacity * CONSTANTS];
            Arrays.fill(constants, 0, size * CONSTANTS, Double.NaN);
        }
        if (constants != null) {
            report.copyConstants(constants, row * CONSTANTS);
        }
    }

    /** The slot that holds this id, or else the free one where it belongs. */
    private int slotOf(String id, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && !holds(slots[slot], id, hash)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean holds(int entry, String id, int hash) {
        return ((entry ^ hash) & ~ROW_BITS) == 0 && id.equals(idAt((entry & ROW_BITS) - 1));
    }

    private String idAt(int row) {
        return ids.substring(row == 0 ? 0 : idEnd(row - 1), idEnd(row));
    }

    private int idEnd(int row) {
        return (int) (rows[row * ROW + ID_AND_PROFILE] >>> Integer.SIZE);
    }

    private void grow() {
        capacity = capacityFor(size + size / 2 + 4);
        rows = Arrays.copyOf(rows, capacity * ROW);
        constants = constants == null ? null : Arrays.copyOf(constants, capacity * CONSTANTS);
        slots = slotsFor(capacity);
        for (int row = 0; row < size; row++) {
            String id = idAt(row);
            int hash = hash(id);
            slots[slotOf(id, hash)] = (hash & ~ROW_BITS) | (row + 1);
        }
    }

    private static int[] slotsFor(int capacity) {
        return new int[Integer.highestOneBit(capacity) * 4];
    }

    private static int hash(String id) {
        long hash = SEED;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * GOLDEN_RATIO;
        }
        return (int) (hash >>> Integer.SIZE);
    }
}
