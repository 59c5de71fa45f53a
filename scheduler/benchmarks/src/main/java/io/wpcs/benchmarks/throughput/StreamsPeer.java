package io.wpcs.benchmarks.throughput;

import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.planner.AppliedSettings;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;

/** The peer: the scheduler's job in Kafka Streams, with {@code exactly_once_v2}. */
public final class StreamsPeer {
    private static final int COMMIT_INTERVAL_MS = 300;

    /** Where Kafka Streams keeps its state. */
    enum Store {
        MEMORY,
        ROCKSDB
    }

    private StreamsPeer() {}

    /** Takes the bootstrap servers, the topic prefix, the group, the store and its directory; runs until it is ended. */
    public static void main(String[] args) {
        Harness.quietLogs();
        KafkaStreams streams = new KafkaStreams(
                topology(new Topics(args[1]), Store.valueOf(args[3])), config(args[0], args[2], args[4]));
        streams.setUncaughtExceptionHandler(problem -> {
            problem.printStackTrace();
            Runtime.getRuntime().halt(1);
            throw new AssertionError(problem);
        });
        streams.start();
    }

    private static Topology topology(Topics topics, Store store) {
        Duration round = Duration.ofMillis(AppliedSettings.DEFAULT.grid().lengthMs());
        Duration retention = round.multipliedBy(2);
        // Keyed by offset, a put appends to its round; and old rounds expire with no tombstones.
        WindowBytesStoreSupplier events = store == Store.MEMORY
                ? Stores.inMemoryWindowStore(RoundProcessor.EVENTS, retention, round, false)
                : Stores.persistentWindowStore(RoundProcessor.EVENTS, retention, round, false);
        KeyValueBytesStoreSupplier decided = store == Store.MEMORY
                ? Stores.inMemoryKeyValueStore(RoundProcessor.DECIDED)
                : Stores.persistentKeyValueStore(RoundProcessor.DECIDED);
        return new Topology()
                .addSource("feedback", topics.feedback())
                .addProcessor("rounds", () -> new RoundProcessor(topics), "feedback")
                .addStateStore(Stores.windowStoreBuilder(events, Serdes.Long(), Serdes.ByteArray()), "rounds")
                .addStateStore(
                        Stores.keyValueStoreBuilder(decided, Serdes.ByteArray(), Serdes.ByteArray())
                                .withCachingEnabled(),
                        "rounds")
                .addSink(topics.decisions(), topics.decisions(), "rounds")
                .addSink(topics.telemetry(), topics.telemetry(), "rounds")
                .addSink(topics.rejected(), topics.rejected(), "rounds");
    }

    private static Properties config(String bootstrapServers, String group, String stateDirectory) {
        Properties config = new Properties();
        config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, group);
        config.put(StreamsConfig.STATE_DIR_CONFIG, stateDirectory);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        config.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, Runtime.getRuntime().availableProcessors());
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_INTERVAL_MS);
        config.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 100_000);
        config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        config.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        ClientTuning.CONSUMER.forEach((key, value) -> config.put(StreamsConfig.mainConsumerPrefix(key), value));
        ClientTuning.PRODUCER.forEach((key, value) -> config.put(StreamsConfig.producerPrefix(key), value));
        return config;
    }
}
