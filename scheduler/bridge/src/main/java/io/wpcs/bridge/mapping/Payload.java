package io.wpcs.bridge.mapping;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The one way from a gateway's bytes to text, for the bridge and its dry run alike. */
public final class Payload {
    private static final List<Charset> WIDE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final String WESTERN = western();

    /** A string, which stays, or what C's printf writes for a number that is none. */
    private static final Pattern C_NUMBER = Pattern.compile(
            "\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|(?<!\\w)(?:(?<nan>[-+]?nan(?:\\(\\w*\\))?)|\\+?(?<sign>-?)inf(?:inity)?)(?!\\w)",
            Pattern.CASE_INSENSITIVE);

    private Payload() {}

    /**
     * Unpacks gzip. Stops one byte past the limit, so that the caller can tell.
     *
     * @throws IOException if it starts as gzip does, and is damaged
     */
    public static byte[] unpack(byte[] bytes, int limit) throws IOException {
        if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return in.readNBytes(limit + 1);
        } catch (IOException e) {
            throw new IOException("its gzip is damaged or cut short", e);
        }
    }

    /**
     * Reads UTF-8, 16 or 32, with no byte-order mark, and without the NUL that C puts at the end. Each byte that is not
     * UTF-8 is read as Windows-1252, so that ids that differ in such bytes stay apart.
     */
    public static String text(byte[] bytes) {
        String text = WIDE.stream()
                .filter(charset -> startsAs(bytes, charset))
                .findFirst()
                .map(charset -> new String(bytes, charset))
                .orElseGet(() -> mostlyUtf8(bytes));
        int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
        int end = text.length();
        while (end > start && text.charAt(end - 1) <= ' ') {
            end--;
        }
        return text.substring(start, end);
    }

    /** Whether {@link #text} would change nothing that matters to a parser of JSON. */
    static boolean isPlain(byte[] bytes) {
        for (byte each : bytes) {
            if (each < ' ' && each != '\n' && each != '\r' && each != '\t') {
                return false;
            }
        }
        return true;
    }

    /** Spells {@code nan} and {@code inf} as the parser knows them. */
    public static String withKnownNumbers(String json) {
        Matcher tokens = C_NUMBER.matcher(json);
        return tokens.replaceAll(token -> {
            if (tokens.group("nan") != null) {
                return "NaN";
            }
            return tokens.group("sign") == null ? "$0" : "${sign}Infinity";
        });
    }

    /** JSON starts with a byte-order mark, or with a character of ASCII. */
    private static boolean startsAs(byte[] bytes, Charset charset) {
        if (bytes.length < 4) {
            return false;
        }
        // UTF-32's decoder swallows the mark.
        char first = (new String(bytes, 0, 4, charset) + BYTE_ORDER_MARK).charAt(0);
        return first == BYTE_ORDER_MARK || (first > 0 && first < 0x80);
    }

    private static String mostlyUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(WESTERN.charAt(in.get() & 0xff));
        }
        return out.flip().toString();
    }

    /** The five bytes that Windows-1252 leaves out stand for themselves. */
    private static String western() {
        StringBuilder table = new StringBuilder();
        for (int code = 0; code <= 0xff; code++) {
            char letter = new String(new byte[] {(byte) code}, Charset.forName("windows-1252")).charAt(0);
            table.append(letter == 0xfffd ? (char) code : letter);
        }
        return table.toString();
    }
}
