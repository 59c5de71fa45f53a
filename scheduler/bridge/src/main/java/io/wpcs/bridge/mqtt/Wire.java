package io.wpcs.bridge.mqtt;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler.ClientHandshakeStateEvent;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A socket that carries MQTT packets, for a thread that waits for them. While that thread takes none, the broker is held
 * back, and pings keep the connection alive. Thread-safe.
 */
final class Wire extends SimpleChannelInboundHandler<MqttMessage> {
    private static final int MAX_QUEUED_BYTES = 2 << 20;
    private static final int PACKET_OVERHEAD_BYTES = 500;
    private static final int LARGEST_CONTROL_PACKET = 1 << 20;

    private final MqttBroker broker;
    private final MqttMessage greeting;
    private final Runnable onNews;
    private final Deque<MqttMessage> packets = new ArrayDeque<>();
    private final Channel channel;
    private long queuedBytes;
    private @Nullable Throwable end;
    private volatile long lastHeardNanos = System.nanoTime();

    /**
     * Starts to connect, and sends the greeting as soon as it can.
     *
     * @param onNews runs after each packet, and at the end, on the socket's thread
     */
    Wire(MqttBroker broker, boolean version5, MqttMessage greeting, Runnable onNews) {
        this.broker = broker;
        this.greeting = greeting;
        this.onNews = onNews;
        ChannelFuture connecting = Transport.connect(
                broker,
                new Listening(),
                new PacketSplitter(version5),
                new MqttDecoder(LARGEST_CONTROL_PACKET),
                MqttEncoder.INSTANCE,
                this);
        channel = connecting.channel();
        connecting.addListener(result -> {
            if (!result.isSuccess()) {
                end(result.cause());
            }
        });
    }

    /** Pings the broker, and ends the connection if it is silent for this long and a half. */
    void keepAlive(Duration period) {
        long nanos = period.toNanos();
        Future<?> pings = channel.eventLoop()
                .scheduleWithFixedDelay(() -> ping(nanos + nanos / 2), nanos / 2, nanos / 2, TimeUnit.NANOSECONDS);
        channel.closeFuture().addListener(closed -> pings.cancel(false));
    }

    /** Does not wait. If the packet cannot be written, the connection ends by itself. */
    ChannelFuture send(MqttMessage packet) {
        return channel.writeAndFlush(packet);
    }

    /** The next packet, or null if none comes in this time. After the last, it throws why the connection ended. */
    @SuppressWarnings("WaitNotInLoop") // The caller asks again.
    synchronized @Nullable MqttMessage next(Duration patience) throws InterruptedException, IOException {
        if (packets.isEmpty() && end == null) {
            TimeUnit.NANOSECONDS.timedWait(this, patience.toNanos());
        }
        MqttMessage packet = packets.poll();
        if (packet != null) {
            queuedBytes -= weight(packet);
            if (queuedBytes < MAX_QUEUED_BYTES / 2 && !channel.config().isAutoRead()) {
                lastHeardNanos = System.nanoTime();
                channel.config().setAutoRead(true);
            }
        } else if (end != null) {
            throw new IOException(end);
        }
        return packet;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing cannot fail in a way that matters.
    void close() {
        channel.close();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // As for send.
    public void channelActive(ChannelHandlerContext context) {
        if (broker.path() == null) {
            context.writeAndFlush(greeting);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // As for send.
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event == ClientHandshakeStateEvent.HANDSHAKE_COMPLETE) {
            context.writeAndFlush(greeting);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, MqttMessage packet) {
        if (packet.decoderResult().isFailure()) {
            exceptionCaught(context, packet.decoderResult().cause());
        } else if (packet.fixedHeader().messageType() == MqttMessageType.DISCONNECT) {
            int code = packet.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader header
                    ? header.reasonCode()
                    : 0;
            exceptionCaught(context, new Goodbye(code));
        } else if (packet.fixedHeader().messageType() != MqttMessageType.PINGRESP) {
            queue(context.channel(), packet);
            onNews.run();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        end(new EOFException("it closed the connection"));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // As for close.
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        end(cause);
        context.close();
    }

    private synchronized void queue(Channel source, MqttMessage packet) {
        packets.add(packet);
        queuedBytes += weight(packet);
        if (queuedBytes > MAX_QUEUED_BYTES) {
            source.config().setAutoRead(false);
        }
        notifyAll();
    }

    private void end(Throwable cause) {
        synchronized (this) {
            end = end == null ? cause : end;
            notifyAll();
        }
        onNews.run();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // As for send.
    private void ping(long patienceNanos) {
        if (channel.config().isAutoRead() && System.nanoTime() - lastHeardNanos > patienceNanos) {
            end(new SocketTimeoutException("it has gone silent"));
            close();
        } else {
            send(MqttMessage.PINGREQ);
        }
    }

    private static int weight(MqttMessage packet) {
        return PACKET_OVERHEAD_BYTES
                + (packet.payload() instanceof Publication message
                        ? message.payload().length + message.topic().length()
                        : 0);
    }

    /** The broker's own word for why it ends the connection. */
    static final class Goodbye extends IOException {
        private static final long serialVersionUID = 1L;

        Goodbye(int reasonCode) {
            super(MqttException.inWords(reasonCode));
        }
    }

    /** A broker that is in the middle of a long packet is not silent. */
    private final class Listening extends ChannelInboundHandlerAdapter {
        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            lastHeardNanos = System.nanoTime();
            context.fireChannelReadComplete();
        }
    }
}
