package io.wpcs.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;

/** A topic of settings or profiles, as a command reads and changes it. Each call connects anew, and blocks. */
public record CompactedTopic(Cluster cluster, String name) {
    private static final Map<String, Object> TUNING = Map.of(
            ProducerConfig.BATCH_SIZE_CONFIG,
            128 << 10,
            ProducerConfig.MAX_BLOCK_MS_CONFIG,
            15_000,
            ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
            1);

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
        send(producer -> values.entrySet().stream()
                .map(entry -> new ProducerRecord<>(name, entry.getKey().getBytes(UTF_8), entry.getValue()))
                .toList());
    }

    /** Writes a tombstone for each key in every partition, wherever other clients may have put it. */
    public void remove(Collection<String> keys) {
        send(producer -> producer.partitionsFor(name).stream()
                .flatMap(info -> keys.stream()
                        .map(key ->
                                new ProducerRecord<byte[], byte[]>(name, info.partition(), key.getBytes(UTF_8), null)))
                .toList());
    }

    List<RecordMetadata> send(Function<Producer<byte[], byte[]>, List<ProducerRecord<byte[], byte[]>>> records) {
        try (Producer<byte[], byte[]> producer = new KafkaProducer<>(cluster.producerConfig(TUNING))) {
            List<RecordMetadata> written = new ArrayList<>();
            for (Future<RecordMetadata> write :
                    records.apply(producer).stream().map(producer::send).toList()) {
                written.add(write.get());
            }
            return written;
        } catch (ExecutionException | KafkaException e) {
            // A user who may write nowhere is denied a producer's id, which Kafka words as a fault of the cluster's
            // ACLs.
            throw Failures.causedBy(e, AuthorizationException.class)
                    ? cluster.denial("Write on the topic " + name, e)
                    : cluster.explain(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
