package io.wpcs.load;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * The deployment that a load is sent to. Its topics must exist.
 *
 * @param codecs feedback is written in their output format
 */
public record Target(
        Map<String, Object> producerConfig,
        Map<String, Object> consumerConfig,
        Topics topics,
        Codecs codecs,
        RoundTiming timing) {
    private static final int BATCH_BYTES = 128 * 1024;

    /** Twice Kafka's default, which halves the requests. The wait counts in the reported latency. */
    private static final int LINGER_MS = 10;

    /** How many records have ever been written to the feedback topic. */
    public long feedbackRecords() {
        try (Consumer<byte[], byte[]> consumer = consumer("read_uncommitted")) {
            return consumer.endOffsets(partitions(consumer, List.of(topics.feedback()))).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    Producer<byte[], byte[]> producer() {
        Map<String, Object> config = new HashMap<>(producerConfig);
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
        config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, LINGER_MS);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer outside any group, which leaves no trace on the broker. */
    Consumer<byte[], byte[]> consumer(String isolationLevel) {
        Map<String, Object> config = new HashMap<>(consumerConfig);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolationLevel);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    static List<TopicPartition> partitions(Consumer<?, ?> consumer, Collection<String> topics) {
        return topics.stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
    }

    /** The client properties are left out, since they may hold secrets. */
    @Override
    public String toString() {
        return "Target[" + topics + ", " + timing + "]";
    }
}
