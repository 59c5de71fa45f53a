package io.wpcs.pipeline.rounds;

import io.wpcs.optimizer.Sensor;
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
final class SensorTable {
    static final int ABSENT = -1;

    private static final int QUANTITIES = 9;
    private static final int TYPICAL_ID_LENGTH = 12;

    /** Unknown to senders, so that they cannot choose ids that collide. It affects no result. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final StringBuilder ids;
    private int[] idEnds;
    private int[] hashes;
    private long[] timestamps;
    private double[] quantities;

    /** Open addressing, at most half full. A slot holds a row plus one, or zero if it is free. */
    private int[] slots;

    private int size;

    SensorTable(int capacity) {
        ids = new StringBuilder(capacity * TYPICAL_ID_LENGTH);
        idEnds = new int[capacity];
        hashes = new int[capacity];
        timestamps = new long[capacity];
        quantities = new double[capacity * QUANTITIES];
        slots = slotsFor(capacity);
    }

    int size() {
        return size;
    }

    /** The sensor's row, or {@link #ABSENT}. */
    int find(String id) {
        int hash = hash(id);
        int mask = slots.length - 1;
        for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int row = slots[slot] - 1;
            if (hashes[row] == hash && id.equals(idAt(row))) {
                return row;
            }
        }
        return ABSENT;
    }

    /** Adds a sensor that is absent. */
    void add(Sensor sensor, long timestamp) {
        if (size == hashes.length) {
            grow();
        }
        idEnds[size] = ids.append(sensor.sensorId()).length();
        hashes[size] = hash(sensor.sensorId());
        index(size);
        store(size++, sensor, timestamp);
    }

    /** Keeps the newer of two reports; of equally new ones, the later to arrive. */
    void update(int row, Sensor sensor, long timestamp) {
        if (timestamp >= timestamps[row]) {
            store(row, sensor, timestamp);
        }
    }

    List<Sensor> toList() {
        List<Sensor> sensors = new ArrayList<>(size);
        double[] q = quantities;
        for (int row = 0, i = 0; row < size; row++, i += QUANTITIES) {
            sensors.add(new Sensor(
                    idAt(row), q[i], q[i + 1], q[i + 2], q[i + 3], q[i + 4], q[i + 5], q[i + 6], q[i + 7], q[i + 8]));
        }
        return sensors;
    }

    private void store(int row, Sensor sensor, long timestamp) {
        int i = row * QUANTITIES;
        timestamps[row] = timestamp;
        quantities[i] = sensor.channelGain();
        quantities[i + 1] = sensor.utilityWeight();
        quantities[i + 2] = sensor.utilityScale();
        quantities[i + 3] = sensor.sensingRate();
        quantities[i + 4] = sensor.sensingEnergyPerBit();
        quantities[i + 5] = sensor.rewardEnergyPerBit();
        quantities[i + 6] = sensor.cpuFrequency();
        quantities[i + 7] = sensor.energyPerCycle();
        quantities[i + 8] = sensor.maxTransmitPower();
    }

    private String idAt(int row) {
        return ids.substring(row == 0 ? 0 : idEnds[row - 1], idEnds[row]);
    }

    private void index(int row) {
        int mask = slots.length - 1;
        int slot = hashes[row] & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = row + 1;
    }

    private void grow() {
        int capacity = size + size / 2 + 4;
        idEnds = Arrays.copyOf(idEnds, capacity);
        hashes = Arrays.copyOf(hashes, capacity);
        timestamps = Arrays.copyOf(timestamps, capacity);
        quantities = Arrays.copyOf(quantities, capacity * QUANTITIES);
        slots = slotsFor(capacity);
        for (int row = 0; row < size; row++) {
            index(row);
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
