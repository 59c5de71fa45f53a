package io.wpcs.pipeline.kafka.input;

import io.wpcs.pipeline.kafka.Pace;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.pipeline.kafka.tenure.OwnedPartition;
import io.wpcs.pipeline.kafka.tenure.Restorer;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.records.FeedbackDecoder;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.kafka.receiver.KafkaReceiver;
import reactor.kafka.receiver.ReceiverOptions;
import reactor.kafka.receiver.ReceiverPartition;
import reactor.kafka.receiver.internals.ConsumerFactory;

/**
 * Reads feedback as a member of the group, and starts a new {@link Tenure} at every rebalance.
 *
 * <p>Rebalances are eager, under the classic protocol: it lets the client set a short session timeout, and its brokers
 * refuse an old generation's commits even for partitions that stayed.
 */
public final class FeedbackReceiver {
    private static final Logger LOG = LoggerFactory.getLogger(FeedbackReceiver.class);
    private static final Duration COMMIT_PATIENCE = Duration.ofSeconds(1);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(250);
    private static final Duration MAX_POLL_GAP = Duration.ofSeconds(30);

    private static final Map<String, Object> TUNING = Map.of(
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6000,
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 300,
            // Also the longest that a rebalance waits for a dead member that a restarted broker takes for alive.
            ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, 60_000,
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000,
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 16 << 20,
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 250,
            ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);

    private final Restorer restorer;
    private final Pace pace;
    private final FeedbackDecoder decoder;
    private final ReceiverOptions<byte[], byte[]> options;
    private final Queue<Poll> polls = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable Tenure> tenure = new AtomicReference<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable WatchedConsumer consumer;
    private volatile long lastPollNanos = System.nanoTime();
    private volatile boolean restoring;

    public FeedbackReceiver(PipelineConfig config, String memberName, Restorer restorer, Pace pace) {
        this.restorer = restorer;
        this.pace = pace;
        this.decoder = new FeedbackDecoder(config.rules(), config.codecs());
        this.options = ReceiverOptions.<byte[], byte[]>create(config.cluster().consumerConfig(TUNING))
                .consumerProperty(ConsumerConfig.GROUP_ID_CONFIG, config.groupId())
                .consumerProperty(ConsumerConfig.CLIENT_ID_CONFIG, memberName)
                .consumerProperty(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic")
                .consumerProperty(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RangeAssignor.class.getName())
                // A silent jump would leave the owners behind. A new session checks the offsets instead.
                .consumerProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none")
                .subscription(List.of(config.topics().feedback()))
                .commitInterval(Duration.ZERO)
                .maxDelayRebalance(Duration.ZERO)
                .pollTimeout(POLL_TIMEOUT)
                .addAssignListener(this::takeOver)
                .addRevokeListener(revoked -> endTenure());
    }

    /**
     * Subscribe once. Reactor Kafka queues a batch where it cannot be tagged, and may deliver it after a rebalance. So
     * each poll is tagged as it returns, and the batch that Reactor Kafka emits for it only paces the delivery.
     */
    public Flux<Poll> polls() {
        ConsumerFactory factory = new ConsumerFactory() {
            @Override
            @SuppressWarnings("unchecked") // It is asked only with our options.
            public <K, V> Consumer<K, V> createConsumer(ReceiverOptions<K, V> asked) {
                WatchedConsumer created = new WatchedConsumer(asked.consumerProperties());
                consumer = created;
                return (Consumer<K, V>) created;
            }
        };
        return KafkaReceiver.create(factory, options)
                .receiveBatch(1)
                .map(batch -> polls.remove())
                .takeUntilOther(watchdog());
    }

    /** Null while joining and restoring. */
    public @Nullable Tenure tenure() {
        return tenure.get();
    }

    /** Gives up the partitions, letting the transaction under way finish. */
    public void resign() {
        restorer.cancel();
        endTenure();
    }

    /** Waits for the consumer, which closes when the subscription ends, to leave the group. */
    public void close() {
        try {
            if (consumer != null && !closed.await(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.debug("The consumer is still closing");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void takeOver(Collection<ReceiverPartition> assigned) {
        endTenure();
        Set<Integer> numbers = new TreeSet<>();
        assigned.forEach(partition -> numbers.add(partition.topicPartition().partition()));
        long began = System.nanoTime();
        restoring = true;
        try {
            Tenure next = new Tenure(
                    restorer.restore(numbers), Objects.requireNonNull(consumer).groupMetadata());
            assigned.forEach(partition -> seek(
                    partition.topicPartition(),
                    next.partition(partition.topicPartition().partition())));
            tenure.set(next);
        } finally {
            lastPollNanos = System.nanoTime();
            restoring = false;
        }
        LOG.info(
                "Scheduling partitions {}, restored in {} ms",
                numbers,
                Duration.ofNanos(lastPollNanos - began).toMillis());
    }

    /** With the epoch, so that the consumer fails if the log loses its tail, even before its first record is read. */
    private void seek(TopicPartition partition, OwnedPartition owned) {
        Optional<Integer> epoch = Optional.of(owned.leaderEpoch()).filter(known -> known >= 0);
        Objects.requireNonNull(consumer).seek(partition, new OffsetAndMetadata(owned.startOffset(), epoch, ""));
    }

    private void endTenure() {
        Tenure ending = tenure.getAndSet(null);
        if (ending != null) {
            ending.end(COMMIT_PATIENCE);
        }
    }

    /** Reactor Kafka's loop is reported to stop at times with no error. It polls even while paused. */
    private Flux<Long> watchdog() {
        return Flux.interval(MAX_POLL_GAP.dividedBy(6)).onBackpressureDrop().handle((tick, sink) -> {
            if (!restoring && System.nanoTime() - lastPollNanos > MAX_POLL_GAP.toNanos()) {
                sink.error(new KafkaException("the consumer has stopped polling"));
            }
        });
    }

    /** Hides records that arrive after resigning: every batch that Reactor Kafka sees must have its tag. */
    private ConsumerRecords<byte[], byte[]> observe(ConsumerRecords<byte[], byte[]> records) {
        lastPollNanos = System.nanoTime();
        Tenure current = tenure.get();
        if (current == null) {
            return ConsumerRecords.empty();
        }
        records.nextOffsets().forEach((partition, next) -> {
            List<ConsumerRecord<byte[], byte[]>> slice = records.records(partition);
            long afterLast = slice.isEmpty() ? 0 : slice.get(slice.size() - 1).offset() + 1;
            current.partition(partition.partition()).polled(afterLast, next);
        });
        if (!records.isEmpty()) {
            Poll poll = Poll.of(current, records, decoder);
            polls.add(poll);
            if (poll.decoded() instanceof Input.Events events) {
                pace.recordsHold((double) events.reports() / records.count());
            }
        }
        return records;
    }

    private final class WatchedConsumer extends PacedConsumer {
        WatchedConsumer(Map<String, Object> properties) {
            super(properties, pace, tenure::get);
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            return observe(super.poll(timeout));
        }

        @Override
        @SuppressWarnings("deprecation") // The overload that Reactor Kafka calls.
        public void close(Duration timeout) {
            super.close(CloseOptions.timeout(CLOSE_TIMEOUT));
            closed.countDown();
        }
    }
}
