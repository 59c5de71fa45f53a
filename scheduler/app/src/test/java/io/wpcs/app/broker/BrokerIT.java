package io.wpcs.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class BrokerIT {
    @RegisterExtension
    final Processes processes = new Processes();

    @TempDir
    Path data;

    @Test
    void takesFeedbackAtOnceAndKeepsItThroughAKill() {
        Child first = start();
        connect(first).send("wpcs.feedback", "ap", new byte[] {42});

        try (Admin admin = connect(first).admin()) {
            TestKafka.get(admin.alterConsumerGroupOffsets(
                            "group", Map.of(new TopicPartition("wpcs.feedback", 0), new OffsetAndMetadata(0)))
                    .all());
        }

        Child rival = start();
        assertThat(rival.awaitExit()).isOne();
        assertThat(rival.err()).hasLineCount(1).contains("in use by another broker");

        first.kill();
        Child second = start("--set", "logLevel=trace");
        assertThat(connect(second).read("wpcs.feedback")).singleElement().satisfies(record -> {
            assertThat(record.value()).containsExactly(42);
            assertThat(record.timestampType()).isEqualTo(TimestampType.LOG_APPEND_TIME);
        });
        assertThat(second.stop()).isZero();
        // It must become leader only once; see EmbeddedBroker.recover.
        assertThat(second.err()).containsOnlyOnce("Scheduling loading of metadata from __consumer_offsets-0");
        assertThat(first.err()).isEmpty();
    }

    @Test
    void saysSoWhenItLosesItsDisk() throws IOException {
        Child broker = start();
        TestKafka kafka = connect(broker);

        Files.move(data.resolve("kafka"), data.resolve("gone"));
        Files.createFile(data.resolve("kafka"));
        try (Admin admin = kafka.admin()) {
            admin.createTopics(List.of(new NewTopic("needs-a-directory", 1, (short) 1)));
            assertThat(broker.awaitExit()).isOne();
            admin.close(Duration.ZERO);
        }

        assertThat(broker.err()).contains("The broker has halted");
    }

    private Child start(String... options) {
        List<String> arguments = new ArrayList<>(List.of("broker", "--port", "0", "--data-dir", data.toString()));
        arguments.addAll(List.of(options));
        return processes.wpcs(Map.of(), arguments);
    }

    private static TestKafka connect(Child broker) {
        return TestKafka.at(broker.awaitOutput("ready at (\\S+)\n").group(1));
    }
}
