package io.wpcs.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * The broker's directory, held under a lock that the operating system drops when the process dies.
 *
 * <p>Kafka halts the JVM on a directory that is locked or holds strange files, so both are refused here first.
 */
public final class DataDirectory implements AutoCloseable {
    private static final String LOCK = "wpcs-broker.lock";

    private final Path root;
    private final FileChannel lock;

    private DataDirectory(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Creates the directory if it is missing, and locks it. */
    public static DataDirectory open(Path path) {
        Path root = path.toAbsolutePath().normalize();
        try {
            checkUsable(root);
            Files.createDirectories(root);
            return new DataDirectory(root, lock(root));
        } catch (AccessDeniedException e) {
            throw new BrokerException("no permission to write to the data directory " + root, e);
        } catch (IOException e) {
            throw new BrokerException("cannot use the data directory " + root + ": " + e.getMessage(), e);
        }
    }

    private static void checkUsable(Path root) throws IOException {
        if (root.toString().contains(",")) {
            throw new BrokerException("Kafka cannot use a data directory with a comma in its path: " + root);
        }
        if (!Files.exists(root) || Files.exists(root.resolve(LOCK))) {
            return;
        }
        if (!Files.isDirectory(root)) {
            throw new BrokerException("the data directory " + root + " is a file");
        }
        try (Stream<Path> entries = Files.list(root)) {
            if (entries.anyMatch(entry -> !entry.endsWith("lost+found"))) {
                throw new BrokerException("the data directory " + root
                        + " holds files that wpcs broker did not write; choose a new or empty directory");
            }
        }
    }

    private static FileChannel lock(Path root) throws IOException {
        FileChannel channel = FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock(channel)) {
            channel.close();
            throw new BrokerException(
                    "the data directory " + root + " is in use by another broker; stop it or choose another directory");
        }
        return channel;
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    /** Where Kafka keeps its logs. */
    public Path logs() {
        return root.resolve("kafka");
    }

    /** Whether a broker has run here and did not stop cleanly. */
    boolean wasKilled() {
        return Files.exists(logs()) && !Files.exists(logs().resolve(".kafka_cleanshutdown"));
    }

    /** Formats a new directory aside and renames it, so that a kill never leaves one half formatted. */
    void formatIfNew(int nodeId, String controllerListener) throws Exception {
        if (Files.exists(logs())) {
            if (!Files.exists(logs().resolve("meta.properties"))) {
                throw new BrokerException(
                        "the data directory " + root + " is damaged: kafka/meta.properties is missing");
            }
            return;
        }
        Path draft = root.resolve("formatting");
        Utils.delete(draft.toFile());
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(nodeId)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(controllerListener)
                .setDirectories(List.of(draft.toString()))
                .setMetadataLogDirectory(draft.toString())
                .run();
        Files.move(draft, logs());
    }

    /** Removes the directory and all in it. */
    void delete() {
        try {
            Utils.delete(root.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Utils.closeQuietly(lock, LOCK);
    }
}
