package io.wpcs.bridge;

import io.wpcs.bridge.mapping.Message;
import io.wpcs.bridge.mapping.Translation;
import io.wpcs.bridge.mapping.Translator;
import io.wpcs.cluster.ThrottledLog;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * From a Kafka topic to the feedback topic, exactly once: one transaction holds the reports, the dead letters and the
 * offsets. It has all partitions, and never joins its group, so a restart waits for no rebalance.
 */
final class TopicIntake implements RetryLoop.Task {
    private static final Logger LOG = LoggerFactory.getLogger(TopicIntake.class);
    private static final Duration TOPIC_PAUSE = Duration.ofMillis(500);

    /** Kafka forgets an offset that is not committed for a week, and the partition would then be read again. */
    private static final Duration RECOMMIT_PERIOD = Duration.ofHours(1);

    private static final Map<String, Object> TUNING = Map.of(
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
            50,
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
            8 << 20,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
            512 << 10,
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
            Translator.BATCH_MESSAGES,
            ConsumerConfig.METADATA_MAX_AGE_CONFIG,
            10_000);

    private final BridgeConfig config;
    private final String topic;
    private final KafkaWatch kafka;
    private final Translator translator;
    private final BridgeMetrics tally;
    private final ThrottledLog warnings = new ThrottledLog();

    TopicIntake(BridgeConfig config, String topic, KafkaWatch kafka, Translator translator, BridgeMetrics tally) {
        this.config = config;
        this.topic = topic;
        this.kafka = kafka;
        this.translator = translator;
        this.tally = tally;
    }

    @Override
    public void run(RetryLoop loop) throws InterruptedException {
        if (!kafka.await(loop)) {
            return;
        }
        Map<String, Object> properties = config.cluster().consumerConfig(TUNING);
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, config.id());
        properties.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        Consumer<byte[], byte[]> consumer = new KafkaConsumer<>(properties);
        try (FeedbackWriter writer = FeedbackWriter.transactional(config)) {
            // First, or an earlier run could commit past the offsets that this one starts from.
            writer.fenceOthers();
            MergingReader reader = new MergingReader(consumer, topic);
            while (!reader.findPartitions()) {
                warnings.warn("missing", 1, () -> "Kafka has no topic " + topic + " to read from; waiting for it");
                if (!loop.pause(TOPIC_PAUSE)) {
                    return;
                }
            }
            LOG.info("Reading {}, as the group {}", topic, config.id());
            copy(loop, consumer, reader, writer);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void copy(RetryLoop loop, Consumer<byte[], byte[]> consumer, MergingReader reader, FeedbackWriter writer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        consumer.assignment().forEach(each -> offsets.put(each, new OffsetAndMetadata(consumer.position(each))));
        loop.working();
        long lastCommitNanos = System.nanoTime();
        List<Message> pending = List.of();
        while (!loop.isStopping()) {
            if (pending.isEmpty()) {
                reader.findPartitions();
                pending = reader.next();
            }
            // The mapping runs outside the transaction, which a slow one would make time out for ever.
            List<Translation> translations = translator.translate(pending.iterator());
            if (translations.isEmpty() && System.nanoTime() - lastCommitNanos < RECOMMIT_PERIOD.toNanos()) {
                continue;
            }
            for (Translation translation : translations) {
                Message.Place place =
                        Objects.requireNonNull(translation.message().place());
                offsets.put(new TopicPartition(topic, place.partition()), new OffsetAndMetadata(place.offset() + 1));
            }
            writer.commit(translations, offsets, consumer.groupMetadata());
            lastCommitNanos = System.nanoTime();
            tally.written(translations);
            pending = List.copyOf(pending.subList(translations.size(), pending.size()));
        }
    }
}
