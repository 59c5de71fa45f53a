package io.wpcs.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Outside programs that a test needs: without one the test is skipped visibly, but fails in CI. */
public final class Programs {
    private Programs() {}

    /** Finds a program by its absolute path, or by its name on the PATH. */
    public static Path require(String program) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> Path.of(directory).resolve(program))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst();
        require(found.isPresent(), program);
        return found.orElseThrow();
    }

    /** The same rule for anything else from outside, such as a Python module. */
    public static void require(boolean present, String what) {
        if (present) {
            return;
        }
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(what + " is not installed, and CI needs it");
        }
        System.err.println("SKIPPED: " + what + " is not installed");
        assumeTrue(false, what + " is not installed");
    }
}
