package io.wpcs.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.BinaryEncoder;

/**
 * Writes Avro primitives straight into an array that grows. Avro's own encoder writes a double byte by byte, and copies
 * each string twice. For one thread.
 */
public final class BodyBuffer extends BinaryEncoder {
    private static final int FIRST_BYTES = 512;
    private static final int MAX_NUMBER_BYTES = 10;
    private static final char LAST_ASCII = 0x7F;
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOATS =
            MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[FIRST_BYTES];
    private int size;

    /** Forgets what has been written. */
    public void reset() {
        size = 0;
    }

    /** A copy of what has been written. */
    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }

    @Override
    public void writeString(String text) {
        int start = size;
        writeInt(text.length());
        reserve(text.length());
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next > LAST_ASCII) {
                size = start;
                writeBeyondAscii(text);
                return;
            }
            bytes[size + i] = (byte) next;
        }
        size += text.length();
    }

    @Override
    public void writeBoolean(boolean value) {
        writeByte(value ? 1 : 0);
    }

    @Override
    public void writeInt(int value) {
        reserve(MAX_NUMBER_BYTES);
        size += BinaryData.encodeInt(value, bytes, size);
    }

    /** No union of ours has 64 branches, so it takes one byte. */
    @Override
    public void writeIndex(int branch) {
        writeByte(branch << 1);
    }

    @Override
    public void writeLong(long value) {
        reserve(MAX_NUMBER_BYTES);
        size += BinaryData.encodeLong(value, bytes, size);
    }

    @Override
    public void writeFloat(float value) {
        reserve(Float.BYTES);
        FLOATS.set(bytes, size, value);
        size += Float.BYTES;
    }

    @Override
    public void writeDouble(double value) {
        reserve(Double.BYTES);
        DOUBLES.set(bytes, size, value);
        size += Double.BYTES;
    }

    @Override
    public void writeFixed(byte[] from, int start, int length) {
        reserve(length);
        System.arraycopy(from, start, bytes, size, length);
        size += length;
    }

    /** One byte as it is, which is no Avro type. */
    public void writeByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    @Override
    protected void writeZero() {
        writeByte(0);
    }

    @Override
    public int bytesBuffered() {
        return size;
    }

    @Override
    public void flush() {
        // There is no stream behind it.
    }

    private void writeBeyondAscii(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        writeInt(encoded.length);
        writeFixed(encoded, 0, encoded.length);
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
        }
    }
}
