package io.wpcs.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void theDemoShowsDecisionsAndStopsCleanly() {
        Child demo = processes.wpcs("demo");

        demo.awaitOutput("rounds \\d{2,}  served [1-9]\\d*/\\d+  reward \\S+  λ\\* \\S+  gap \\S+  latency \\d+ ms");
        demo.awaitOutput("delivered [1-9]\\d* kbit/s");

        assertThat(demo.stop()).isZero();
        assertThat(demo.out()).contains("Dashboard: http://127.0.0.1:");
        assertThat(demo.err()).doesNotContain("ERROR", "Exception");
    }

    @Test
    void aTemporaryDirectoryThatCannotBeUsedIsNamedAtTheStartAndAtTheFirstCompressedBatch(@TempDir Path directory)
            throws IOException {
        Path unusable = Files.createFile(directory.resolve("file")).resolve("tmp");
        TestKafka kafka = TestKafka.shared();
        String prefix = TestKafka.uniquePrefix();
        Child run = processes.wpcs(
                Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + unusable),
                List.of("run", "--bootstrap-servers", kafka.bootstrapServers(), "--set", "topicPrefix=" + prefix));
        run.awaitOutput("Scheduling partitions");
        assertThat(run.err()).contains("snappy and zstd cannot be loaded", unusable.toString(), "-Djava.io.tmpdir=");

        try (var gateway = kafka.producer(Map.of("compression.type", "zstd"))) {
            TestKafka.get(gateway.send(TestKafka.record(prefix + "feedback", "ap", new byte[1000])));
        }

        assertThat(run.awaitExit()).isOne();
        assertThat(run.err().lines()).last().asString().contains("compressed batch", "-Djava.io.tmpdir=");
    }

    @Test
    void anUnreachableBrokerIsOneLineWithItsAddress() {
        String address = "127.0.0.1:" + Processes.freePort();

        Child run = processes.wpcs("run", "--bootstrap-servers", address, "--set", "kafka.request.timeout.ms=500");

        assertThat(run.awaitExit()).isEqualTo(1);
        assertThat(run.err().lines()).singleElement().asString().contains("cannot reach Kafka at " + address);
    }
}
