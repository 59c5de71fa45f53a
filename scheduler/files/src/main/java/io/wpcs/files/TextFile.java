package io.wpcs.files;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file, or standard input, read once from start to end.
 *
 * @param name what messages call it
 * @param reader its text, without a byte-order mark; it throws {@link BadInputException} at bytes that are not text
 */
public record TextFile(String name, BufferedReader reader) implements AutoCloseable {
    private static final String SAVE_AS_UTF_8 = "save it as UTF-8";
    private static final String NAME_ENCODING =
            SAVE_AS_UTF_8 + ", or name its encoding (--encoding windows-1251, for example)";

    /** Opens a file whose encoding the user has no option to name. */
    public static TextFile open(Path path) {
        return open(path, null, SAVE_AS_UTF_8);
    }

    /**
     * Opens a file, or standard input if the path is {@code -}.
     *
     * @param encoding the value of {@code --encoding}, which a byte-order mark overrides; null to detect it
     */
    public static TextFile open(Path path, @Nullable Charset encoding) {
        return open(path, encoding, NAME_ENCODING);
    }

    private static TextFile open(Path path, @Nullable Charset encoding, String cure) {
        return of(path.toString().equals("-") ? "standard input" : path.toString(), bytes(path), encoding, cure);
    }

    /** Opens a file, or standard input if the path is {@code -}, and decodes nothing. */
    public static InputStream bytes(Path path) {
        if (path.toString().equals("-")) {
            return System.in;
        }
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + ": is a directory, not a file");
        }
        try {
            return Files.newInputStream(path);
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    /** Text that is already in memory. */
    public static TextFile of(String name, byte[] bytes) {
        return of(name, new ByteArrayInputStream(bytes), null, SAVE_AS_UTF_8);
    }

    static TextFile of(String name, InputStream in, @Nullable Charset encoding, String cure) {
        return new TextFile(name, new BufferedReader(new DecodingReader(name, in, encoding, cure)));
    }

    /** Returns up to this many of the next characters, which are still read afterwards. */
    public String peek(int count) {
        try {
            char[] chars = new char[count];
            int length = 0;
            reader.mark(count + 1);
            for (int read = 0; read >= 0 && length < count; length += Math.max(0, read)) {
                read = reader.read(chars, length, count - length);
            }
            reader.reset();
            return new String(chars, 0, length);
        } catch (IOException e) {
            throw error(e);
        }
    }

    /** A place in this file, as messages name it. Lines and columns count from 1. */
    public String place(long line, long column) {
        return place(name, line, column);
    }

    /** An error at a place in this file. */
    public BadInputException error(long line, long column, String cause) {
        return new BadInputException(place(name, line, column) + ": " + cause);
    }

    /** The error for a read that failed. */
    public BadInputException error(IOException problem) {
        return unreadable(name, problem);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw error(e);
        }
    }

    static String place(String name, long line, long column) {
        return name + ", line " + line + ", column " + column;
    }

    private static BadInputException unreadable(String name, IOException problem) {
        String cause = problem.getMessage();
        if (problem instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (problem instanceof AccessDeniedException) {
            cause = "permission denied";
        }
        return new BadInputException(name + ": " + cause, problem);
    }
}
