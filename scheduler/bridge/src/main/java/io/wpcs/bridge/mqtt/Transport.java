package io.wpcs.bridge.mqtt;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.MessageToMessageCodec;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;

/** What carries MQTT's bytes: TCP, with TLS and a WebSocket if the broker's address asks for them. */
final class Transport {
    static final Duration TIMEOUT = Duration.ofSeconds(10);

    private static final int LARGEST_PACKET = (256 << 20) + 5;
    private static final int LARGEST_HTTP_ANSWER = 64 << 10;
    private static final int WRITES_PER_FLUSH = 256;

    /** One thread for all connections. Nothing that runs on it blocks. */
    private static final EventLoopGroup THREAD =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("wpcs-mqtt", true), NioIoHandler.newFactory());

    private Transport() {}

    /** Starts to connect. The handlers see plain bytes. */
    static ChannelFuture connect(MqttBroker broker, ChannelHandler... handlers) {
        return new Bootstrap()
                .group(THREAD)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) TIMEOUT.toMillis())
                .option(ChannelOption.TCP_NODELAY, true)
                // After a failed write there may still be a reason to read.
                .option(ChannelOption.AUTO_CLOSE, false)
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) throws GeneralSecurityException {
                        addLayers(broker, channel.pipeline());
                        channel.pipeline().addLast(handlers);
                    }
                })
                .connect(new InetSocketAddress(broker.host(), broker.port()));
    }

    private static void addLayers(MqttBroker broker, ChannelPipeline pipeline) throws GeneralSecurityException {
        if (broker.usesTls()) {
            pipeline.addLast(new SslHandler(tls(broker)));
        }
        pipeline.addLast(new FlushConsolidationHandler(WRITES_PER_FLUSH, true));
        if (broker.path() != null) {
            pipeline.addLast(
                    new HttpClientCodec(),
                    new HttpObjectAggregator(LARGEST_HTTP_ANSWER),
                    new WebSocketClientProtocolHandler(WebSocketClientProtocolConfig.newBuilder()
                            .webSocketUri(broker + broker.path())
                            .subprotocol("mqtt")
                            .maxFramePayloadLength(LARGEST_PACKET)
                            .build()),
                    new Frames());
        }
    }

    private static SSLEngine tls(MqttBroker broker) throws GeneralSecurityException {
        KeyManagerFactory identity = broker.credentials().identity();
        TrustManagerFactory trust = broker.credentials().trust();
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(
                identity == null ? null : identity.getKeyManagers(),
                trust == null ? null : trust.getTrustManagers(),
                null);
        SSLEngine engine = context.createSSLEngine(broker.host().replaceAll("[\\[\\]]", ""), broker.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return engine;
    }

    /** MQTT takes a WebSocket's frames as one stream of bytes. */
    private static final class Frames extends MessageToMessageCodec<WebSocketFrame, ByteBuf> {
        @Override
        protected void encode(ChannelHandlerContext context, ByteBuf bytes, List<Object> out) {
            out.add(new BinaryWebSocketFrame(bytes.retain()));
        }

        @Override
        protected void decode(ChannelHandlerContext context, WebSocketFrame frame, List<Object> out) {
            out.add(frame.content().retain());
        }
    }
}
