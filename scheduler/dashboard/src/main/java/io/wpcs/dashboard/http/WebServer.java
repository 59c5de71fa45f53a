package io.wpcs.dashboard.http;

import io.netty.channel.ChannelOption;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRoutes;
import reactor.netty.resources.LoopResources;

/** A read-only HTTP server on one thread of its own. */
public final class WebServer implements AutoCloseable {
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(2);
    private static final Duration CLOSE_TIMEOUT = Duration.ofMillis(150);
    /** Fixed, or the system would queue megabytes for a client that has stopped reading. */
    private static final int SEND_BUFFER_BYTES = 128 * 1024;

    private final LoopResources loop;
    private final DisposableServer server;
    private final ChannelGroup connections;
    private final InetAddress host;

    private WebServer(LoopResources loop, DisposableServer server, ChannelGroup connections, InetAddress host) {
        this.loop = loop;
        this.server = server;
        this.connections = connections;
        this.host = host;
    }

    /**
     * Listens on a host and port; port 0 takes a free one.
     *
     * @throws ListenException if the host is unknown or the port cannot be had
     */
    public static WebServer start(String host, int port, Routes... groups) {
        InetSocketAddress address = resolve(host, port);
        LoopResources loop = LoopResources.create("wpcs-http", 1, true);
        ChannelGroup connections = new DefaultChannelGroup(ImmediateEventExecutor.INSTANCE, true);
        try {
            DisposableServer server = HttpServer.create()
                    .runOn(loop, false)
                    .bindAddress(() -> address)
                    .idleTimeout(IDLE_TIMEOUT)
                    .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                    .doOnChannelInit((observer, channel, client) -> connections.add(channel))
                    .handle(new Guard(address, combine(groups))::handle)
                    .bindNow();
            return new WebServer(loop, server, connections, address.getAddress());
        } catch (ChannelBindException e) {
            loop.dispose();
            throw cannotListen(host, port, whyNot(address), e);
        }
    }

    /** Where a browser on this machine finds the server, such as {@code http://127.0.0.1:8080/}. */
    public URI url() {
        InetAddress reachable = host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host;
        return URI.create(
                "http://" + NetUtil.toSocketAddressString(NetUtil.toAddressString(reachable), server.port()) + "/");
    }

    /** Frees the port and drops open connections, without waiting for their clients. */
    @Override
    public void close() {
        server.dispose();
        connections.close().awaitUninterruptibly(CLOSE_TIMEOUT.toMillis());
        loop.disposeLater(Duration.ZERO, CLOSE_TIMEOUT)
                .timeout(CLOSE_TIMEOUT)
                .onErrorComplete()
                .block();
    }

    private static HttpServerRoutes combine(Routes... groups) {
        HttpServerRoutes routes = HttpServerRoutes.newRoutes();
        for (Routes group : groups) {
            group.addTo(routes);
        }
        return routes.route(
                request -> true,
                (request, response) -> Replies.line(response, HttpResponseStatus.NOT_FOUND, "No such page."));
    }

    private static InetSocketAddress resolve(String host, int port) {
        try {
            return new InetSocketAddress(InetAddress.getByName(host), port);
        } catch (IOException e) {
            throw cannotListen(host, port, "unknown host", e);
        } catch (IllegalArgumentException e) {
            throw cannotListen(host, port, "a port is from 0 to 65535", e);
        }
    }

    // Reactor Netty drops the cause of a BindException, so ask the system again for its reason.
    private static String whyNot(InetSocketAddress address) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address);
            return "the port was briefly in use";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private static ListenException cannotListen(String host, int port, String reason, Exception cause) {
        return new ListenException(
                "cannot serve HTTP on %s:%d: %s. Change --http-port (0 takes a free one) or httpHost"
                        .formatted(host, port, reason),
                cause);
    }
}
