package io.wpcs.app.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.broker.BrokerException;
import io.wpcs.broker.DataDirectory;
import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path directory;

    @Test
    void keepsCommittedRecordsAcrossARestartOnAnotherPort() {
        Path data = directory.resolve("new directory/data");
        int secondPort;
        try (var broker = EmbeddedBroker.start(0, data)) {
            secondPort = Processes.freePort();
            TestKafka kafka = TestKafka.at(broker.bootstrapServers());
            kafka.createTopic("kept", 1, Map.of());
            try (var producer = kafka.producer(Map.of("transactional.id", "writer"))) {
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(TestKafka.record("kept", "key", "value".getBytes(UTF_8)));
                producer.commitTransaction();
            }
        }
        try (var broker = EmbeddedBroker.start(secondPort, data)) {
            assertThat(broker.bootstrapServers()).isEqualTo("127.0.0.1:" + secondPort);
            assertThat(TestKafka.at(broker.bootstrapServers()).awaitRecords("kept", 1))
                    .extracting(record -> new String(record.value(), UTF_8))
                    .containsExactly("value");
        }
    }

    @Test
    void refusesAPortInUseAndLeavesTheDirectoryAlone() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            assertThatThrownBy(() -> EmbeddedBroker.start(taken.getLocalPort(), directory))
                    .isInstanceOf(BrokerException.class)
                    .hasMessageContaining("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void refusesALockedDirectory() {
        try (var held = DataDirectory.open(directory)) {
            assertThatThrownBy(() -> EmbeddedBroker.start(0, directory))
                    .hasMessageContaining("in use by another broker");
            assertThat(held.logs()).doesNotExist();
        }
    }

    @Test
    void refusesADirectoryOfOtherFiles() throws IOException {
        Path notes = Files.writeString(directory.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> EmbeddedBroker.start(0, directory)).hasMessageContaining("did not write");
        assertThatThrownBy(() -> EmbeddedBroker.start(0, notes)).hasMessageContaining("is a file");
        assertThat(directory.toFile().list()).containsExactly("notes.txt");
    }
}
