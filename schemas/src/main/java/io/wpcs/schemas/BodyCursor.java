package io.wpcs.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads Avro primitives straight from an array. For a record as small as feedback, setting up Avro's own decoder takes
 * longer than decoding, and it copies each string twice.
 */
final class BodyCursor {
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int position;

    BodyCursor(byte[] bytes, int start) {
        this.bytes = bytes;
        this.position = start;
    }

    boolean isEnd() {
        return position == bytes.length;
    }

    double readDouble() throws EOFException {
        return (double) DOUBLES.get(bytes, take(Double.BYTES));
    }

    String readString() throws IOException {
        int length = readInt();
        return new String(bytes, take(length), length, UTF_8);
    }

    int readInt() throws IOException {
        long value = readLong();
        if (value != (int) value) {
            throw new IOException("an int is out of range");
        }
        return (int) value;
    }

    /** Seven bits in each byte, lowest first, and then zigzag. */
    long readLong() throws IOException {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes[take(1)];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new IOException("a number has no end");
    }

    private int take(int count) throws EOFException {
        if (count < 0 || count > bytes.length - position) {
            throw new EOFException();
        }
        position += count;
        return position - count;
    }
}
