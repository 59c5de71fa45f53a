package io.wpcs.benchmarks.city;

import io.wpcs.app.command.CompilerDirectives;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.cluster.Cluster;
import io.wpcs.planner.SensorField;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v3.AccessPointSettings;
import io.wpcs.schemas.v3.AllocationDecision;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * The floor of latency: it answers each round's last event with an empty decision, in a transaction with its offsets.
 * It solves nothing, stores nothing, and writes one topic. It takes the access points' round offsets as they come.
 */
public final class FloorRelay {
    private static final Duration IDLE_POLL = Duration.ofMillis(250);
    private static final Map<String, Object> CONSUMER =
            Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 50_000, ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 250);
    private static final Map<String, Object> PRODUCER = Map.of(
            ProducerConfig.LINGER_MS_CONFIG, 1,
            ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 2,
            ProducerConfig.RETRY_BACKOFF_MAX_MS_CONFIG, 200);

    private final Topics topics;
    private final long intervalNanos;
    private final Consumer<byte[], byte[]> consumer;
    private final Producer<byte[], byte[]> producer;
    private final FeedbackFields event =
            new FeedbackFields(SensorField.ALL.stream().map(SensorField::key).toList());
    private final RecordReader<AccessPointSettings> settings = Codecs.defaults().reader(AccessPointSettings.class);
    private final RecordWriter<AllocationDecision> decisions = Codecs.defaults().writer(AllocationDecision.class, "");
    private final Map<String, Long> roundOffsets = new HashMap<>();
    private final Map<String, int[]> heard = new HashMap<>();
    private final List<LastEvent> lastEvents = new ArrayList<>();
    private final Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();

    private record LastEvent(String accessPointId, long timestamp) {}

    private FloorRelay(Cluster cluster, Topics topics, String group, int intervalMs) {
        this.topics = topics;
        this.intervalNanos = Duration.ofMillis(intervalMs).toNanos();
        Map<String, Object> consumerConfig = cluster.consumerConfig(CONSUMER);
        consumerConfig.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        consumer = new KafkaConsumer<>(consumerConfig);
        Map<String, Object> producerConfig = cluster.producerConfig(PRODUCER);
        producerConfig.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, group);
        producer = new KafkaProducer<>(producerConfig);
    }

    /** Takes the bootstrap servers, the topic prefix, the group, and the least ms between transactions. */
    public static void main(String[] args) {
        Harness.quietLogs();
        CompilerDirectives.apply();
        new FloorRelay(Cluster.at(args[0]), new Topics(args[1]), args[2], Integer.parseInt(args[3])).run();
    }

    private void run() {
        producer.initTransactions();
        consumer.subscribe(List.of(topics.feedback(), topics.accessPoints()));
        long dueNanos = System.nanoTime();
        while (!Thread.currentThread().isInterrupted()) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(
                    lastEvents.isEmpty() ? IDLE_POLL : Duration.ofNanos(Math.max(0, dueNanos - System.nanoTime())));
            records.records(topics.accessPoints()).forEach(this::noteSettings);
            records.records(topics.feedback()).forEach(this::count);
            offsets.putAll(records.nextOffsets());
            if (!lastEvents.isEmpty() && System.nanoTime() - dueNanos >= 0) {
                dueNanos = System.nanoTime() + intervalNanos;
                commit();
            }
        }
    }

    private void noteSettings(ConsumerRecord<byte[], byte[]> record) {
        roundOffsets.put(
                new String(record.key(), StandardCharsets.UTF_8),
                Objects.requireNonNullElse(settings.read(record.value()).getRoundOffsetMs(), 0L));
    }

    private void count(ConsumerRecord<byte[], byte[]> record) {
        if (!event.tryRead(record.value())) {
            throw new IllegalArgumentException("the floor reads only sound Avro");
        }
        int[] count = heard.computeIfAbsent(event.accessPointId(), id -> new int[1]);
        if (++count[0] == event.expectedSensors()) {
            count[0] = 0;
            lastEvents.add(new LastEvent(event.accessPointId(), event.timestamp()));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
    private void commit() {
        producer.beginTransaction();
        for (LastEvent event : lastEvents) {
            String id = event.accessPointId();
            long time = event.timestamp();
            long start = time - Math.floorMod(time - roundOffsets.getOrDefault(id, 0L), City.ROUND_LENGTH_MS);
            AllocationDecision answer = new AllocationDecision(
                    id,
                    Instant.ofEpochMilli(start),
                    Instant.ofEpochMilli(start + City.ROUND_LENGTH_MS),
                    0,
                    1,
                    0.0,
                    List.of(),
                    null,
                    null);
            producer.send(new ProducerRecord<>(
                    topics.decisions(), id.getBytes(StandardCharsets.UTF_8), decisions.write(answer)));
        }
        producer.sendOffsetsToTransaction(offsets, consumer.groupMetadata());
        producer.commitTransaction();
        lastEvents.clear();
        offsets.clear();
    }
}
