package io.wpcs.pipeline.kafka.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.CommitNote;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.kafka.BrokerClock;
import io.wpcs.pipeline.kafka.Pace;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.pipeline.kafka.PipelineMetrics;
import io.wpcs.pipeline.kafka.tenure.GroupTransactions;
import io.wpcs.pipeline.kafka.tenure.OwnedPartition;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.pipeline.output.Outgoing;
import io.wpcs.pipeline.partition.Output;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.Metric;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.kafka.sender.KafkaSender;
import reactor.kafka.sender.SenderOptions;
import reactor.kafka.sender.SenderRecord;
import reactor.kafka.sender.SenderResult;
import reactor.kafka.sender.TransactionManager;
import reactor.kafka.sender.internals.ProducerFactory;

/** Commits records, state and offsets together. A failed transaction is never retried here: it ends the session. */
public final class TransactionSender {
    private static final Duration STALL = Duration.ofSeconds(5);
    private static final int MAX_IN_FLIGHT = 8192;
    private static final int MOST_BATCH_BYTES = 256 << 10;
    /** A transaction's last record flushes the rest. Each request that it took would be one more for its coordinator. */
    private static final int LINGER_MS = 10;

    private static final int MAX_BLOCK_MS = 15_000;
    private static final int TRANSACTION_TIMEOUT_MS = 30_000;

    private final String feedbackTopic;
    private final String stateTopic;
    private final GroupTransactions transactions;
    private final Pace pace;
    private final Map<String, String> settings;
    private final Optional<? extends Metric> throttleTime;
    private final BrokerClock clock;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings;
    private final TransactionProducer producer;
    private final KafkaSender<byte[], byte[]> sender;

    /** When the open transaction began; null between transactions. */
    private volatile @Nullable Long openSinceNanos;

    public TransactionSender(
            PipelineConfig config,
            GroupTransactions transactions,
            Pace pace,
            int largestBatch,
            BrokerClock clock,
            PipelineMetrics metrics,
            ThrottledLog warnings) {
        this.feedbackTopic = config.topics().feedback();
        this.stateTopic = config.topics().state();
        this.transactions = transactions;
        this.pace = pace;
        this.settings = config.settings().changed();
        this.clock = clock;
        this.metrics = metrics;
        this.warnings = warnings;
        Map<String, Object> properties = properties(config, pace.patience(), largestBatch);
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactions.ownId());
        this.producer = new TransactionProducer(properties);
        this.throttleTime = producer.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("produce-throttle-time-max"))
                .findAny();
        this.sender = KafkaSender.create(
                new ProducerFactory() {
                    @Override
                    @SuppressWarnings("unchecked") // It is asked only with the options below.
                    public <K, V> Producer<K, V> createProducer(SenderOptions<K, V> options) {
                        return (Producer<K, V>) producer;
                    }
                },
                SenderOptions.<byte[], byte[]>create(properties).maxInFlight(MAX_IN_FLIGHT));
    }

    private static Map<String, Object> properties(PipelineConfig config, int patience, int largestBatch) {
        Map<String, Object> properties = config.cluster()
                .producerConfig(Map.of(
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        MOST_BATCH_BYTES,
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        config.setup().options().compression(),
                        ProducerConfig.LINGER_MS_CONFIG,
                        LINGER_MS,
                        ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
                        2,
                        ProducerConfig.RETRY_BACKOFF_MAX_MS_CONFIG,
                        200,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        patience * MAX_BLOCK_MS,
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        patience * TRANSACTION_TIMEOUT_MS));
        // A batch that is refused as too large is split and sent again, which some brokers never accept (KAFKA-14359).
        // Half, since the size of a compressed batch is only estimated.
        String wanted =
                String.valueOf(properties.get(ProducerConfig.BATCH_SIZE_CONFIG)).strip();
        if (wanted.matches("\\d{1,10}") && Long.parseLong(wanted) > largestBatch / 2) {
            properties.put(ProducerConfig.BATCH_SIZE_CONFIG, largestBatch / 2);
        }
        return properties;
    }

    /** Does nothing for a tenure that has ended. */
    public Mono<Void> commit(Transaction transaction) {
        Tenure tenure = transaction.tenure();
        if (!tenure.beginCommit()) {
            return Mono.empty();
        }
        long began = System.nanoTime();
        openSinceNanos = began;
        pace.transactionBegins(began);
        TransactionManager manager = sender.transactionManager();
        // Every record is acknowledged before the offsets go, so a successor that waits for those finds all the state.
        return manager.begin()
                .then(send(transaction))
                .then(manager.sendOffsets(
                        transaction.offsets(feedbackTopic, output -> metadata(tenure, output)), tenure.membership()))
                .then(manager.commit())
                .doOnSuccess(done -> committed(transaction))
                .doOnTerminate(tenure::endCommit)
                .then();
    }

    public boolean isStalled() {
        Long since = openSinceNanos;
        return since != null && System.nanoTime() - since > STALL.toNanos();
    }

    public void close() {
        if (openSinceNanos != null) {
            pace.failed(System.nanoTime(), isThrottled());
        }
        // First, since it frees the sender's thread if that is blocked on an absent broker.
        producer.close(Duration.ZERO);
        sender.close();
        if (openSinceNanos != null) {
            metrics.aborted();
            transactions.abortOwnTransaction();
        }
    }

    private Mono<Void> send(Transaction transaction) {
        long sentAt = System.currentTimeMillis();
        List<Outgoing> records = transaction.records();
        producer.flushAfter(records.size());
        return sender.send(Flux.fromIterable(records).map(TransactionSender::toKafka))
                .map(SenderResult::recordMetadata)
                .filter(written -> written.topic().equals(stateTopic))
                .map(RecordMetadata::timestamp)
                .last()
                .doOnNext(appendedAt -> clock.calibrate(sentAt, appendedAt, System.currentTimeMillis()))
                .then();
    }

    private String metadata(Tenure tenure, Output output) {
        OwnedPartition owned = tenure.partition(output.partition());
        String author = CommitNote.authorOf(tenure.membership().memberId());
        return new CommitNote(
                        owned.pastMarkers(output.position().handled()),
                        owned.leaderEpoch(),
                        author,
                        output.beams(),
                        settings)
                .metadata(output.position());
    }

    /** Whether a broker has held the producer to a quota in the last half minute or so. It says so in the log. */
    private boolean isThrottled() {
        boolean throttled = throttleTime
                .filter(metric -> metric.metricValue() instanceof Double millis && millis > 0)
                .isPresent();
        if (throttled) {
            warnings.warn(
                    "quota",
                    1,
                    () -> "Kafka holds the output to a quota, so decisions may be late; raise producer_byte_rate");
        }
        return throttled;
    }

    private void committed(Transaction transaction) {
        openSinceNanos = null;
        long bytes = transaction.weight();
        pace.committed(System.nanoTime(), bytes, isThrottled());
        pace.spared(bytes, transaction.timeToSpare(clock.millis()));
        metrics.committed(transaction, clock.millis());
        transaction.outputs().forEach(output -> OutputWarnings.log(output, warnings));
    }

    private static SenderRecord<byte[], byte[], @Nullable Void> toKafka(Outgoing out) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(out.topic(), out.partition(), out.key(), out.value());
        if (out.forwardedFrom() != null) {
            record.headers()
                    .add(Outgoing.FORWARDED_FROM_HEADER, out.forwardedFrom().getBytes(UTF_8));
        }
        return SenderRecord.create(record, null);
    }
}
