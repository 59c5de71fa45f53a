package io.wpcs.pipeline.window;

import io.wpcs.optimizer.Sensor;
import io.wpcs.pipeline.settings.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The newest report of each sensor in a round, in order of first arrival.
 *
 * <p>Open rounds outlive young collections. As objects, a city's million sensors would be copied in every pause, so
 * they are packed into a few arrays: about 100 bytes a sensor, plus its id.
 */
public final class SensorTable {
    // A row holds the nine quantities and then these, which a double holds exactly.
    private static final int TIMESTAMP = 9;
    private static final int ID_END = 10;
    private static final int ROW = 11;

    /** Enough for the most that {@link Limits} allows in a round. */
    private static final int ROW_BITS = (1 << 24) - 1;

    private static final int TYPICAL_ID_LENGTH = 8;

    /** Unknown to senders, so that they cannot choose ids that collide. It affects no result. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final StringBuilder ids;
    private double[] rows;

    /**
     * Open addressing, at most half full. A slot is zero if free. Otherwise it holds a row's number plus one, and
     * above that the top of its id's hash, so that a collision seldom costs a look at the other row.
     */
    private int[] slots;

    private int size;

    SensorTable(int capacity) {
        ids = new StringBuilder(capacity * TYPICAL_ID_LENGTH);
        rows = new double[capacity * ROW];
        slots = slotsFor(capacity);
    }

    int size() {
        return size;
    }

    boolean contains(String id) {
        return slots[slotOf(id, hash(id))] != 0;
    }

    /** Keeps the newer of a sensor's reports, or the later of equally new ones. Returns whether the sensor is new. */
    boolean put(Sensor sensor, long timestamp) {
        int hash = hash(sensor.sensorId());
        int slot = slotOf(sensor.sensorId(), hash);
        int known = (slots[slot] & ROW_BITS) - 1;
        if (known >= 0) {
            if (timestamp >= rows[known * ROW + TIMESTAMP]) {
                store(known, sensor, timestamp);
            }
            return false;
        }
        if (size * ROW == rows.length) {
            grow();
            slot = slotOf(sensor.sensorId(), hash);
        }
        rows[size * ROW + ID_END] = ids.append(sensor.sensorId()).length();
        store(size, sensor, timestamp);
        size++;
        slots[slot] = (hash & ~ROW_BITS) | size;
        return true;
    }

    public List<Sensor> toList() {
        List<Sensor> sensors = new ArrayList<>(size);
        double[] q = rows;
        for (int row = 0, i = 0; row < size; row++, i += ROW) {
            sensors.add(new Sensor(
                    idAt(row), q[i], q[i + 1], q[i + 2], q[i + 3], q[i + 4], q[i + 5], q[i + 6], q[i + 7], q[i + 8]));
        }
        return sensors;
    }

    private void store(int row, Sensor sensor, long timestamp) {
        int i = row * ROW;
        rows[i] = sensor.channelGain();
        rows[i + 1] = sensor.utilityWeight();
        rows[i + 2] = sensor.utilityScale();
        rows[i + 3] = sensor.sensingRate();
        rows[i + 4] = sensor.sensingEnergyPerBit();
        rows[i + 5] = sensor.rewardEnergyPerBit();
        rows[i + 6] = sensor.cpuFrequency();
        rows[i + 7] = sensor.energyPerCycle();
        rows[i + 8] = sensor.maxTransmitPower();
        rows[i + TIMESTAMP] = (double) timestamp;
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
        return ids.substring(row == 0 ? 0 : (int) rows[(row - 1) * ROW + ID_END], (int) rows[row * ROW + ID_END]);
    }

    private void grow() {
        int capacity = size + size / 2 + 4;
        rows = Arrays.copyOf(rows, capacity * ROW);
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
