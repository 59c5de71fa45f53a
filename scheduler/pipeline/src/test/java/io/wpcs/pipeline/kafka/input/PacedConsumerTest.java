package io.wpcs.pipeline.kafka.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.Cluster;
import io.wpcs.pipeline.kafka.Pace;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PacedConsumerTest {
    private static final int IN_A_PORTION = 4;
    private static final int IN_A_PARTITION = 10;

    private final TestKafka kafka = TestKafka.shared();
    private final String topic = TestKafka.uniquePrefix() + "feedback";
    private final List<TopicPartition> partitions = List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1));
    private final List<ConsumerRecord<byte[], byte[]>> read = new ArrayList<>();
    private Tenure tenure = new Tenure(Map.of(), null);
    private PacedConsumer consumer;

    @BeforeEach
    void fillABacklogThatOneFetchTakes() {
        byte[] value = new byte[PacedConsumer.PORTION_BYTES / IN_A_PORTION];
        kafka.createTopic(topic, 2, Map.of());
        kafka.send(IntStream.range(0, 2 * IN_A_PARTITION)
                .mapToObj(index -> TestKafka.record(topic, index % 2, "ap", value))
                .toList());
        consumer = new PacedConsumer(
                Cluster.at(kafka.bootstrapServers()).consumerConfig(Map.of("max.partition.fetch.bytes", 4 << 20)),
                new Pace(System.nanoTime()),
                () -> tenure);
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
    }

    @AfterEach
    void close() {
        consumer.close();
    }

    @Test
    void aLargePollComesInPortionsWhosePositionsNeverRunAhead() {
        readAll();
    }

    @Test
    void portionsWaitWhileItIsPaused() {
        TestKafka.until(() -> poll() > 0);
        consumer.pause(partitions);

        assertThat(poll()).isZero();

        consumer.resume(partitions);
        readAll();
    }

    @Test
    void aNewTenureGetsNoPortionOfTheOld() {
        TestKafka.until(() -> poll() > 0);
        read.clear();

        tenure = new Tenure(Map.of(), null);
        consumer.seekToBeginning(partitions);

        readAll();
    }

    private void readAll() {
        TestKafka.until(() -> poll() == 0 && read.size() >= 2 * IN_A_PARTITION);
        for (TopicPartition partition : partitions) {
            assertThat(offsetsRead(partition))
                    .isEqualTo(LongStream.range(0, IN_A_PARTITION).boxed().toList());
        }
    }

    private int poll() {
        ConsumerRecords<byte[], byte[]> portion = consumer.poll(Duration.ofMillis(50));
        portion.forEach(read::add);
        assertThat(portion.count()).isLessThanOrEqualTo(IN_A_PORTION);
        assertThat(portion.nextOffsets().keySet()).containsAll(portion.partitions());
        portion.nextOffsets()
                .forEach((partition, next) -> assertThat(next.offset())
                        .isEqualTo(offsetsRead(partition).size()));
        return portion.count();
    }

    private List<Long> offsetsRead(TopicPartition partition) {
        return read.stream()
                .filter(record -> record.partition() == partition.partition())
                .map(ConsumerRecord::offset)
                .toList();
    }
}
