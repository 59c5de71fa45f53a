package io.wpcs.bridge.publish;

import io.wpcs.bridge.mqtt.MqttPublisher;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What waits for the MQTT broker. Gateways take turns, a message each, so a large decision holds up no other, and each
 * gets its own in order. What the broker will not take is cut smaller or given up, and costs only its own gateway.
 * Thread-safe.
 */
public final class GatewayQueues {
    private static final int MAX_WEIGHT = 100_000;
    private static final long BAR_MS = 10_000;

    /** No broker finds this too large. */
    private static final int SMALL_BYTES = 512;

    private final Listener listener;
    private final LongSupplier clock;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Set<Lane> turns = new LinkedHashSet<>();
    private final Set<Lane> urgent = new LinkedHashSet<>();
    private final Set<Post> unanswered = new LinkedHashSet<>();
    private final Semaphore news = new Semaphore(0);
    private long weight;
    private int largestAccepted = SMALL_BYTES;

    /** The only message that was out when the broker hung up, for the second time. */
    private @Nullable Post accused;

    /** Hears what becomes of each message, or of a parcel that is given up. */
    public interface Listener {
        void published();

        void stale(String topic, long byMs);

        void refused(String topic, String reason);

        void cancelled();
    }

    /** One message, which takes the broker's answer. */
    public final class Post implements MqttPublisher.Listener {
        private final Lane lane;
        private final int cut;
        private final int part;
        private final byte[] payload;
        private final long staleAfter;

        private Post(Lane lane) {
            this.lane = lane;
            cut = lane.cut;
            part = lane.nextPart;
            payload = lane.parts.get(part);
            staleAfter = lane.parcels.element().staleAfter();
        }

        public String topic() {
            return lane.topic;
        }

        public byte[] payload() {
            return payload;
        }

        /** How long it stays fresh. */
        public long lifeMs() {
            return staleAfter - clock.getAsLong();
        }

        @Override
        public void accepted() {
            synchronized (GatewayQueues.this) {
                listener.published();
                largestAccepted = Math.max(largestAccepted, payload.length);
                if (answer()) {
                    lane.accepted.set(part);
                    if (lane.accepted.cardinality() == lane.parts.size()) {
                        lane.suspect = false;
                        finish(lane);
                    }
                    offerTurn(lane);
                }
            }
        }

        @Override
        public void tooLarge() {
            synchronized (GatewayQueues.this) {
                lane.tooLarge = Math.min(lane.tooLarge, payload.length);
                if (!lane.accepted.isEmpty()) {
                    refused("a part is larger than it allows; the next decision is cut smaller");
                } else if (answer()) {
                    lane.uncut();
                    offerTurn(lane);
                }
            }
        }

        @Override
        public void refused(String reason) {
            synchronized (GatewayQueues.this) {
                if (answer()) {
                    listener.refused(lane.topic, reason);
                    finish(lane);
                    offerTurn(lane);
                }
            }
        }

        /** Returns whether its parcel is still being sent. */
        private boolean answer() {
            unanswered.remove(this);
            return cut == lane.cut;
        }
    }

    /** The clock gives epoch ms. */
    public GatewayQueues(Listener listener, LongSupplier clock) {
        this.listener = listener;
        this.clock = clock;
    }

    /** Never blocks; ask {@link #isFull} first. A cancellation goes before all else, and ends what waits for its gateway. */
    public synchronized void add(Parcel parcel) {
        Lane lane = lanes.computeIfAbsent(parcel.topic(), Lane::new);
        while (parcel.isCancellation() && !lane.parcels.isEmpty()) {
            if (!lane.parcels.element().isCancellation()) {
                listener.cancelled();
            }
            finish(lane);
        }
        lane.parcels.add(parcel);
        weight += parcel.weight();
        offerTurn(lane);
        wake();
    }

    public synchronized boolean isFull() {
        return weight > MAX_WEIGHT;
    }

