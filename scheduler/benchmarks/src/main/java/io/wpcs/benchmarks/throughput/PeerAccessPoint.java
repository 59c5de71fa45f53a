package io.wpcs.benchmarks.throughput;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.WarmStart;
import io.wpcs.planner.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.streams.state.KeyValueStore;

/** What the Kafka Streams peer knows of an access point, and the stored form of its last decision. */
final class PeerAccessPoint {
    final String id;
    final byte[] key;
    final NavigableMap<Long, PeerRound> open = new TreeMap<>();
    long decidedUntil;
    Memory memory = Memory.NONE;

    PeerAccessPoint(String id, KeyValueStore<byte[], byte[]> decided) {
        this.id = id;
        this.key = id.getBytes(UTF_8);
        byte[] stored = decided.get(key);
        if (stored != null) {
            restore(stored);
        }
    }

    /** The end of the last decided round, λ and each sensor's R: what wpcs stores too. */
    byte[] store(double lambda, List<Allocation> allocations) {
        byte[][] ids = new byte[allocations.size()][];
        int size = Long.BYTES + Double.BYTES + Integer.BYTES;
        for (int i = 0; i < ids.length; i++) {
            ids[i] = allocations.get(i).sensorId().getBytes(UTF_8);
            size += Short.BYTES + ids[i].length + Float.BYTES;
        }
        ByteBuffer out = ByteBuffer.allocate(size)
                .putLong(decidedUntil)
                .putDouble(lambda)
                .putInt(ids.length);
        for (int i = 0; i < ids.length; i++) {
            out.putShort((short) ids[i].length).put(ids[i]).putFloat((float)
                    allocations.get(i).compressionRatio());
        }
        return out.array();
    }

    private void restore(byte[] stored) {
        ByteBuffer in = ByteBuffer.wrap(stored);
        decidedUntil = in.getLong();
        double lambda = in.getDouble();
        double[] ratios = new double[in.getInt()];
        List<String> ids = new ArrayList<>(ratios.length);
        for (int i = 0; i < ratios.length; i++) {
            byte[] sensorId = new byte[in.getShort()];
            ratios[i] = in.get(sensorId).getFloat();
            ids.add(new String(sensorId, UTF_8));
        }
        memory = new Memory(WarmStart.of(lambda, ids, ratios));
    }
}
