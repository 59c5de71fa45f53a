package io.wpcs.benchmarks.throughput;

import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Kafka's clients set for throughput alone, for the copy and for Kafka Streams: large fetches and large batches. */
final class ClientTuning {
    private static final int MIB = 1 << 20;
    private static final int SYSTEM_DEFAULT = -1;

    static final Map<String, Object> CONSUMER = Map.of(
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
            5000,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
            4 * MIB,
            // A fetch that waits for an exhausted partition holds up those for the others.
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
            25,
            ConsumerConfig.RECEIVE_BUFFER_CONFIG,
            SYSTEM_DEFAULT);

    static final Map<String, Object> PRODUCER = Map.of(
            ProducerConfig.BATCH_SIZE_CONFIG,
            MIB / 4,
            ProducerConfig.LINGER_MS_CONFIG,
            100,
            ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
            4 * MIB,
            ProducerConfig.BUFFER_MEMORY_CONFIG,
            64L * MIB,
            ProducerConfig.SEND_BUFFER_CONFIG,
            SYSTEM_DEFAULT,
            ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
            2);

    private ClientTuning() {}
}