    /**
     * The message to send now, if any.
     *
     * @param room the largest payload for a topic
     */
    public synchronized @Nullable Post next(ToIntFunction<String> room) {
        while (!urgent.isEmpty() || !turns.isEmpty()) {
            Set<Lane> queue = urgent.isEmpty() ? turns : urgent;
            Lane lane = queue.iterator().next();
            if (!unanswered.isEmpty() && (lane.suspect || unanswered.iterator().next().lane.suspect)) {
                return null;
            }
            queue.remove(lane);
            Post post = lane.canSend() ? take(lane, room.applyAsInt(lane.topic)) : null;
            offerTurn(lane);
            if (post != null) {
                return post;
            }
        }
        return null;
    }

    /** The connection has ended. Returns whether any message was unanswered: it is sent again, and may be the cause. */
    public synchronized boolean disconnected() {
        List<Post> lost = List.copyOf(unanswered);
        accused = lost.size() == 1 && lost.get(0).lane.suspect ? lost.get(0) : null;
        for (Post post : lost) {
            if (post.answer()) {
                post.lane.suspect = true;
                post.lane.nextPart = post.lane.accepted.nextClearBit(0);
                offerTurn(post.lane);
            }
        }
        return !lost.isEmpty();
    }

    /** The broker took a new connection at once, so it was up when it ended the last. */
    public synchronized void brokerHadHungUp() {
        Post post = accused;
        accused = null;
        if (post != null && post.payload.length > largestAccepted) {
            post.tooLarge();
        } else if (post != null) {
            bar(post.lane);
            post.refused("it hangs up on this topic; check its ACLs");
        }
    }

    /** Ends a wait in {@link #awaitNews}. */
    public void wake() {
        news.release();
    }

    /** Returns early if something was added, or {@link #wake} was called, since the last time. */
    public void awaitNews(Duration patience) throws InterruptedException {
        if (news.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS)) {
            news.drainPermits();
        }
    }

    /** The lane's next message, or null if its first parcel is given up. */
    private @Nullable Post take(Lane lane, int room) {
        Parcel parcel = lane.parcels.element();
        String objection = clock.getAsLong() > parcel.staleAfter() ? null : prepare(lane, parcel, room);
        // Cutting a large decision takes time, so it is judged after that too.
        long lateMs = clock.getAsLong() - parcel.staleAfter();
        if (objection != null) {
            listener.refused(lane.topic, objection);
        } else if (lateMs > 0 || lane.parts.isEmpty()) {
            listener.stale(lane.topic, lateMs);
        } else {
            Post post = new Post(lane);
            lane.nextPart = lane.accepted.nextClearBit(lane.nextPart + 1);
            unanswered.add(post);
            return post;
        }
        finish(lane);
        return null;
    }

    /** Cuts the parcel if it is not cut, and returns why it cannot be sent, if so. */
    private @Nullable String prepare(Lane lane, Parcel parcel, int room) {
        if (clock.getAsLong() < lane.barredUntil && !parcel.isCancellation()) {
            return "it hung up on this topic just now";
        }
        if (lane.parts.isEmpty() || (lane.accepted.isEmpty() && lane.parts.get(0).length > room)) {
            lane.parts = parcel.cut().apply(Math.min(room, lane.tooLarge / 2));
        }
        int size = lane.nextPart == 0
                ? lane.parts.stream().mapToInt(part -> part.length).max().orElse(0)
                : lane.parts.get(lane.nextPart).length;
        if (size <= room && size < lane.tooLarge) {
            return null;
        }
        if (lane.suspect) {
            bar(lane);
        }
        lane.tooLarge = Integer.MAX_VALUE;
        return "it does not take a message of " + size + " bytes, which cannot be cut smaller";
    }

    /** The size was not the cause, then. */
    private void bar(Lane lane) {
        lane.barredUntil = clock.getAsLong() + BAR_MS;
        lane.tooLarge = Integer.MAX_VALUE;
    }

    private void finish(Lane lane) {
        Parcel parcel = lane.parcels.remove();
        weight -= parcel.weight();
        lane.uncut();
        parcel.done().run();
    }

    private void offerTurn(Lane lane) {
        if (lane.canSend()) {
            (lane.parcels.element().isCancellation() ? urgent : turns).add(lane);
        } else if (lane.isBlank()) {
            lanes.remove(lane.topic, lane);
        }
    }
}
