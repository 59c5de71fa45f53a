package io.wpcs.pipeline.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.ThrottledLog;
import io.wpcs.pipeline.output.Outgoing;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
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
final class TransactionSender {
    /** A transaction costs the brokers the same whatever it holds, so under load they start no closer than this. */
    private static final Duration MIN_INTERVAL = Duration.ofMillis(20);

    private static final Duration STALL = Duration.ofSeconds(5);
    private static final int MAX_IN_FLIGHT = 8192;
    private static final Map<String, Object> TUNING = Map.of(
            ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10,
            ProducerConfig.LINGER_MS_CONFIG, 1,
            ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 2,
            ProducerConfig.RETRY_BACKOFF_MAX_MS_CONFIG, 200,
            ProducerConfig.MAX_BLOCK_MS_CONFIG, 15_000,
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000);

    private final String feedbackTopic;
    private final String stateTopic;
    private final GroupTransactions transactions;
    private final BrokerClock clock;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings;
    private final Producer<byte[], byte[]> producer;
    private final KafkaSender<byte[], byte[]> sender;

    /** When the transaction that is open began; null between transactions. */
    private volatile @Nullable Long openSinceNanos;

    TransactionSender(
            PipelineConfig config,
            GroupTransactions transactions,
            BrokerClock clock,
            PipelineMetrics metrics,
            ThrottledLog warnings) {
        this.feedbackTopic = config.topics().feedback();
        this.stateTopic = config.topics().state();
        this.transactions = transactions;
        this.clock = clock;
        this.metrics = metrics;
        this.warnings = warnings;
        Map<String, Object> properties = new HashMap<>(config.cluster().producerConfig(TUNING));
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactions.ownId());
        this.producer = new InitializedProducer(properties);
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

    /** Does nothing for a tenure that has ended. */
    Mono<Void> commit(Transaction transaction) {
        Tenure tenure = transaction.tenure();
        if (!tenure.beginCommit()) {
            return Mono.empty();
        }
        openSinceNanos = System.nanoTime();
        TransactionManager manager = sender.transactionManager();
        // Every record is acknowledged before the offsets go, so a successor that waits for those finds all the state.
        return manager.begin()
                .then(send(transaction))
                .then(manager.sendOffsets(transaction.offsets(feedbackTopic), tenure.membership()))
                .then(manager.commit())
                .doOnSuccess(done -> committed(transaction))
                .doOnTerminate(tenure::endCommit)
                .and(Mono.delay(MIN_INTERVAL));
    }

    boolean isStalled() {
        Long since = openSinceNanos;
        return since != null && System.nanoTime() - since > STALL.toNanos();
    }

    void close() {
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
        return sender.send(Flux.fromIterable(transaction.records()).map(TransactionSender::toKafka))
                .map(SenderResult::recordMetadata)
                .filter(written -> written.topic().equals(stateTopic))
                .map(RecordMetadata::timestamp)
                .last()
                .doOnNext(appendedAt -> clock.calibrate(sentAt, appendedAt, System.currentTimeMillis()))
                .then();
    }

    private void committed(Transaction transaction) {
        openSinceNanos = null;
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

    /** Reactor Kafka would leak a producer that fails to initialize, and only log why. This one throws at once. */
    private static final class InitializedProducer extends KafkaProducer<byte[], byte[]> {
        InitializedProducer(Map<String, Object> properties) {
            super(properties);
            try {
                super.initTransactions();
            } catch (RuntimeException e) {
                close(Duration.ZERO);
                throw e;
            }
        }

        @Override
        public void initTransactions() {
            // Done in the constructor.
        }
    }
}
