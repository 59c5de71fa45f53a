package io.wpcs.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Decodes a stream strictly, in the encoding of its byte-order mark, else the user's, else the one that its bytes show.
 *
 * <p>No bytes tell one legacy code page from another. Text that is not UTF-8 is read as windows-1252, with a warning, as
 * long as it looks Western: an accent here and there. Anything else is refused.
 */
final class DecodingReader extends Reader {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char DOS_END_OF_FILE = 0x1a;
    private static final int MOST_ACCENTS_IN_A_ROW = 2;
    private static final int LONGEST_MARK = 4;
    private static final int SAMPLED_BYTES = 256;

    private final String name;
    private final InputStream in;
    private final @Nullable Charset chosen;
    private final String cure;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 13).flip();
    private @Nullable CharsetDecoder decoder;
    private @Nullable String warning;
    private boolean ended;
    private boolean mayBeLegacy;
    private boolean guessed;
    private int accentsInARow;
    private long line = 1;
    private long column = 1;
    private char previous;

    DecodingReader(String name, InputStream in, @Nullable Charset chosen, String cure) {
        this.cure = cure;
        this.name = name;
        this.in = in;
        this.chosen = chosen;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!chars.hasRemaining() && !decodeMore()) {
                return -1;
            }
            while (count < length && chars.hasRemaining()) {
                char c = chars.get();
                if (isText(c)) {
                    target[offset + count++] = c;
                }
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean decodeMore() throws IOException {
        // The guess is announced only once it has held for a buffer of text.
        if (warning != null) {
            LoggerFactory.getLogger(DecodingReader.class).warn(warning);
            warning = null;
        }
        CharsetDecoder current = decoder == null ? detect().newDecoder() : decoder;
        chars.clear();
        while (true) {
            CoderResult result = current.decode(bytes, chars, ended);
            if (chars.position() > 0 || (ended && !result.isError())) {
                break;
            }
            if (result.isError()) {
                current = fallBack(current.charset());
            } else {
                fill();
            }
        }
        decoder = current;
        return chars.flip().hasRemaining();
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
    }

    private Charset detect() throws IOException {
        while (bytes.remaining() < LONGEST_MARK && !ended) {
            fill();
        }
        if (startsWith(new byte[] {'P', 'K', 3, 4}) || startsWith(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11})) {
            throw error("this is a workbook or an archive, not text; save it as CSV");
        }
        if (startsWith(new byte[] {0x1f, (byte) 0x8b})) {
            throw error("this is compressed with gzip; unpack it first");
        }
        if (startsWith("```".getBytes(UTF_8))) {
            throw error("remove the Markdown fence (```) above and below the text");
        }
        for (Charset charset : UNICODE) {
            if (startsWith(String.valueOf(BYTE_ORDER_MARK).getBytes(charset))) {
                return charset;
            }
        }
        return chosen == null ? detectUnmarked() : chosen;
    }

    /** In UTF-16, every other byte of ASCII text is zero. */
    private Charset detectUnmarked() {
        int sampled = Math.min(bytes.limit(), SAMPLED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < sampled; i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sampled / 4) {
            return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
        }
        mayBeLegacy = true;
        return UTF_8;
    }

    private boolean startsWith(byte[] mark) {
        return bytes.remaining() >= mark.length && bytes.slice(0, mark.length).equals(ByteBuffer.wrap(mark));
    }

    private CharsetDecoder fallBack(Charset failed) {
        String found = String.format("byte 0x%02X is not %s", bytes.get(bytes.position()), failed.name());
        if (!mayBeLegacy) {
            throw error(found + "; " + cure);
        }
        mayBeLegacy = false;
        guessed = true;
        warning = "%s: %s, so it is read as %s; if that is wrong, %s".formatted(place(), found, WESTERN.name(), cure);
        return WESTERN.newDecoder();
    }

    /** Moves the position past a character, and says whether it belongs to the text. */
    private boolean isText(char c) {
        // Files that were joined end to end have a mark at the start of later lines too.
        if (column == 1 && (c == BYTE_ORDER_MARK || c == DOS_END_OF_FILE)) {
            return false;
        }
        if (c == 0) {
            throw error("a zero byte (NUL), which text does not hold");
        }
        noteAccent(c);
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            line++;
        }
        column = c == '\r' || c == '\n' ? 1 : column + 1;
        previous = c;
        return true;
    }

    private void noteAccent(char c) {
        mayBeLegacy &= c < 0x80;
        accentsInARow = c < 0x80 ? 0 : accentsInARow + 1;
        if (guessed && previous >= 0xc2 && previous <= 0xc5 && c >= 0x80 && (c < 0xc0 || c > 0xff)) {
            throw error(
                    "the file mixes UTF-8 with another encoding; retype the letters that look wrong, and save it as UTF-8");
        }
        if (guessed && accentsInARow > MOST_ACCENTS_IN_A_ROW) {
            throw error("the text is neither UTF-8 nor Western European; " + cure);
        }
    }

    private String place() {
        return TextFile.place(name, line, column);
    }

    private BadInputException error(String cause) {
        return new BadInputException(place() + ": " + cause);
    }
}
