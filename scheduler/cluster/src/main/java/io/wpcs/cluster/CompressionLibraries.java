package io.wpcs.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;

/** Kafka's snappy and zstd are native libraries, which unpack themselves into the temporary directory and run there. */
public final class CompressionLibraries {
    private static final String SNAPPY = "org.xerial.snappy.";
    private static final String ZSTD = "com.github.luben.zstd.";

    private CompressionLibraries() {}

    /** Loads both now, and says what to do if that fails. */
    public static Optional<String> fault() {
        try {
            if (System.getProperty(SNAPPY + "tempdir") == null && System.getProperty(SNAPPY + "lib.path") == null) {
                // Tried first, since snappy would print a stack trace.
                Path directory = Files.createDirectories(
                        new File(directory()).getCanonicalFile().toPath());
                Files.delete(Files.createFile(directory.resolve("wpcs-" + UUID.randomUUID())));
            }
            Class.forName(SNAPPY + "Snappy");
            Class.forName(ZSTD + "Zstd");
            return Optional.empty();
        } catch (IOException | InvalidPathException | ClassNotFoundException | Error e) {
            return Optional.of(cure());
        }
    }

    static String cure() {
        return "snappy and zstd cannot be loaded from the temporary directory " + directory()
                + ". Name one in which files can be written and run, with JAVA_OPTS=-Djava.io.tmpdir=DIR";
    }

    /** Whether this is one of them failing to load. */
    static boolean failedToLoad(Throwable failure) {
        String whole = failure + Arrays.toString(failure.getStackTrace());
        return failure instanceof Error && (whole.contains(SNAPPY) || whole.contains(ZSTD));
    }

    private static String directory() {
        return System.getProperty("java.io.tmpdir", "");
    }
}
