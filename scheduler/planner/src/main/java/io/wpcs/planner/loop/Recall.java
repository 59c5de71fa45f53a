package io.wpcs.planner.loop;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Makes a round's memories from the last round's, in one walk in the order of their keys. */
final class Recall {
    // A sensor is forgotten when it has been silent for this many horizons, and for this many rounds.
    private static final int SILENT_HORIZONS = 10;
    private static final int SILENT_ROUNDS = 300;

    /** Silent sensors are kept up to this many, plus so many times the size of a full round. */
    private static final int SILENT_SENSORS = 1000;

    private static final int SILENT_FACTOR = 4;

    /** Σ a·log(1 + b·m) over all sensors that are kept. */
    double utility;

    int count;

    /** Whether anything was dropped before its time. */
    boolean lost;

    private final Site site;
    private final ByteBuffer old;
    private final ByteBuffer rows;
    private final double fullRound;
    private final long forgetBefore;

    /** @param heard the keys of the round's sensors, in order */
    Recall(Site site, SensorMemories memories, long[] heard) {
        this.site = site;
        this.lost = memories.isLost();
        this.old = memories.buffer().position(SensorMemories.HEAD_BYTES);
        this.rows = ByteBuffer.allocate(old.capacity() + Belief.LEAST_BYTES * heard.length)
                .position(SensorMemories.HEAD_BYTES);

        double rounds = Math.max(SILENT_ROUNDS, SILENT_HORIZONS / site.beta);
        this.fullRound = Math.max(heard.length, old.getFloat(Integer.BYTES) * (1 - 1 / rounds));
        long longSilent = site.startMs - Math.round(rounds) * site.grid.lengthMs();
        int most = SILENT_SENSORS + (int) (SILENT_FACTOR * fullRound);
        this.forgetBefore = memories.size() <= most ? longSilent : Math.max(longSilent, crowdedOut(heard, most));
        this.lost |= forgetBefore > longSilent;
    }

    /** Fills in the belief with this key, if there is one. Keys must be asked for in order. */
    boolean find(long key, Belief belief) {
        while (old.hasRemaining() && old.getLong(old.position()) < key) {
            passSilent();
        }
        boolean known = old.hasRemaining() && old.getLong(old.position()) == key;
        if (known) {
            belief.read(old);
        }
        return known && belief.seenAt >= forgetBefore;
    }

    /** Returns the row's place. */
    int keep(Belief belief) {
        int place = rows.position();
        belief.write(rows);
        utility += Belief.utility(rows, place, 1);
        count++;
        return place;
    }

    /** @param orders the new plan's, for the rows at these places, which rise */
    SensorMemories finish(int[] places, List<Order> orders, double price) {
        while (old.hasRemaining()) {
            passSilent();
        }
        ByteBuffer out = ByteBuffer.allocate(rows.position() + Order.BYTES * orders.size());
        out.putInt(count).putFloat((float) fullRound);
        site.write(out, price);
        int copied = SensorMemories.HEAD_BYTES;
        for (int i = 0; i < orders.size(); i++) {
            int bytes = Belief.bytes(rows, places[i]);
            out.put(rows.array(), copied, places[i] + bytes - copied);
            copied = places[i] + bytes;
            Belief.append(out, out.position() - bytes, orders.get(i));
        }
        out.put(rows.array(), copied, rows.position() - copied);
        return new SensorMemories(out.array());
    }

    private void passSilent() {
        int at = old.position();
        int bytes = Belief.bytes(old, at);
        long seenAt = Belief.seenAt(old, at);
        if (seenAt >= forgetBefore) {
            rows.put(rows.position(), old, at, bytes).position(rows.position() + bytes);
            utility += Belief.utility(old, at, site.kept(site.roundsSince(seenAt)));
            count++;
        }
        old.position(at + bytes);
    }

    /** The time before which silent sensors must go, so that at most this many stay. */
    private long crowdedOut(long[] heard, int most) {
        LongStream.Builder silent = LongStream.builder();
        for (int at = SensorMemories.HEAD_BYTES; at < old.capacity(); at += Belief.bytes(old, at)) {
            if (Arrays.binarySearch(heard, old.getLong(at)) < 0) {
                silent.add(Belief.seenAt(old, at));
            }
        }
        long[] times = silent.build().sorted().toArray();
        return times.length <= most ? Long.MIN_VALUE : times[times.length - most - 1] + 1;
    }
}
