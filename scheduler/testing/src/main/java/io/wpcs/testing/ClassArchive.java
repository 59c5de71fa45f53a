package io.wpcs.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * The classes that a short demo loads, parsed and verified once for all the JVMs that the tests start. That takes two
 * fifths off each start. A JVM for which the archive is missing or unfit starts without it.
 */
final class ClassArchive {
    private static final String SILENT = "-Xlog:cds*=off:stderr";
    private static final long LIMIT_SECONDS = 120;

    /** JVM options that use it. The first use of this makes it. */
    static final String OPTIONS = SILENT + " -XX:SharedArchiveFile=" + make();

    private ClassArchive() {}

    private static Path make() {
        try {
            Path file = Files.createTempFile("wpcs-classes-", ".jsa");
            file.toFile().deleteOnExit();
            ProcessBuilder demo = new ProcessBuilder(Processes.launcher().toString(), "demo", "--duration", "1s")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            Processes.isolate(demo, Processes.QUICK_START + " " + SILENT + " -XX:ArchiveClassesAtExit=" + file);
            Process running = demo.start();
            if (!running.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)) {
                running.destroyForcibly().waitFor();
                Files.deleteIfExists(file);
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
