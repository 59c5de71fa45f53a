package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.bridge.mapping.Fault;
import io.wpcs.bridge.mapping.Message;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;

/** The JSON that stands for a faulty message. Each part is cut, so that it fits Kafka's 1 MB however it is escaped. */
final class DeadLetter {
    private static final int MAX_PAYLOAD_BYTES = 128 << 10;
    private static final int MAX_NAME_CHARS = 4096;

    private DeadLetter() {}

    static byte[] of(Message message, Fault fault) {
        ObjectNode letter = JsonNodeFactory.instance
                .objectNode()
                .put("reason", fault.reason().name())
                .put("detail", fault.detail())
                .put("topic", cut(message.topic()));
        Message.Place place = message.place();
        if (place != null) {
            letter.put("partition", place.partition()).put("offset", place.offset());
        }
        String key = message.key();
        if (key != null) {
            letter.put("key", cut(key));
        }
        byte[] payload = message.payload();
        letter.put("receivedAt", message.receivedAt()).put("size", message.size());

        byte[] kept = Arrays.copyOf(payload, Math.min(payload.length, MAX_PAYLOAD_BYTES));
        CharBuffer text = CharBuffer.allocate(kept.length);
        if (UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(kept), text, kept.length == message.size())
                .isError()) {
            letter.put("payloadBase64", kept);
        } else {
            letter.put("payload", text.flip().toString());
        }
        return letter.toString().getBytes(UTF_8);
    }

    private static String cut(String text) {
        return text.substring(0, Math.min(text.length(), MAX_NAME_CHARS));
    }
}
