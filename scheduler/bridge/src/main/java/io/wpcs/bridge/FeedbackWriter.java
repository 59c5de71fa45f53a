package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.bridge.mapping.Fault;
import io.wpcs.bridge.mapping.Translation;
import io.wpcs.cluster.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Writes reports and dead letters to Kafka. After any failure it must be closed. For one thread. */
final class FeedbackWriter implements AutoCloseable {
    /** Each write ends with a flush, so lingering fills batches and delays nothing. */
    private static final Map<String, Object> TUNING = Map.of(
            ProducerConfig.LINGER_MS_CONFIG, 100,
            ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10,
            ProducerConfig.BUFFER_MEMORY_CONFIG, 16L << 20,
            ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 5,
            ProducerConfig.METADATA_MAX_AGE_CONFIG, 10_000);

    /** How long a killed bridge's transaction can hold up the scheduler. */
    private static final int TRANSACTION_TIMEOUT_MS = 10_000;

    private final Cluster cluster;
    private final String feedback;
    private final String deadLetters;
    private final boolean batches;
    private final Producer<byte[], byte[]> producer;
    private volatile @Nullable Exception failure;
    private final Callback noteFailure = (written, problem) -> {
        if (problem != null) {
            failure = problem;
        }
    };

    private FeedbackWriter(BridgeConfig config, Map<String, Object> tuning) {
        cluster = config.cluster();
        batches = config.batches();
        feedback = config.topics().feedback();
        deadLetters = BridgeConfig.deadLetters(config.topics());
        producer = new KafkaProducer<>(cluster.producerConfig(tuning));
    }

    /** For {@link #write}. */
    static FeedbackWriter plain(BridgeConfig config) {
        return new FeedbackWriter(config, TUNING);
    }

    /** For {@link #fenceOthers} and {@link #commit}. */
    static FeedbackWriter transactional(BridgeConfig config) {
        Map<String, Object> tuning = new HashMap<>(TUNING);
        tuning.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, config.id());
        tuning.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MS);
        return new FeedbackWriter(config, tuning);
    }

    /** Finds the topic's leaders now, so that the first report does not wait for that. */
    void connect() {
        producer.partitionsFor(feedback);
    }

    /** Ends what an earlier run of this bridge left open, and keeps that run from committing more. */
    void fenceOthers() {
        producer.initTransactions();
    }

    /** Returns once Kafka has them all. */
    void write(List<Translation> translations) {
        List<Translation.Report> reports =
                translations.stream().flatMap(one -> one.reports().stream()).toList();
        for (Translation.Report report : batches ? Batcher.join(reports) : reports) {
            send(new ProducerRecord<>(feedback, report.accessPointId().getBytes(UTF_8), report.json()));
        }
        for (Translation translation : translations) {
            Fault fault = translation.fault();
            if (fault != null) {
                send(new ProducerRecord<>(deadLetters, DeadLetter.of(translation.message(), fault)));
            }
        }
        producer.flush();
        check();
    }

    /** Writes them and the group's offsets in one transaction. */
    void commit(
            List<Translation> translations,
            Map<TopicPartition, OffsetAndMetadata> offsets,
            ConsumerGroupMetadata group) {
        producer.beginTransaction();
        write(translations);
        producer.sendOffsetsToTransaction(offsets, group);
        producer.commitTransaction();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the result.
    private void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record, noteFailure);
        check();
    }

    private void check() {
        Exception problem = failure;
        if (problem != null) {
            throw cluster.explain(problem);
        }
    }
}
