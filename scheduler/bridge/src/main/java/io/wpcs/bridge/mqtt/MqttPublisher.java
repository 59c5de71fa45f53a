package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.IntegerProperty;
import io.netty.handler.codec.mqtt.MqttProperties.StringProperty;
import io.netty.handler.codec.mqtt.MqttProperties.UserProperty;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Publishes JSON, and tells what the broker says to each message. It has no session and no topic aliases, so no message
 * depends on an earlier one. For one thread.
 */
public final class MqttPublisher implements AutoCloseable {
    /** Lets every bridge pass over these messages, if its subscription covers their topics. */
    static final UserProperty MARK = new UserProperty("wpcs", "decision");

    private static final int MAX_WINDOW = 64;
    private static final int LAST_PACKET_ID = 65_535;
    private static final int LARGEST_PACKET = (256 << 20) - 1;
    private static final int FIRST_FAILURE_CODE = 0x80;
    private static final int PACKET_TOO_LARGE = 0x95;

    /** All of a packet but its topic and its payload. */
    private static final int HEADER_BYTES = 64;

    private final MqttConnection connection;
    private final boolean acknowledges;
    private final int window;
    private final Map<Integer, Unanswered> unanswered = new LinkedHashMap<>();
    private int packetId;

    /** Hears what the broker says to one message, on the publisher's thread. */
    public interface Listener {
        void accepted();

        void tooLarge();

        void refused(String reason);
    }

    private record Unanswered(Listener listener, long sentNanos) {}

    /**
     * Connects.
     *
     * @param onNews runs, on another thread, whenever there is something to {@link #hear}
     */
    public MqttPublisher(MqttBroker broker, String clientId, Runnable onNews) throws InterruptedException {
        connection = MqttConnection.open(broker, new MqttConnection.Request(clientId, false, Map.of()), onNews);
        acknowledges = connection.term(MqttProperties.MAXIMUM_QOS, 1) > 0;
        window = Math.min(MAX_WINDOW, connection.term(MqttProperties.RECEIVE_MAXIMUM, MAX_WINDOW));
    }

    /** What can be promised of a message on this connection, in words. */
    public String promise() {
        String delivery = acknowledges
                ? "QoS 1: each fresh decision reaches the broker at least once"
                : "QoS 0, since the broker takes no more: a decision may be lost";
        int limit = connection.term(MqttProperties.MAXIMUM_PACKET_SIZE, 0);
        return "MQTT " + connection.version() + ", " + delivery
                + (connection.version() == Version.V3
                        ? ". It does not expire there, and the broker may drop it in silence if it is too large (see mqttMaxBytes) or forbidden"
                        : ", and expires there")
                + (limit == 0 ? "" : ". Messages are cut to fit " + limit + " bytes");
    }

    /** The largest payload that the broker has said it takes on this topic. */
    public int room(String topic) {
        return connection.term(MqttProperties.MAXIMUM_PACKET_SIZE, LARGEST_PACKET)
                - HEADER_BYTES
                - topic.getBytes(UTF_8).length;
    }

    /** Whether the broker takes another message before it has answered those it has. */
    public boolean isReady() {
        return unanswered.size() < window;
    }

    public boolean awaitsAnswers() {
        return !unanswered.isEmpty();
    }

    /** Sends a message that the broker may keep for this long. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failed write ends the connection.
    public void publish(String topic, byte[] json, long lifeMs, Listener listener) throws InterruptedException {
        MqttProperties properties = new MqttProperties();
        // MQTT counts whole seconds, and some brokers take 0 for never.
        int seconds = (int) Math.min(Integer.MAX_VALUE, Math.max(1, lifeMs / 1000));
        properties.add(new IntegerProperty(MqttProperties.PUBLICATION_EXPIRY_INTERVAL, seconds));
        properties.add(new IntegerProperty(MqttProperties.PAYLOAD_FORMAT_INDICATOR, 1));
        properties.add(new StringProperty(MqttProperties.CONTENT_TYPE, "application/json"));
        properties.add(MARK);
        do {
            packetId = packetId % LAST_PACKET_ID + 1;
        } while (unanswered.containsKey(packetId));
        MqttMessage packet = MqttMessageBuilders.publish()
                .topicName(topic)
                .payload(Unpooled.wrappedBuffer(json))
                .qos(acknowledges ? MqttQoS.AT_LEAST_ONCE : MqttQoS.AT_MOST_ONCE)
                .messageId(packetId)
                .properties(properties)
                .build();
        unanswered.put(packetId, new Unanswered(listener, System.nanoTime()));
        var written = connection.send(packet);
        if (!acknowledges && written.await(Transport.TIMEOUT.toMillis()) && written.isSuccess()) {
            answered(packetId, 0);
        }
    }

    /** Passes on the answers that have come. Throws an {@link MqttException} if no more will. */
    public void hear() throws InterruptedException {
        for (MqttMessage packet = connection.next(Duration.ZERO);
                packet != null;
                packet = connection.next(Duration.ZERO)) {
            if (packet.variableHeader() instanceof MqttMessageIdVariableHeader header) {
                answered(
                        header.messageId(),
                        header instanceof MqttPubReplyMessageVariableHeader reply ? reply.reasonCode() & 0xff : 0);
            }
        }
        if (awaitsAnswers()) {
            connection.checkAnswerDue(unanswered.values().iterator().next().sentNanos());
        }
    }

    @Override
    public void close() {
        connection.close();
    }

    private void answered(int id, int code) {
        Unanswered message = unanswered.remove(id);
        if (message == null) {
            return;
        }
        if (code < FIRST_FAILURE_CODE) {
            message.listener().accepted();
        } else if (code == PACKET_TOO_LARGE) {
            // The standard has no such answer, but Mosquitto gives it.
            message.listener().tooLarge();
        } else {
            message.listener().refused(MqttException.inWords(code));
        }
    }
}
