package io.wpcs.bridge;

import io.wpcs.bridge.mapping.Message;
import io.wpcs.bridge.mapping.Translator;
import io.wpcs.bridge.mqtt.MqttSubscriber;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The MQTT messages that Kafka does not have yet, oldest first. They stay through a failure on either side. Connections
 * put them in, and one thread takes them out.
 */
final class Inbox {
    private static final long MAX_BYTES = 24 << 20;

    /** Mosquitto 2.0.11 sends a backlog without regard to the window, and its packet ids would come round again. */
    private static final int MAX_MESSAGES = MqttSubscriber.WINDOW / 4;

    /** About what is held for a message, beside its payload. */
    private static final int OVERHEAD_BYTES = 500;

    private final Deque<Delivery> deliveries = new ArrayDeque<>();
    private long bytes;
    private boolean closed;

    private record Delivery(Message message, Runnable acknowledgement) {
        long bytes() {
            return (long) message.weight() + OVERHEAD_BYTES;
        }
    }

    /** Blocks while the inbox is full. Once it is closed, the message is left to the broker, unacknowledged. */
    synchronized void add(Message message, Runnable acknowledgement) throws InterruptedException {
        Delivery delivery = new Delivery(message, acknowledgement);
        if (closed) {
            return;
        }
        deliveries.add(delivery);
        bytes += delivery.bytes();
        if (deliveries.size() == 1) {
            notifyAll();
        }
        while ((bytes > MAX_BYTES || deliveries.size() > MAX_MESSAGES) && !closed) {
            wait();
        }
    }

    /** The oldest messages, which stay until they are acknowledged. Waits a while if there are none. */
    @SuppressWarnings("WaitNotInLoop") // The caller asks again.
    synchronized List<Message> oldest(Duration patience) throws InterruptedException {
        if (deliveries.isEmpty() && !closed) {
            TimeUnit.NANOSECONDS.timedWait(this, patience.toNanos());
        }
        return deliveries.stream()
                .limit(Translator.BATCH_MESSAGES)
                .map(Delivery::message)
                .toList();
    }

    /** Tells the broker that this many of the oldest are safe. */
    void acknowledge(int count) {
        remove(count).forEach(delivery -> delivery.acknowledgement().run());
    }

    /** Takes no more. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private synchronized List<Delivery> remove(int count) {
        List<Delivery> removed = new ArrayList<>(count);
        while (removed.size() < count) {
            Delivery delivery = deliveries.remove();
            bytes -= delivery.bytes();
            removed.add(delivery);
        }
        notifyAll();
        return removed;
    }
}
