package io.wpcs.app.bridge;

import io.wpcs.bridge.mapping.Payload;
import io.wpcs.files.BadInputException;
import io.wpcs.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads a mapping or a sample, which are small, in one piece. */
final class WholeFile {
    private static final int MAX_MILLION_CHARS = 20;
    private static final int CHUNK_CHARS = 8192;

    private WholeFile() {}

    /** Its lines end in a line feed, however they were saved. */
    static String read(Path path) {
        try (TextFile file = TextFile.open(path)) {
            try {
                return read(file);
            } catch (IOException e) {
                throw file.error(e);
            }
        }
    }

    /** Messages, decoded as the bridge would decode them. */
    static String readMessages(Path path, String name) {
        int limit = MAX_MILLION_CHARS * 1_000_000;
        try (InputStream in = TextFile.bytes(path)) {
            byte[] bytes = Payload.unpack(in.readNBytes(limit + 1), limit);
            if (bytes.length > limit) {
                throw new BadInputException(name + ": has over " + MAX_MILLION_CHARS + " MB; give a part of it");
            }
            return Payload.text(bytes).replaceAll("\r\n?", "\n");
        } catch (IOException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        }
    }

    private static String read(TextFile file) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] chunk = new char[CHUNK_CHARS];
        for (int count = file.reader().read(chunk);
                count >= 0;
                count = file.reader().read(chunk)) {
            if (text.append(chunk, 0, count).length() > MAX_MILLION_CHARS * 1_000_000) {
                throw new BadInputException(
                        file.name() + ": has over " + MAX_MILLION_CHARS + " million characters; give a part of it");
            }
        }
        return text.toString().replaceAll("\r\n?", "\n");
    }
}
