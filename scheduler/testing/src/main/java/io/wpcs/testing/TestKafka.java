package io.wpcs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.wpcs.broker.EmbeddedBroker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.testcontainers.kafka.KafkaContainer;

/** A real Kafka cluster as tests see it: raw records in, committed records out. */
public final class TestKafka {
    /** How long any wait may take. Generous, since only a failing test waits it out. */
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final Duration POLL = Duration.ofMillis(50);
    private static TestKafka shared;

    private final String bootstrapServers;
    private final Map<String, String> properties;

    private TestKafka(String bootstrapServers, Map<String, String> properties) {
        this.bootstrapServers = bootstrapServers;
        this.properties = properties;
    }

    /** The one broker of this JVM: embedded, or Testcontainers' under {@code -Pcontainers}. Never stop it. */
    public static synchronized TestKafka shared() {
        if (shared == null) {
            shared = at(Boolean.getBoolean("wpcs.containers") ? startContainer() : startEmbedded());
        }
        return shared;
    }

    /** A cluster that the test started itself. */
    public static TestKafka at(String bootstrapServers) {
        return at(bootstrapServers, Map.of());
    }

    /** The same, with properties for every client, such as credentials. */
    public static TestKafka at(String bootstrapServers, Map<String, String> properties) {
        return new TestKafka(bootstrapServers, properties);
    }

    private static String startEmbedded() {
        EmbeddedBroker broker = EmbeddedBroker.temporary();
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        return broker.bootstrapServers();
    }

    private static String startContainer() {
        KafkaContainer container = new KafkaContainer("apache/kafka:4.4.0")
                .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
                .withEnv("KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS", "1000");
        container.start();
        return container.getBootstrapServers();
    }

    /** A topic prefix that no other test has, such as {@code t1a2b3c4d.}. */
    public static String uniquePrefix() {
        return "t" + UUID.randomUUID().toString().substring(0, 8) + ".";
    }

    public String bootstrapServers() {
        return bootstrapServers;
    }

    /** A new admin client, for the caller to close. */
    public Admin admin() {
        return Admin.create(config(Map.of()));
    }

    /** A new producer, for the caller to close. */
    public KafkaProducer<byte[], byte[]> producer(Map<String, ?> extra) {
        return new KafkaProducer<>(config(extra), new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A new read_committed consumer, for the caller to close. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, ?> extra) {
        Map<String, Object> config = config(extra);
        config.putIfAbsent("isolation.level", "read_committed");
        config.putIfAbsent("auto.offset.reset", "earliest");
        config.putIfAbsent("enable.auto.commit", false);
        config.putIfAbsent("fetch.max.wait.ms", 20);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> config(Map<String, ?> extra) {
        Map<String, Object> config = new HashMap<>(properties);
        config.put("bootstrap.servers", bootstrapServers);
        config.put("retry.backoff.ms", 10);
        config.putAll(extra);
        return config;
    }

    /** Creates a topic, and waits until every partition has a leader that answers. */
    public void createTopic(String topic, int partitions, Map<String, String> configs) {
        try (Admin admin = admin()) {
            get(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(configs)))
                    .all());
            Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
            for (int partition = 0; partition < partitions; partition++) {
                ends.put(new TopicPartition(topic, partition), OffsetSpec.latest());
            }
            await().atMost(PATIENCE)
                    .pollDelay(Duration.ZERO)
                    .ignoreExceptions()
                    .until(() -> get(admin.listOffsets(ends).all()).size() == partitions);
        }
    }

    /** A record for the partition that murmur2 gives its key. Key and value may be null. */
    public static ProducerRecord<byte[], byte[]> record(String topic, String key, byte[] value) {
        return record(topic, null, key, value);
    }

    /** A record whose value is this object's text. */
    public static ProducerRecord<byte[], byte[]> json(String topic, String key, Object value) {
        return record(topic, key, value.toString().getBytes(UTF_8));
    }

    /** A record for a chosen partition. */
    public static ProducerRecord<byte[], byte[]> record(String topic, Integer partition, String key, byte[] value) {
        return new ProducerRecord<>(topic, partition, key == null ? null : key.getBytes(UTF_8), value);
    }

    /** Sends one record and waits for the broker. */
    public RecordMetadata send(String topic, String key, byte[] value) {
        return send(List.of(record(topic, key, value))).get(0);
    }

    /** Sends records in order and waits for the broker. */
    public List<RecordMetadata> send(List<ProducerRecord<byte[], byte[]>> records) {
        try (var producer = producer(Map.of())) {
            List<Future<RecordMetadata>> sent =
                    records.stream().map(producer::send).toList();
            producer.flush();
            return sent.stream().map(TestKafka::get).toList();
        }
    }

    /** All that is committed in a topic now. */
    public List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        return read(topic, consumer -> {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            return records -> ends.keySet().stream().allMatch(p -> consumer.position(p) >= ends.get(p));
        });
    }

    /** Waits for a topic to exist and hold at least {@code count} committed records, and returns those read. */
    public List<ConsumerRecord<byte[], byte[]>> awaitRecords(String topic, int count) {
        return read(topic, consumer -> records -> records.size() >= count);
    }

    private List<ConsumerRecord<byte[], byte[]>> read(
            String topic,
            Function<KafkaConsumer<byte[], byte[]>, Predicate<List<ConsumerRecord<byte[], byte[]>>>> goal) {
        try (var consumer = consumer(Map.of())) {
            await("topic " + topic)
                    .atMost(PATIENCE)
                    .pollDelay(Duration.ZERO)
                    .pollInSameThread()
                    .until(() -> !consumer.partitionsFor(topic).isEmpty());
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            var done = goal.apply(consumer);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!done.test(records)) {
                if (System.nanoTime() - deadline > 0) {
                    throw new AssertionError("only " + records.size() + " records in " + topic + " after " + PATIENCE);
                }
                consumer.poll(POLL).forEach(records::add);
            }
            return records;
        }
    }

    /** Waits for a condition. */
    public static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(POLL).until(condition);
    }

    /** The result of a Kafka call, with no checked exceptions. */
    public static <T> T get(Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
