package io.wpcs.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in order. Only the launcher, the port and the data directory are replaced. */
class TutorialIT {

    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void itsCommandsDoWhatItSays(@TempDir Path directory) throws IOException {
        Programs.require("kcat");
        String text = Files.readString(Path.of("../../docs/tutorial.md"))
                .replace("9292", String.valueOf(Processes.freePort()))
                .replace("/tmp/wpcs-tutorial", "'" + directory.resolve("kafka") + "'")
                .replace("./wpcs ", "'" + Processes.launcher() + "' ");
        List<String> blocks = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();

        assertThat(shell(blocks.get(0)).awaitSuccess().out()).contains("Dashboard: http://127.0.0.1:");
        shell("exec " + blocks.get(1)).awaitOutput("Kafka is ready");
        shell("exec " + blocks.get(2)).awaitOutput("Scheduling partitions");
        Child rest = shell(String.join("", blocks.subList(3, blocks.size())));
        // One script, which starts six commands.
        assertThat(rest.awaitExit(TestKafka.PATIENCE.multipliedBy(6)))
                .as("%s", rest)
                .isZero();

        assertThat(rest.err() + rest.out()).contains("never reported");
        assertThat(rest.out())
                .containsPattern("\"sensorId\":\"near\"[^}]*\"charging\":\\[\\{\"beam\":0")
                .contains("out of reach")
                .containsPattern("Sensors served +3 +6 ")
                .endsWith("OK: no promise is broken." + System.lineSeparator());
    }

    private Child shell(String script) {
        return processes.start("tutorial", Map.of(), List.of("sh", "-ec", "cd ../..\n" + script));
    }
}
