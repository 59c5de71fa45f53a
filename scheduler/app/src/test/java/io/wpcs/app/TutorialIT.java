package io.wpcs.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in order. Only the launcher, the ports and the data directory are replaced. */
class TutorialIT {

    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void itsCommandsDoWhatItSays(@TempDir Path directory) throws IOException {
        Programs.require("/usr/sbin/mosquitto");
        Programs.require(shell("/usr/bin/python3 -c 'import paho.mqtt'").awaitExit() == 0, "python3-paho-mqtt");
        String text = Manual.page("tutorial.md");
        List<String> ports = IntStream.generate(Processes::freePort)
                .distinct()
                .limit(2)
                .mapToObj(String::valueOf)
                .toList();
        List<String> blocks = Manual.commands(Pattern.compile("\\b929[23]\\b")
                .matcher(text)
                .replaceAll(port -> ports.get(port.group().equals("9292") ? 0 : 1))
                .replace("/tmp/wpcs-tutorial", "'" + directory.resolve("kafka") + "'")
                .replace("./wpcs ", "'" + Processes.launcher() + "' "));

        assertThat(shell(blocks.get(0)).awaitSuccess().out()).contains("Dashboard: http://127.0.0.1:");
        // The figures may differ with the JDK.
        assertThat(text.replaceAll("[\\d., ]", ""))
                .contains(shell(blocks.get(1)).awaitSuccess().out().replaceAll("[\\d., ]", ""));
        shell("exec " + blocks.get(2)).awaitOutput("Kafka is ready");
        shell("exec " + blocks.get(3)).awaitOutput("Scheduling partitions");
        assertThat(shell(blocks.get(4)).awaitSuccess().err()).contains("never reported");
        shell("exec " + blocks.get(5)).awaitOutput("running");
        shell("exec " + blocks.get(6)).awaitOutput("Subscribed to");
        String export = blocks.get(4).lines().findFirst().orElseThrow() + "\n";
        Child rest = shell(export + String.join("", blocks.subList(7, blocks.size())));

        // One script, which starts six commands.
        assertThat(rest.awaitExit(TestKafka.PATIENCE.multipliedBy(6)))
                .as("%s", rest)
                .isZero();
        assertThat(rest.out())
                .contains("beam 0 on watch", "out of reach at -40.23 dBm", "Beams are off")
                .containsPattern("\"charging\":\\[\\{\"beam\":0")
                .containsPattern("(?m)^ring +dock .* [1-9][\\d,]* *$")
                .containsPattern("(?m)^tag +dock .* starved")
                .endsWith("OK: no promise is broken." + System.lineSeparator());
    }

    private Child shell(String script) {
        return processes.start("tutorial", Map.of(), List.of("sh", "-ec", "cd ../..\n" + script));
    }
}
