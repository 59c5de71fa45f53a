package io.wpcs.operations.repartition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.pipeline.output.Outgoing;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * The one transaction of a repartition. Its id is always the same, so opening it aborts what a killed run left open and
 * fences a run that is still going. The id looks like a scheduler's, so the same ACL allows it, and a scheduler that
 * starts aborts it too.
 */
final class MoveTransaction implements AutoCloseable {
    private static final Map<String, Object> TUNING = Map.of(
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
            (int) Duration.ofMinutes(5).toMillis(),
            // A new leader that refuses the first batch and takes the second leaves the first out of sequence.
            ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
            1,
            ProducerConfig.BATCH_SIZE_CONFIG,
            64 << 10);

    private final String groupId;
    private final Producer<byte[], byte[]> producer;

    MoveTransaction(Cluster cluster, String groupId) {
        Map<String, Object> config = new HashMap<>(cluster.producerConfig(TUNING));
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, groupId + "-" + new UUID(0, 0));
        this.groupId = groupId;
        this.producer = new KafkaProducer<>(config);
        try {
            producer.initTransactions();
            producer.beginTransaction();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write fails the commit.
    void write(Outgoing out) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(out.topic(), out.partition(), out.key(), out.value());
        if (out.forwardedFrom() != null) {
            record.headers()
                    .add(Outgoing.FORWARDED_FROM_HEADER, out.forwardedFrom().getBytes(UTF_8));
        }
        producer.send(record);
    }

    void flush() {
        producer.flush();
    }

    /** From here on, a scheduler that joins the group waits for this transaction before it reads the state. */
    @SuppressWarnings("removal") // The only way to commit offsets in a transaction from outside the group.
    void writeOffsets(Map<TopicPartition, OffsetAndMetadata> offsets) {
        producer.sendOffsetsToTransaction(offsets, new ConsumerGroupMetadata(groupId));
    }

    void commit() {
        producer.commitTransaction();
    }

    void abort() {
        producer.abortTransaction();
    }

    /** As a kill would: what is not committed stays open, for the next run or a scheduler to abort. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
