package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.util.List;

/**
 * Cuts the broker's bytes into packets, which go on to Netty's decoder, and reads each PUBLISH itself. A gateway chooses
 * that packet's topic, properties and size. A strict decoder hangs up on odd ones, and the broker then sends the same
 * message again, for ever. So nothing in it is checked here, and of a huge one only the start is kept.
 */
final class PacketSplitter extends ByteToMessageDecoder {
    /** The largest payload that a mapping takes, and room for a header. */
    private static final int KEPT_BYTES = (4 << 20) + (512 << 10);

    private static final MqttFixedHeader PUBLISH =
            new MqttFixedHeader(MqttMessageType.PUBLISH, false, MqttQoS.AT_MOST_ONCE, false, 0);

    /** {@link MqttPublisher#MARK} on the wire. */
    private static final byte[] MARK = "&\0\4wpcs\0\10decision".getBytes(UTF_8);

    private static final int RETAIN_FLAG = 1;
    private static final int QOS_FLAGS = 6;
    private static final int DUP_FLAG = 8;

    private final boolean version5;
    private int unwanted;

    PacketSplitter(boolean version5) {
        this.version5 = version5;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int skipped = Math.min(unwanted, in.readableBytes());
        in.skipBytes(skipped);
        unwanted -= skipped;
        if (!in.isReadable()) {
            return;
        }
        int start = in.readerIndex();
        int flags = in.readUnsignedByte();
        int length = readLength(in);
        int kept = Math.min(length, KEPT_BYTES);
        if (length < 0 || in.readableBytes() < kept) {
            in.readerIndex(start);
            return;
        }
        unwanted = length - kept;
        ByteBuf body = in.readSlice(kept);
        if (flags >> 4 == MqttMessageType.PUBLISH.value()) {
            out.add(new MqttMessage(PUBLISH, null, publication(flags, body, length)));
        } else if (version5 && flags >> 4 == MqttMessageType.CONNACK.value() && length == 2) {
            // A broker of 3.1.1 refuses in its own format, which lacks the length of the properties.
            out.add(Unpooled.buffer()
                    .writeByte(flags)
                    .writeByte(length + 1)
                    .writeBytes(body)
                    .writeByte(0));
        } else {
            out.add(in.retainedSlice(start, in.readerIndex() - start));
        }
    }

    private Publication publication(int flags, ByteBuf body, int length) {
        String topic = body.readCharSequence(body.readUnsignedShort(), UTF_8).toString();
        int packetId = (flags & QOS_FLAGS) == 0 ? 0 : body.readUnsignedShort();
        int propertyBytes = version5 ? readLength(body) : 0;
        int size = length - body.readerIndex() - propertyBytes;
        ByteBuf properties = body.readSlice(Math.min(propertyBytes, body.readableBytes()));
        return new Publication(
                topic,
                ByteBufUtil.getBytes(body),
                size,
                packetId,
                (flags & DUP_FLAG) != 0,
                (flags & RETAIN_FLAG) != 0,
                ByteBufUtil.indexOf(Unpooled.wrappedBuffer(MARK), properties) >= 0);
    }

    /** MQTT's variable byte integer, or -1 if its end has not arrived. */
    private static int readLength(ByteBuf in) {
        int length = 0;
        for (int shift = 0; in.isReadable(); shift += 7) {
            if (shift > 21) {
                throw new CorruptedFrameException("its answer is not MQTT");
            }
            int digit = in.readUnsignedByte();
            length |= (digit & 0x7f) << shift;
            if (digit < 0x80) {
                return length;
            }
        }
        return -1;
    }
}
