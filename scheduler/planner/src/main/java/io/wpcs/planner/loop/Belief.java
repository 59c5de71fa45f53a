package io.wpcs.planner.loop;

import io.wpcs.optimizer.internal.FastExpLog;
import java.nio.ByteBuffer;

/**
 * What the planner knows of one sensor as of its last report, with the orders that were not over by then. It is one row
 * of {@link SensorMemories}, and is filled anew for each sensor.
 *
 * <pre>
 * bytes  8    8                    8        4       4       2      12     8        16 each
 *        key  seenAt·4 + orders    counter  recent  weight  ratio  store  channel  orders
 * </pre>
 */
final class Belief {
    /** With the default {@code leadMs}, two plans can be under way when a third is made. */
    static final int MOST_ORDERS = 3;

    static final int LEAST_BYTES = 54;

    private static final int SEEN_AT = 8;
    private static final int RECENT = 24;
    private static final int WEIGHT = 28;

    long key;
    long seenAt;

    /** NaN until a report has one. */
    double counter;

    /** b·m: its mean delivered data, on the scale of its utility. */
    double recent;

    double weight;

    /** R_n. */
    double ratio;

    final StoreEstimate store = new StoreEstimate();
    final ChannelEstimate channel = new ChannelEstimate();

    /** Oldest first; the first {@link #orderCount} count. */
    final Order[] orders = {new Order(), new Order(), new Order()};

    int orderCount;

    static long seenAt(ByteBuffer rows, int row) {
        return rows.getLong(row + SEEN_AT) >> 2;
    }

    static int bytes(ByteBuffer rows, int row) {
        return LEAST_BYTES + Order.BYTES * (int) (rows.getLong(row + SEEN_AT) & 3);
    }

    /** a·log(1 + b·m) of a row, when this share of m is left. */
    static double utility(ByteBuffer rows, int row, double kept) {
        return rows.getFloat(row + WEIGHT) * FastExpLog.log1p(rows.getFloat(row + RECENT) * kept);
    }

    /** Writes one more order for the row that the buffer has just ended. */
    static void append(ByteBuffer rows, int row, Order order) {
        rows.putLong(row + SEEN_AT, rows.getLong(row + SEEN_AT) + 1);
        order.write(rows, seenAt(rows, row));
    }

    void start(long newKey, Device device) {
        key = newKey;
        seenAt = device.timestamp;
        counter = Double.NaN;
        recent = 0;
        ratio = 1;
        orderCount = 0;
        store.start(device);
        channel.start(device.gain);
    }

    /** Drops the orders that are over, and leaves room for one more. */
    void tidyOrders() {
        while (orderCount > 0 && (orders[0].isOver() || orderCount == MOST_ORDERS)) {
            Order oldest = orders[0];
            if (!oldest.isOver()) {
                orders[1].absorb(oldest);
            }
            System.arraycopy(orders, 1, orders, 0, MOST_ORDERS - 1);
            orders[MOST_ORDERS - 1] = oldest;
            orderCount--;
        }
    }

    void read(ByteBuffer in) {
        key = in.getLong();
        long packed = in.getLong();
        seenAt = packed >> 2;
        orderCount = (int) (packed & 3);
        counter = in.getDouble();
        recent = in.getFloat();
        weight = in.getFloat();
        ratio = Arithmetic.full(in.getChar());
        store.read(in);
        channel.read(in);
        for (int i = 0; i < orderCount; i++) {
            orders[i].read(in, seenAt);
        }
    }

    void write(ByteBuffer out) {
        out.putLong(key).putLong(seenAt << 2 | orderCount).putDouble(counter);
        out.putFloat((float) Math.min(recent, Float.MAX_VALUE))
                .putFloat((float) weight)
                .putChar(Arithmetic.brief(ratio));
        store.write(out);
        channel.write(out);
        for (int i = 0; i < orderCount; i++) {
            orders[i].write(out, seenAt);
        }
    }
}
