package io.wpcs.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path directory;

    @Test
    void keepsCommittedRecordsAcrossARestartOnAnotherPort() throws Exception {
        Path data = directory.resolve("new directory/data");
        int secondPort;
        try (var broker = EmbeddedBroker.start(0, data);
                var other = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                var admin = Admin.create(config(broker, "retry.backoff.ms", "10"));
                var producer = new KafkaProducer<>(
                        config(broker, "transactional.id", "writer"), new StringSerializer(), new StringSerializer())) {
            secondPort = other.getLocalPort();
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("kept", "value"));
            producer.commitTransaction();
        }

        try (var broker = EmbeddedBroker.start(secondPort, data);
                var consumer = new KafkaConsumer<>(
                        config(broker, "isolation.level", "read_committed"),
                        new StringDeserializer(),
                        new StringDeserializer())) {
            TopicPartition kept = new TopicPartition("kept", 0);
            consumer.assign(List.of(kept));
            consumer.seek(kept, 0);

            assertThat(broker.bootstrapServers()).isEqualTo("127.0.0.1:" + secondPort);
            assertThat(consumer.poll(Duration.ofSeconds(90)))
                    .extracting(ConsumerRecord::value)
                    .containsExactly("value");
        }
    }

    private static Map<String, Object> config(EmbeddedBroker broker, String key, String value) {
        return Map.of("bootstrap.servers", broker.bootstrapServers(), key, value);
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
