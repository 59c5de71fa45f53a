package io.wpcs.bridge.publish;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** One gateway's queue, and what the broker has shown about its topic. {@link GatewayQueues} guards it. */
final class Lane {
    final String topic;

    /** Only the first is being sent, so a message that is sent again never passes a later decision. */
    final Deque<Parcel> parcels = new ArrayDeque<>(2);

    /** The first parcel's messages, once it is cut. */
    List<byte[]> parts = List.of();

    final BitSet accepted = new BitSet();
    int nextPart;

    /** Counts the cuts, so that the answer to a message of an earlier one is known as such. */
    int cut;

    /** The size of the smallest message that was too large. */
    int tooLarge = Integer.MAX_VALUE;

    /** Whether the broker hung up while it had one of these messages. They then go alone, which shows if they are the cause. */
    boolean suspect;

    /** Until when, in epoch ms, nothing is sent, since the broker would hang up. */
    long barredUntil;

    Lane(String topic) {
        this.topic = topic;
    }

    /** The first part goes ahead of the others: if it is too large, the gateway has seen nothing, and all can be cut again. */
    boolean canSend() {
        return parts.isEmpty() ? !parcels.isEmpty() : nextPart < parts.size() && (nextPart == 0 || !accepted.isEmpty());
    }

    void uncut() {
        parts = List.of();
        accepted.clear();
        nextPart = 0;
        cut++;
    }

    /** Whether it knows nothing that a new one would not. */
    boolean isBlank() {
        return parcels.isEmpty() && !suspect && tooLarge == Integer.MAX_VALUE;
    }
}
