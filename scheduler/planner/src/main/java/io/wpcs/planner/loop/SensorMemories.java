package io.wpcs.planner.loop;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the closed loop remembers of an access point's sensors. It is the very bytes that are stored, so a scheduler that
 * takes over plans from exactly what the last one did. Immutable.
 *
 * <p>After a head, it has a {@link Belief} for each sensor, in the order of a 64-bit hash of their ids.
 */
public final class SensorMemories {
    // The head has the number of rows, the size of a full round, and the {@link Site}'s part, with λ*.
    static final int SITE = Integer.BYTES + Float.BYTES;
    static final int HEAD_BYTES = SITE + Site.BYTES;

    public static final SensorMemories NONE = new SensorMemories(new byte[HEAD_BYTES]);

    /** Stands for memories that had to be dropped, so that the next round can say so. */
    public static final SensorMemories LOST = new SensorMemories(new byte[0]);

    private final byte[] bytes;

    /**
     * What the planner took to be true of a sensor at its last report.
     *
     * @param recentData b·m, its mean delivered data on the scale of its utility
     * @param harvestShare the share of its curve's output that it seems to harvest
     */
    public record Estimate(long seenAt, double storedEnergy, double recentData, double harvestShare) {}

    SensorMemories(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Takes what {@link #bytes} gave. Anything else gives {@link #LOST}. */
    public static SensorMemories of(byte[] stored) {
        ByteBuffer rows = ByteBuffer.wrap(stored);
        int at = HEAD_BYTES;
        int count = 0;
        for (; at + Belief.LEAST_BYTES <= stored.length; count++) {
            at += Belief.bytes(rows, at);
        }
        return at == stored.length && count == rows.getInt(0) ? new SensorMemories(stored) : LOST;
    }

    /** Not a copy, so not to be changed. */
    public byte[] bytes() {
        return bytes;
    }

    public boolean isLost() {
        return bytes.length == 0;
    }

    /** The number of sensors. */
    public int size() {
        return buffer().getInt();
    }

    /** Of those sensors that it knows, by id. */
    public Map<String, Estimate> estimates(Collection<String> sensorIds) {
        Map<Long, String> wanted = new HashMap<>();
        sensorIds.forEach(id -> wanted.put(key(id), id));
        Map<String, Estimate> found = new HashMap<>();
        ByteBuffer rows = buffer().position(HEAD_BYTES);
        Belief belief = new Belief();
        while (rows.hasRemaining()) {
            belief.read(rows);
            String id = wanted.get(belief.key);
            if (id != null) {
                found.put(id, new Estimate(belief.seenAt, belief.store.joules, belief.recent, belief.store.trim));
            }
        }
        return found;
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(isLost() ? NONE.bytes : bytes);
    }

    /** Part of the stored format. */
    static long key(String sensorId) {
        long hash = sensorId.length();
        for (int i = 0; i < sensorId.length(); i++) {
            hash = (hash + sensorId.charAt(i)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash * 0xBF58476D1CE4E5B9L;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SensorMemories that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
