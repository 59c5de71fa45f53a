package io.wpcs.bridge.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link MappingProcess} and {@link MappingMain} say to each other.
 *
 * <p>First the mapping goes in, and its compile error, or an empty text, comes out. Then batches of messages go in. For
 * each, the outputs of at least its first message come out, and an end mark.
 */
final class PipeFormat {
    static final int BUFFER_BYTES = 64 << 10;

    private static final int END = -1;
    private static final int FAULT = -2;

    private PipeFormat() {}

    static void writeMapping(DataOutputStream out, Mapping mapping) throws IOException {
        writeText(out, mapping.name());
        writeText(out, mapping.program());
        out.writeInt(mapping.maxMessageBytes());
        out.writeInt(mapping.maxReportsPerMessage());
        out.writeInt(mapping.maxMappingMs());
        out.flush();
    }

    static Mapping readMapping(DataInputStream in) throws IOException {
        return new Mapping(readText(in), readText(in), in.readInt(), in.readInt(), in.readInt());
    }

    static void writeBatch(DataOutputStream out, List<Message> batch) throws IOException {
        out.writeInt(batch.size());
        for (Message message : batch) {
            writeText(out, message.topic());
            String key = message.key();
            out.writeBoolean(key != null);
            if (key != null) {
                writeText(out, key);
            }
            out.writeLong(message.receivedAt());
            writeBytes(out, message.payload());
        }
        out.flush();
    }

    static List<Message> readBatch(DataInputStream in) throws IOException {
        List<Message> batch = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            batch.add(new Message(
                    readText(in), in.readBoolean() ? readText(in) : null, in.readLong(), readBytes(in), null));
        }
        return batch;
    }

    static void writeOutputs(DataOutputStream out, Outputs outputs) throws IOException {
        Fault fault = outputs.fault();
        if (fault != null) {
            out.writeInt(FAULT);
            writeText(out, fault.reason().name());
            writeText(out, fault.detail());
            return;
        }
        out.writeInt(outputs.values().size());
        for (byte[] value : outputs.values()) {
            writeBytes(out, value);
        }
    }

    static void writeEnd(DataOutputStream out) throws IOException {
        out.writeInt(END);
        out.flush();
    }

    /** Returns null at the end mark. */
    static @Nullable Outputs readOutputs(DataInputStream in) throws IOException {
        int count = in.readInt();
        if (count == END) {
            return null;
        }
        if (count == FAULT) {
            return Outputs.failed(Fault.Reason.valueOf(readText(in)), readText(in));
        }
        List<byte[]> values = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            values.add(readBytes(in));
        }
        return new Outputs(values, null);
    }

    static void writeText(DataOutputStream out, String text) throws IOException {
        writeBytes(out, text.getBytes(UTF_8));
    }

    static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
