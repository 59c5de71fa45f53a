package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** A topic of settings or profiles, as a command reads and changes it. Each call connects anew, and blocks. */
public record CompactedTopic(Cluster cluster, String name) {
    private static final Map<String, Object> TUNING =
            Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, 15_000, ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);

    /**
     * Its records as the scheduler applies them: a key's newest comes last. Bad ones and tombstones are among them.
     *
     * @throws ClusterException if it cannot be read, or does not exist
     */
    public List<ConsumerRecord<byte[], byte[]>> records() {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        KeyOrder order = new KeyOrder();
        try (TopicReader reader = TopicReader.open(cluster, ReadMode.TO_THE_END)) {
            reader.readAll(name, record -> !order.isNewest(record) || records.add(record));
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
        return records;
    }

    /** Writes a value for each key, and returns once Kafka has them. */
    public void put(Map<String, byte[]> values) {
        try (Producer<byte[], byte[]> producer = new KafkaProducer<>(cluster.producerConfig(TUNING))) {
            await(values.entrySet().stream()
                    .map(entry -> producer.send(
                            new ProducerRecord<>(name, entry.getKey().getBytes(UTF_8), entry.getValue())))
                    .toList());
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    /** Writes a tombstone in every partition, wherever other clients may have put the key. */
    public void remove(String key) {
        try (Producer<byte[], byte[]> producer = new KafkaProducer<>(cluster.producerConfig(TUNING))) {
            await(producer.partitionsFor(name).stream()
                    .map(info -> producer.send(new ProducerRecord<>(name, info.partition(), key.getBytes(UTF_8), null)))
                    .toList());
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    private void await(List<? extends Future<?>> writes) {
        try {
            for (Future<?> write : writes) {
                write.get();
            }
        } catch (ExecutionException e) {
            throw cluster.explain(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
