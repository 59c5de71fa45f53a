package io.wpcs.app.help;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wpcs.testing.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedOutputIT {
    @RegisterExtension
    final Processes processes = new Processes();

    private String errorsOf(String command, String redirection) {
        String script = "{ \"$0\" " + command + "; echo \"exit $?\" >&2; } " + redirection;
        return processes
                .start(
                        "wpcs",
                        Map.of(),
                        List.of("sh", "-c", script, Processes.launcher().toString()))
                .awaitSuccess()
                .err();
    }

    @ParameterizedTest
    @ValueSource(strings = {"load --dry-run", "solve ../optimizer/src/test/resources/rounds/paper.jsonl", "completion"})
    void aClosedPipeEndsACommandQuietlyAndAFullDiskDoesNot(String command) {
        assertThat(errorsOf(command, "| true")).isEqualTo("exit 0\n");
        assumeTrue(Files.exists(Path.of("/dev/full")));
        assertThat(errorsOf(command, "> /dev/full"))
                .contains("is the disk full?")
                .endsWith("exit 1\n");
    }
}
