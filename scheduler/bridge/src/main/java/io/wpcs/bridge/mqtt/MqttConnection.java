package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnAckVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.IntegerProperty;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.wpcs.bridge.mqtt.MqttBroker.Version;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection that the broker has accepted, and its terms. It never connects again, and never sends anything twice. */
final class MqttConnection implements AutoCloseable {
    private static final int KEEP_ALIVE_S = 20;
    private static final int CLOSE_TIMEOUT_S = 2;

    private final MqttBroker broker;
    private final Version version;
    private final Wire wire;
    private final MqttConnAckVariableHeader terms;
    private boolean resumedSession;

    /** Whether MQTT 5 was only hung up on. A proxy does that too while its broker starts, so it gets a second try. */
    private boolean inDoubt;

    /**
     * What the bridge asks for.
     *
     * @param keepsSession whether the session is to outlive the connection
     * @param properties MQTT 5's, by their ids
     */
    record Request(String clientId, boolean keepsSession, Map<Integer, Integer> properties) {}

    private MqttConnection(MqttBroker broker, Version version, Wire wire, MqttConnAckVariableHeader terms) {
        this.broker = broker;
        this.version = version;
        this.wire = wire;
        this.terms = terms;
        resumedSession = terms.isSessionPresent();
        int keepAlive = term(MqttProperties.SERVER_KEEP_ALIVE, KEEP_ALIVE_S);
        wire.keepAlive(Duration.ofSeconds(keepAlive == 0 ? KEEP_ALIVE_S : Math.min(keepAlive, KEEP_ALIVE_S)));
    }

    /** @param onNews runs whenever {@link #next} has something to say, on another thread */
    static MqttConnection open(MqttBroker broker, Request request, Runnable onNews) throws InterruptedException {
        if (broker.version() != Version.AUTO) {
            return open(broker, broker.version(), request, onNews);
        }
        MqttConnection first = negotiate(broker, request, onNews);
        if (!first.inDoubt) {
            return first;
        }
        first.close();
        MqttConnection second = negotiate(broker, request, onNews);
        second.resumedSession = first.resumedSession;
        return second;
    }

    private static MqttConnection negotiate(MqttBroker broker, Request request, Runnable onNews)
            throws InterruptedException {
        try {
            return open(broker, Version.V5, request, onNews);
        } catch (MqttException e) {
            if (!e.mayBeTheVersion()) {
                throw e;
            }
            MqttConnection older = open(broker, Version.V3, request, onNews);
            older.inDoubt = e.isPassing();
            return older;
        }
    }

    private static MqttConnection open(MqttBroker broker, Version version, Request request, Runnable onNews)
            throws InterruptedException {
        Wire wire = new Wire(broker, version == Version.V5, greeting(broker.credentials(), version, request), onNews);
        boolean accepted = false;
        try {
            if (!(wire.next(Transport.TIMEOUT) instanceof MqttConnAckMessage answer)) {
                throw new SocketTimeoutException("it does not answer");
            }
            int code = answer.variableHeader().connectReturnCode().byteValue();
            accepted = code == 0;
            if (!accepted) {
                throw MqttException.refusedConnection(broker, code);
            }
            return new MqttConnection(broker, version, wire, answer.variableHeader());
        } catch (IOException e) {
            throw MqttException.unreachable(broker, e);
        } finally {
            if (!accepted) {
                wire.close();
            }
        }
    }

    private static MqttMessage greeting(MqttBroker.Credentials credentials, Version version, Request request) {
        MqttProperties properties = new MqttProperties();
        request.properties().forEach((id, value) -> properties.add(new IntegerProperty(id, value)));
        String username = credentials.username();
        String password = credentials.password();
        return MqttMessageBuilders.connect()
                .protocolVersion(version == Version.V5 ? MqttVersion.MQTT_5 : MqttVersion.MQTT_3_1_1)
                .clientId(request.clientId())
                .cleanSession(!request.keepsSession())
                .keepAlive(KEEP_ALIVE_S)
                .properties(properties)
                // 3.1.1 has no password without a user.
                .username(username == null && password != null && version == Version.V3 ? "" : username)
                .password(password == null ? null : password.getBytes(UTF_8))
                .build();
    }

    Version version() {
        return version;
    }

    boolean resumedSession() {
        return resumedSession;
    }

    /** A number that the broker has stated, by its property's id. One too large for an int counts as the largest. */
    int term(int property, int otherwise) {
        if (terms.properties().getProperty(property) instanceof IntegerProperty stated) {
            return stated.value() < 0 ? Integer.MAX_VALUE : stated.value();
        }
        return otherwise;
    }

    /** Does not wait. For any thread. */
    ChannelFuture send(MqttMessage packet) {
        return wire.send(packet);
    }

    /** The broker's next packet, or null if none comes in this time. Throws an {@link MqttException} after the last. */
    @Nullable
    MqttMessage next(Duration patience) throws InterruptedException {
        try {
            return wire.next(patience);
        } catch (IOException e) {
            throw MqttException.lost(broker, e);
        }
    }

    /** Throws an {@link MqttException} if the broker has had time enough to answer. */
    void checkAnswerDue(long askedNanos) {
        if (System.nanoTime() - askedNanos > Transport.TIMEOUT.toNanos()) {
            throw MqttException.lost(broker, new SocketTimeoutException("it does not answer"));
        }
    }

    @Override
    public void close() {
        send(MqttMessage.DISCONNECT).awaitUninterruptibly(CLOSE_TIMEOUT_S, TimeUnit.SECONDS);
        wire.close();
    }
}
