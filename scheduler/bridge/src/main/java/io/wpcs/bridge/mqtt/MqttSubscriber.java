package io.wpcs.bridge.mqtt;

import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttSubscriptionOption;
import io.netty.handler.codec.mqtt.MqttSubscriptionOption.RetainedHandlingPolicy;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Receives in a session that outlives the connection. The broker keeps each message until it is acknowledged. For one
 * thread, except the acknowledgements.
 */
public final class MqttSubscriber implements AutoCloseable {
    /** The most messages that the broker may send ahead of their acknowledgements. One more would mean "unsaid". */
    public static final int WINDOW = 65_534;

    private static final int SESSION_S = (int) Duration.ofDays(7).toSeconds();

    /** A WebSocket's frame must be held whole, so there the broker is asked to drop what is larger. */
    private static final int MAX_FRAME_BYTES = 32 << 20;

    private static final int FIRST_FAILURE_CODE = 0x80;
    private static final Pattern FILTER_LEVEL = Pattern.compile("\\+|[^+#\\p{Cc}]*");

    private final MqttBroker broker;
    private final MqttConnection connection;
    private final Receiver receiver;

    /** MQTT wants acknowledgements in the order of the messages. Guarded by itself, as is {@link #byId}. */
    private final Deque<Debt> debts = new ArrayDeque<>();

    private final Map<Integer, Debt> byId = new HashMap<>();
    private boolean grantedQos0;

    /** Takes messages. While it blocks, the broker is held back. */
    public interface Receiver {
        /** The acknowledgement may be run later, on any thread. */
        void receive(Publication message, Runnable acknowledgement) throws InterruptedException;
    }

    /** An acknowledgement that is owed. */
    private final class Debt implements Runnable {
        final Publication message;
        boolean due;

        Debt(Publication message) {
            this.message = message;
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // If it is not written, the broker sends the message again.
        public void run() {
            synchronized (debts) {
                due = true;
                while (!debts.isEmpty() && debts.element().due) {
                    Debt oldest = debts.remove();
                    int id = oldest.message.packetId();
                    byId.remove(id, oldest);
                    connection.send(MqttMessageBuilders.pubAck().packetId(id).build());
                }
            }
        }
    }

    /** Connects. */
    public MqttSubscriber(MqttBroker broker, String sessionId, Receiver receiver) throws InterruptedException {
        this.broker = broker;
        this.receiver = receiver;
        Map<Integer, Integer> wishes = new HashMap<>(
                Map.of(MqttProperties.SESSION_EXPIRY_INTERVAL, SESSION_S, MqttProperties.RECEIVE_MAXIMUM, WINDOW));
        if (broker.path() != null) {
            wishes.put(MqttProperties.MAXIMUM_PACKET_SIZE, MAX_FRAME_BYTES);
        }
        connection = MqttConnection.open(broker, new MqttConnection.Request(sessionId, true, wishes), () -> {});
    }

    /** Throws an IllegalArgumentException whose message follows the option's name. */
    public static String checkedFilter(String filter) {
        String[] levels = filter.replaceFirst("(^|/)#\\z", "$1").split("/", -1);
        boolean badShare = filter.startsWith("$share/") && !filter.matches("\\$share/[^/+#]+/.+");
        if (filter.isEmpty() || badShare || !Arrays.stream(levels).allMatch(FILTER_LEVEL.asMatchPredicate())) {
            throw new IllegalArgumentException(
                    "must be an MQTT topic filter, in which + is a whole level and # is the last, not '" + filter
                            + "'");
        }
        return filter;
    }

    /** Whether the broker still had the session. */
    public boolean resumedSession() {
        return connection.resumedSession();
    }

    /** Whether a bridge's own messages come {@link Publication#marked}. */
    public boolean seesMarks() {
        return connection.version() == Version.V5;
    }

    /** Returns once the broker has agreed. The messages that it has kept may come first. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failed write ends the connection.
    public void subscribe(String filter) throws InterruptedException {
        MqttSubscriptionOption options = seesMarks()
                ? new MqttSubscriptionOption(
                        MqttQoS.AT_LEAST_ONCE, false, false, RetainedHandlingPolicy.DONT_SEND_AT_SUBSCRIBE)
                : MqttSubscriptionOption.onlyFromQos(MqttQoS.AT_LEAST_ONCE);
        connection.send(MqttMessageBuilders.subscribe()
                .messageId(1)
                .addSubscription(filter, options)
                .build());
        long askedNanos = System.nanoTime();
        while (true) {
            MqttMessage packet = connection.next(Transport.TIMEOUT);
            if (packet instanceof MqttSubAckMessage answer) {
                int code = answer.payload().reasonCodes().get(0);
                if (code >= FIRST_FAILURE_CODE) {
                    throw MqttException.refusedSubscription(broker, filter, code);
                }
                grantedQos0 |= code == 0;
                return;
            } else if (packet == null) {
                connection.checkAnswerDue(askedNanos);
            } else {
                deliver(packet);
            }
        }
    }

    /** Whether the broker keeps for the bridge what it has not acknowledged, also while it is away. */
    public boolean isLossless() {
        return !grantedQos0 && sessionSeconds() > 0;
    }

    /** What can be promised of reports, by what the broker has granted, in words. */
    public String promise() {
        String version = "MQTT " + connection.version();
        if (!isLossless()) {
            return version + ": the broker " + (grantedQos0 ? "grants only QoS 0" : "keeps no session")
                    + ", so reports are lost while the bridge is away, and in a crash";
        }
        String time = seesMarks()
                ? "unless the bridge is away for over " + inWords(sessionSeconds())
                : "while the broker keeps the session; it does not say how long that is";
        return version + ", QoS 1: no report that was published with QoS 1 or 2 is lost, " + time;
    }

    /** Hands the next message to the receiver, if one comes in this time. Throws an {@link MqttException} after the last. */
    public void receive(Duration patience) throws InterruptedException {
        MqttMessage packet = connection.next(patience);
        if (packet != null) {
            deliver(packet);
        }
    }

    @Override
    public void close() {
        connection.close();
    }

    private int sessionSeconds() {
        return connection.term(MqttProperties.SESSION_EXPIRY_INTERVAL, SESSION_S);
    }

    private static String inWords(int seconds) {
        Duration time = Duration.ofSeconds(seconds);
        if (time.toDays() > 1) {
            return time.toDays() + " days";
        }
        return time.toMinutes() > 1 ? time.toMinutes() + " minutes" : seconds + " s";
    }

    /** A retained message is old, and would come again at each subscription. */
    private void deliver(MqttMessage packet) throws InterruptedException {
        if (!(packet.payload() instanceof Publication message)) {
            return;
        }
        Runnable acknowledgement = message.packetId() == 0 ? () -> {} : owe(message);
        if (acknowledgement == null) {
            return;
        }
        if (message.marked() || message.retained()) {
            acknowledgement.run();
        } else {
            receiver.receive(message, acknowledgement);
        }
    }

    /** Null for a copy of a message that still waits: some brokers repeat one if its acknowledgement is slow. */
    private @Nullable Debt owe(Publication message) {
        synchronized (debts) {
            Debt earlier = byId.get(message.packetId());
            if (message.resent() && earlier != null && Arrays.equals(earlier.message.payload(), message.payload())) {
                return null;
            }
            Debt debt = new Debt(message);
            debts.add(debt);
            byId.put(message.packetId(), debt);
            return debt;
        }
    }
}
