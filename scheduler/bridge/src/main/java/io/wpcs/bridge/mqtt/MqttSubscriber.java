package io.wpcs.bridge.mqtt;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5RetainHandling;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscribe;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.suback.Mqtt5SubAck;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.suback.Mqtt5SubAckReasonCode;
import io.reactivex.disposables.Disposable;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives in a session that outlives the connection. The broker keeps each message until it is acknowledged. */
public final class MqttSubscriber implements AutoCloseable {
    /** The most messages that the broker may send ahead of their acknowledgements. One more would mean "unsaid". */
    public static final int WINDOW = 65_534;

    private static final Logger LOG = LoggerFactory.getLogger(MqttSubscriber.class);
    private static final Duration SESSION_EXPIRY = Duration.ofDays(7);

    /** The broker drops what is larger. A message must be held whole even to be refused. */
    private static final int MAX_PACKET_BYTES = 32 << 20;

    private final MqttConnection connection;

    /** Takes messages on the connection's thread. While it blocks, the broker is held back. It must not throw. */
    public interface Receiver {
        /** The acknowledgement may be run later, once, on any thread. */
        void receive(String topic, byte[] payload, Runnable acknowledgement);
    }

    /** Connects to nothing yet. */
    public MqttSubscriber(MqttBroker broker, String sessionId, Receiver receiver) {
        connection = new MqttConnection(broker, sessionId);
        // While nobody listens the client acknowledges by itself. So listen before connecting, and until the very end.
        Disposable listening = connection
                .client()
                .publishes(MqttGlobalPublishFilter.ALL, true)
                .subscribe(message -> deliver(message, receiver), ended -> LOG.debug("The session ended", ended));
        connection.whenEnded(listening::dispose);
    }

    /** Throws an IllegalArgumentException whose message follows the option's name. */
    public static String checkedFilter(String filter) {
        try {
            return MqttTopicFilter.of(filter).toString();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "must be an MQTT topic filter, in which + is a whole level and # is the last, not '" + filter + "'",
                    e);
        }
    }

    /**
     * Connects and subscribes, and returns whether the broker still had the session. Retained messages are not asked
     * for: they are old, and would come again at each connection.
     */
    public boolean subscribe(List<String> filters) throws InterruptedException {
        boolean resumed = connection
                .connect(Mqtt5Connect.builder()
                        .cleanStart(false)
                        .sessionExpiryInterval(SESSION_EXPIRY.toSeconds())
                        .restrictions()
                        .receiveMaximum(WINDOW)
                        .maximumPacketSize(MAX_PACKET_BYTES)
                        .applyRestrictions())
                .isSessionPresent();
        for (String filter : filters) {
            Mqtt5SubAck answer = connection.await(connection
                    .client()
                    .subscribe(Mqtt5Subscribe.builder()
                            .topicFilter(filter)
                            .qos(MqttQos.AT_LEAST_ONCE)
                            .retainHandling(Mqtt5RetainHandling.DO_NOT_SEND)
                            .build()));
            if (answer.getReasonCodes().contains(Mqtt5SubAckReasonCode.GRANTED_QOS_0)) {
                LOG.warn("The MQTT broker grants only QoS 0 for {}, so an outage loses messages", filter);
            }
        }
        return resumed;
    }

    /** Throws an {@link MqttException} if the connection has ended. */
    public void check() {
        connection.check();
    }

    @Override
    public void close() {
        connection.close();
    }

    private void deliver(Mqtt5Publish message, Receiver receiver) {
        if (message.getUserProperties().asList().contains(MqttPublisher.MARK)) {
            message.acknowledge();
        } else {
            receiver.receive(message.getTopic().toString(), message.getPayloadAsBytes(), () -> acknowledge(message));
        }
    }

    private static void acknowledge(Mqtt5Publish message) {
        try {
            message.acknowledge();
        } catch (RejectedExecutionException e) {
            LOG.trace("The connection has ended, so the broker will send the message again");
        }
    }
}
