package io.wpcs.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads Avro primitives straight from an array. For a record as small as feedback, setting up Avro's own decoder takes
 * longer than decoding, and it copies each string twice.
 */
public final class BodyCursor {
    private static final int MAX_INT_BYTES = 5;
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOATS =
            MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int position;

    public BodyCursor(byte[] bytes, int start) {
        this.bytes = bytes;
        this.position = start;
    }

    public void requireEnd() throws IOException {
        if (position != bytes.length) {
            throw new IOException("bytes follow the end of the record");
        }
    }

    public boolean readBoolean() throws IOException {
        byte value = bytes[take(1)];
        if (value != 0 && value != 1) {
            throw new IOException("a boolean is " + value);
        }
        return value == 1;
    }

    /** Whether an optional field, a union of null and one type, has a value. */
    public boolean readPresence() throws IOException {
        // Nearly every writer takes one byte for it.
        if (position < bytes.length && (bytes[position] & ~2) == 0) {
            return bytes[position++] != 0;
        }
        return readIndex(2) == 1;
    }

    /** The branch of a union or the symbol of an enum. */
    public int readIndex(int choices) throws IOException {
        int index = readInt();
        if (index < 0 || index >= choices) {
            throw new IOException("a union or enum of " + choices + " has the index " + index);
        }
        return index;
    }

    /** The number of items in the next block of an array or map, or 0 at its end. */
    public int readBlockCount() throws IOException {
        int count = readInt();
        if (count >= 0) {
            return count;
        }
        // The block's size in bytes follows, for readers that skip it.
        int size = readInt();
        if (count == Integer.MIN_VALUE || size < 0 || size > bytes.length - position) {
            throw new EOFException();
        }
        return -count;
    }

    public byte[] readFixed(int length) throws EOFException {
        int start = take(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    public float readFloat() throws EOFException {
        return (float) FLOATS.get(bytes, take(Float.BYTES));
    }

    public double readDouble() throws EOFException {
        return (double) DOUBLES.get(bytes, take(Double.BYTES));
    }

    public String readString() throws IOException {
        int length = readInt();
        return new String(bytes, take(length), length, UTF_8);
    }

    /** In place of what the builder holds. */
    public void readString(StringBuilder into) throws IOException {
        int length = readInt();
        int start = take(length);
        into.setLength(0);
        for (int at = start; at < position; at++) {
            if (bytes[at] < 0) {
                into.append(new String(bytes, at, position - at, UTF_8));
                return;
            }
            into.append((char) bytes[at]);
        }
    }

    /** For a name that comes again and again. It is looked up among the recent ones, whose number is a power of two. */
    public String readName(String[] recent) throws IOException {
        int length = readInt();
        int start = take(length);
        int hash = 0;
        for (int at = start; at < position; at++) {
            hash = 31 * hash + bytes[at];
        }
        int slot = (hash ^ hash >>> Byte.SIZE) & (recent.length - 1);
        String known = recent[slot];
        boolean same = known.length() == length;
        for (int i = 0; same && i < length; i++) {
            same = known.charAt(i) == bytes[start + i];
        }
        if (!same) {
            recent[slot] = new String(bytes, start, length, UTF_8);
        }
        return recent[slot];
    }

    /** Of the next byte. */
    public int position() {
        return position;
    }

    public int readInt() throws IOException {
        int start = position;
        long value = readLong();
        if (value != (int) value || position - start > MAX_INT_BYTES) {
            throw new IOException("an int is out of range");
        }
        return (int) value;
    }

    /** Seven bits in each byte, lowest first, and then zigzag. */
    public long readLong() throws IOException {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes[take(1)];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                if (shift == Long.SIZE - 1 && next > 1) {
                    throw new IOException("a long is out of range");
                }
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
