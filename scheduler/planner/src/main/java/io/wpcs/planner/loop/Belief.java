package io.wpcs.planner.loop;

import io.wpcs.optimizer.internal.FastExpLog;
import java.nio.ByteBuffer;

/**
 * What the planner knows of one sensor as of its last report, with the orders that were not over by then. It is one row
 * of {@link SensorMemories}, and is filled anew for each sensor.
 *
 * <pre>
 * bytes  8    7       1       8        4       4       2      2     12     8        14 each
 *        key  seenAt  orders  counter  recent  weight  ratio  luck  store  channel  orders
 * </pre>
 */
final class Belief {
    /** With the default {@code leadMs}, two plans can be under way when a third is made. */
    static final int MOST_ORDERS = 3;

    static final int LEAST_BYTES = 56;

    /** The weight of one round in the luck. */
    private static final double LUCK_RATE = 0.01;

    /** The joules for a unit of reward that count as a luck of 1, so that its cube fits a float. */
    private static final double LUCK_UNIT = 1e-5;

    private static final int SEEN_AT = 8;
    private static final int ORDERS = 15;
    private static final int RECENT = 24;
    private static final int WEIGHT = 28;

    long key;
    long seenAt;

    /** NaN until a report has one. It has a minus sign if the last report had none. */
    double counter;

    /** b·m: its mean delivered data, on the scale of its utility. */
    double recent;

    double weight;

    /** R_n. */
    double ratio;

    /** The mean cube of the joules that a unit of reward would have bought it, which the good times dominate. */
    private double luck;

    final StoreEstimate store = new StoreEstimate();
    final ChannelEstimate channel = new ChannelEstimate();

    /** Oldest first; the first {@link #orderCount} count. */
    final Order[] orders = {new Order(), new Order(), new Order()};

    int orderCount;

    static long seenAt(ByteBuffer rows, int row) {
        return rows.getLong(row + SEEN_AT) >> Byte.SIZE;
    }

    static int bytes(ByteBuffer rows, int row) {
        return LEAST_BYTES + Order.BYTES * (rows.get(row + ORDERS) & MOST_ORDERS);
    }

    /** a·log(1 + b·m) of a row, when this share of m is left. */
    static double utility(ByteBuffer rows, int row, double kept) {
        return rows.getFloat(row + WEIGHT) * FastExpLog.log1p(rows.getFloat(row + RECENT) * kept);
    }

    /** Writes one more order for the row that the buffer has just ended. */
    static void append(ByteBuffer rows, int row, Order order) {
        rows.put(row + ORDERS, (byte) (rows.get(row + ORDERS) + 1));
        order.write(rows, seenAt(rows, row));
    }

    void start(long newKey, Device device) {
        key = newKey;
        seenAt = device.timestamp;
        counter = Double.NaN;
        recent = 0;
        ratio = 1;
        luck = 0;
        orderCount = 0;
        store.start(device);
        channel.start(device.gain);
    }

    /** Takes the joules that a unit of reward buys now, if they count. Returns those that it buys in good times. */
    double luck(double offer, boolean counts) {
        double now = Arithmetic.clamp(offer / LUCK_UNIT, 1e-12, 1e12);
        if (counts) {
            luck += (now * now * now - luck) * LUCK_RATE;
        }
        return LUCK_UNIT * Arithmetic.exp(Arithmetic.log(luck) / 3);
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
        seenAt = packed >> Byte.SIZE;
        orderCount = (int) packed & MOST_ORDERS;
        counter = in.getDouble();
        recent = in.getFloat();
        weight = in.getFloat();
        ratio = Arithmetic.full(in.getChar());
        luck = Arithmetic.full(in.getChar());
        store.read(in);
        channel.read(in);
        for (int i = 0; i < orderCount; i++) {
            orders[i].read(in, seenAt);
        }
    }

    void write(ByteBuffer out) {
        out.putLong(key).putLong((seenAt << Byte.SIZE) | orderCount).putLong(Double.doubleToLongBits(counter));
        out.putFloat((float) Math.min(recent, Float.MAX_VALUE)).putFloat((float) weight);
        out.putChar(Arithmetic.brief(ratio)).putChar(Arithmetic.brief(luck));
        store.write(out);
        channel.write(out);
        for (int i = 0; i < orderCount; i++) {
            orders[i].write(out, seenAt);
        }
    }
}
