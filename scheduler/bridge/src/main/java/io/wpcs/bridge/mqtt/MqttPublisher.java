package io.wpcs.bridge.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.exceptions.MqttEncodeException;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperties;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperty;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckRestrictions;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PayloadFormatIndicator;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Publishes JSON that goes stale. Nothing waits in the client, where it could. For one thread. */
public final class MqttPublisher implements AutoCloseable {
    /** Lets every bridge pass over these messages, if its subscription covers their topics. */
    static final Mqtt5UserProperty MARK = Mqtt5UserProperty.of("wpcs", "decision");

    private static final int MAX_WINDOW = 64;
    private static final int CHECK_MS = 100;

    private final MqttConnection connection;
    private final Listener listener;
    private final Semaphore room = new Semaphore(0);
    private int window;
    private MqttQos qos = MqttQos.AT_LEAST_ONCE;
    private volatile @Nullable Throwable failure;

    /** Hears what becomes of each message, on any thread. */
    public interface Listener {
        void published();

        void stale(String topic, long byMs);

        void refused(String topic, String reason);
    }

    /** Connects to nothing yet. */
    public MqttPublisher(MqttBroker broker, String clientId, Listener listener) {
        this.connection = new MqttConnection(broker, clientId);
        this.listener = listener;
    }

    /** Connects with no session, so that nothing from an earlier connection is sent. */
    public void connect() throws InterruptedException {
        Mqtt5ConnAckRestrictions limits =
                connection.connect(Mqtt5Connect.builder().cleanStart(true)).getRestrictions();
        qos = limits.getMaximumQos() == MqttQos.AT_MOST_ONCE ? MqttQos.AT_MOST_ONCE : qos;
        window = Math.min(MAX_WINDOW, limits.getReceiveMaximum());
        room.release(window);
    }

    /**
     * Waits until the broker has room, and then sends the message unless it is stale.
     *
     * @param staleAfter in epoch ms
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The answer goes to the callback.
    public void publish(String topic, Supplier<byte[]> json, long staleAfter) throws InterruptedException {
        acquire(1);
        // Writing a large message takes time: a stale one is spared that, and a fresh one is judged after it.
        byte[] payload = System.currentTimeMillis() > staleAfter ? null : json.get();
        long leftMs = staleAfter - System.currentTimeMillis();
        if (payload == null || leftMs < 0) {
            room.release();
            listener.stale(topic, -leftMs);
            return;
        }
        connection
                .client()
                .toAsync()
                .publish(Mqtt5Publish.builder()
                        .topic(topic)
                        .payload(payload)
                        .qos(qos)
                        // MQTT counts whole seconds, and some brokers take 0 for never.
                        .messageExpiryInterval(Math.max(1, leftMs / 1000))
                        .payloadFormatIndicator(Mqtt5PayloadFormatIndicator.UTF_8)
                        .contentType("application/json")
                        .userProperties(Mqtt5UserProperties.of(MARK))
                        .build())
                .whenComplete((result, thrown) ->
                        answered(topic, thrown == null ? result.getError().orElse(null) : thrown));
    }

    /** Waits until the broker has answered every message. Throws an {@link MqttException} if it will not. */
    public void flush() throws InterruptedException {
        acquire(window);
        room.release(window);
    }

    @Override
    public void close() {
        connection.close();
    }

    private void answered(String topic, @Nullable Throwable problem) {
        if (problem == null) {
            listener.published();
        } else if (problem instanceof Mqtt5PubAckException refusal) {
            listener.refused(
                    topic, MqttException.inWords(refusal.getMqttMessage().getReasonCode()));
        } else if (problem instanceof MqttEncodeException) {
            listener.refused(topic, "it is larger than the broker allows");
        } else {
            failure = problem;
        }
        room.release();
    }

    private void acquire(int permits) throws InterruptedException {
        boolean acquired = false;
        while (!acquired) {
            acquired = room.tryAcquire(permits, CHECK_MS, TimeUnit.MILLISECONDS);
            connection.check();
            Throwable problem = failure;
            if (problem != null) {
                throw connection.explain(problem);
            }
        }
    }
}
