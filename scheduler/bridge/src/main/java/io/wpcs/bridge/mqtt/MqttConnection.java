package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5RxClient;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuth;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuthBuilder;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5ConnectBuilder;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAck;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.ThreadPerTaskExecutor;
import io.reactivex.Single;
import io.reactivex.disposables.Disposable;
import io.reactivex.plugins.RxJavaPlugins;
import io.reactivex.schedulers.Schedulers;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One connection, with one thread of its own that runs all callbacks. It never connects again: the client's own
 * reconnection would send what it had queued, however stale.
 */
final class MqttConnection implements AutoCloseable {
    private static final int KEEP_ALIVE_S = 20;
    private static final int CONNECT_TIMEOUT_S = 10;
    private static final int CLOSE_TIMEOUT_S = 2;

    static {
        // A failure that arrives after its call was given up would be printed as a stack trace.
        RxJavaPlugins.setErrorHandler(
                failure -> LoggerFactory.getLogger(MqttConnection.class).debug("A late MQTT failure", failure));
    }

    private final MqttBroker broker;
    private final Mqtt5RxClient client;

    /** Completes with the cause, when the connection ends or cannot be made. */
    private final CompletableFuture<Throwable> ended = new CompletableFuture<>();

    private volatile boolean wasConnected;

    MqttConnection(MqttBroker broker, String clientId) {
        this.broker = broker;
        client = Mqtt5Client.builder()
                .identifier(clientId)
                .transportConfig()
                .serverHost(broker.host())
                .serverPort(broker.port())
                .sslConfig(broker.usesTls() ? tls(broker.credentials()) : null)
                .mqttConnectTimeout(CONNECT_TIMEOUT_S, TimeUnit.SECONDS)
                .applyTransportConfig()
                .executorConfig()
                .nettyExecutor(new ThreadPerTaskExecutor(new DefaultThreadFactory("wpcs-mqtt", true)))
                .nettyThreads(1)
                .applicationScheduler(Schedulers.from(Runnable::run))
                .applyExecutorConfig()
                .addConnectedListener(context -> wasConnected = true)
                .addDisconnectedListener(context -> ended.complete(context.getCause()))
                .buildRx();
    }

    Mqtt5RxClient client() {
        return client;
    }

    Mqtt5ConnAck connect(Mqtt5ConnectBuilder request) throws InterruptedException {
        return await(client.connect(
                request.keepAlive(KEEP_ALIVE_S).simpleAuth(login()).build()));
    }

    /** A call's result. It fails if the connection ends first; the client would wait for the session to expire. */
    <T> T await(Single<T> call) throws InterruptedException {
        CompletableFuture<T> result = new CompletableFuture<>();
        Disposable pending = call.subscribe(result::complete, result::completeExceptionally);
        try {
            CompletableFuture.anyOf(result, ended).get();
            check();
            return result.get();
        } catch (ExecutionException e) {
            throw explain(e);
        } finally {
            pending.dispose();
        }
    }

    /** Throws if the connection has ended. */
    void check() {
        if (hasEnded()) {
            throw explain(ended.join());
        }
    }

    boolean hasEnded() {
        return ended.isDone();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The actions only free resources.
    void whenEnded(Runnable action) {
        ended.thenRun(action);
    }

    MqttException explain(Throwable failure) {
        return MqttException.explain(broker, failure, wasConnected);
    }

    @Override
    @SuppressWarnings("CheckReturnValue") // A broker that does not hear the goodbye notices the closed socket.
    public void close() {
        if (!hasEnded()) {
            client.disconnect().onErrorComplete().blockingAwait(CLOSE_TIMEOUT_S, TimeUnit.SECONDS);
        }
    }

    private static MqttClientSslConfig tls(MqttBroker.Credentials credentials) {
        return MqttClientSslConfig.builder()
                .trustManagerFactory(credentials.trust())
                .keyManagerFactory(credentials.identity())
                .build();
    }

    private @Nullable Mqtt5SimpleAuth login() {
        String username = broker.credentials().username();
        String password = broker.credentials().password();
        Mqtt5SimpleAuthBuilder login = Mqtt5SimpleAuth.builder();
        if (password == null) {
            return username == null ? null : login.username(username).build();
        }
        return (username == null ? login : login.username(username))
                .password(password.getBytes(UTF_8))
                .build();
    }
}
