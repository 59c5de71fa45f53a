package io.wpcs.cluster;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Which access points' beams are off, after some {@link Order}s. Immutable.
 *
 * <p>The newest order that covers an access point holds, whether it names that one or all. So the topic of orders can be
 * compacted, and a command never has to read before it writes.
 */
public final class Beams {
    /** Before any order. */
    public static final Beams ON = new Beams(null, Map.of(), Mark.NONE);

    private final @Nullable Order forAll;
    /** Only those that are newer than the one for all. */
    private final Map<String, Order> byId;

    private final Mark mark;
    private final NavigableSet<String> exceptions = new TreeSet<>();

    /**
     * One record of the topic.
     *
     * @param accessPointId null for all, also those that have never been seen
     * @param time when it was given, in epoch ms
     */
    public record Order(@Nullable String accessPointId, boolean off, long offset, long time) {}

    /**
     * How far the orders have been read. It has a time since offsets start again if the topic is replaced.
     *
     * @param end the offset after the last
     * @param time of the newest, in epoch ms
     */
    public record Mark(long end, long time) {
        public static final Mark NONE = new Mark(0, 0);

        /** Whether whoever has read this far has read that far. */
        public boolean covers(Mark other) {
            return end >= other.end && time >= other.time;
        }
    }

    private Beams(@Nullable Order forAll, Map<String, Order> byId, Mark mark) {
        this.forAll = forAll;
        this.byId = byId;
        this.mark = mark;
        byId.forEach((id, order) -> {
            if (order.off() != offByDefault()) {
                exceptions.add(id);
            }
        });
    }

    /** These, after the topic's next orders. */
    public Beams after(List<Order> orders) {
        if (orders.isEmpty()) {
            return this;
        }
        Order all = forAll;
        Map<String, Order> named = new HashMap<>(byId);
        Mark read = mark;
        for (Order order : orders) {
            if (order.accessPointId() == null) {
                all = order;
                named.clear();
            } else {
                named.put(order.accessPointId(), order);
            }
            read = new Mark(order.offset() + 1, Math.max(read.time(), order.time()));
        }
        return new Beams(all, named, read);
    }

    public boolean isOff(String accessPointId) {
        return offSince(accessPointId).isPresent();
    }

    /** The time of the order that keeps its beams off; empty if they are on. */
    public OptionalLong offSince(String accessPointId) {
        Order order = byId.getOrDefault(accessPointId, forAll);
        return order != null && order.off() ? OptionalLong.of(order.time()) : OptionalLong.empty();
    }

    /** Whether all are off but the {@link #exceptions}. Otherwise all are on but those. */
    public boolean offByDefault() {
        return forAll != null && forAll.off();
    }

    /** The access points that differ from the rest, in order. */
    public NavigableSet<String> exceptions() {
        return Collections.unmodifiableNavigableSet(exceptions);
    }

    public boolean anyOff() {
        return offByDefault() || !exceptions.isEmpty();
    }

    public Mark mark() {
        return mark;
    }
}
