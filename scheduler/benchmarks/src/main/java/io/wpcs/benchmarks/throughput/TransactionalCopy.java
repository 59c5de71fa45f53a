package io.wpcs.benchmarks.throughput;

import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * The yardstick: copies the feedback topic to the decisions topic, exactly once, and looks at no byte of it. With the
 * producer's own thread and the broker, one loop fills two cores; a second was no faster.
 */
public final class TransactionalCopy {
    private static final Duration TRANSACTION_LENGTH = Duration.ofMillis(500);
    private static final Duration IDLE_POLL = Duration.ofSeconds(1);
    private static final Duration BUSY_POLL = Duration.ofMillis(20);

    private final Topics topics;
    private final Consumer<byte[], byte[]> consumer;
    private final Producer<byte[], byte[]> producer;

    private TransactionalCopy(Cluster cluster, Topics topics, String group) {
        this.topics = topics;
        Map<String, Object> consumerConfig = cluster.consumerConfig(ClientTuning.CONSUMER);
        consumerConfig.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        consumer = new KafkaConsumer<>(consumerConfig);
        Map<String, Object> producerConfig = cluster.producerConfig(ClientTuning.PRODUCER);
        producerConfig.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, group);
        producer = new KafkaProducer<>(producerConfig);
    }

    /** Takes the bootstrap servers, the topic prefix and the group, and runs until it is ended. */
    public static void main(String[] args) {
        Harness.quietLogs();
        new TransactionalCopy(Cluster.at(args[0]), new Topics(args[1]), args[2]).run();
    }

    private void run() {
        producer.initTransactions();
        consumer.subscribe(List.of(topics.feedback()));
        while (!Thread.currentThread().isInterrupted()) {
            ConsumerRecords<byte[], byte[]> first = consumer.poll(IDLE_POLL);
            if (!first.isEmpty()) {
                copyInOneTransaction(first);
            }
        }
    }

    /** Commits when the time is up, or as soon as the input runs dry. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
    private void copyInOneTransaction(ConsumerRecords<byte[], byte[]> first) {
        String output = topics.decisions();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        long start = System.nanoTime();
        producer.beginTransaction();
        for (ConsumerRecords<byte[], byte[]> records = first; !records.isEmpty(); records = consumer.poll(BUSY_POLL)) {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                producer.send(new ProducerRecord<>(output, record.partition(), record.key(), record.value()));
            }
            offsets.putAll(records.nextOffsets());
            if (System.nanoTime() - start > TRANSACTION_LENGTH.toNanos()) {
                break;
            }
        }
        producer.sendOffsetsToTransaction(offsets, consumer.groupMetadata());
        producer.commitTransaction();
    }
}
