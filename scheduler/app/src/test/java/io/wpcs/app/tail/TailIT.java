package io.wpcs.app.tail;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TailIT {
    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void endsQuietlyWhenThePipeCloses() {
        TestKafka kafka = TestKafka.shared();
        String prefix = TestKafka.uniquePrefix();
        kafka.createTopic(prefix + "rejected", 1, Map.of());
        kafka.send(Collections.nCopies(5000, TestKafka.record(prefix + "rejected", "ap", TailTest.rejection("x"))));

        Child shell = processes.start(
                "tail",
                Map.of("WPCS_BOOTSTRAP_SERVERS", kafka.bootstrapServers(), "WPCS_TOPIC_PREFIX", prefix),
                List.of(
                        "sh",
                        "-c",
                        "{ \"$0\" tail rejected; echo \"exit $?\" >&2; } | head -n 1",
                        Processes.launcher().toString()));

        assertThat(shell.awaitSuccess().out()).hasLineCount(1);
        assertThat(shell.err()).isEqualTo("exit 0\n");
    }
}
