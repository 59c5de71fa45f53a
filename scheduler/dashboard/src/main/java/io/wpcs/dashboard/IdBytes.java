package io.wpcs.dashboard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Looks for an id's bytes in records, which is far quicker than decoding them. */
final class IdBytes {
    /** With one character for each byte. */
    private final String bytes;

    private final boolean escapedInJson;

    IdBytes(String id) {
        this.bytes = new String(id.getBytes(UTF_8), ISO_8859_1);
        this.escapedInJson = !id.matches("[\\w .:-]*");
    }

    boolean mayBeIn(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        return value != null
                && value.length > 0
                && ((escapedInJson && value[0] == '{') || new String(value, ISO_8859_1).contains(bytes));
    }
}
