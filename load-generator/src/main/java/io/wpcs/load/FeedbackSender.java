package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.KeyPartition;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Hands reports to a producer. The first record that Kafka refuses fails the next call. */
final class FeedbackSender implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private static final int BATCH_BYTES = 128 * 1024;

    /** Twice Kafka's default, which halves the requests. The wait counts in the reported latency. */
    private static final int LINGER_MS = 10;

    /** A city's scans come in records of many kB, and a request costs the broker as much whatever it holds. */
    private static final int SCANS_PER_REQUEST = 4;

    /** So long that a batch leaves only when it is flushed. */
    private static final int HOLD_MS = 60_000;

    // The most that Kafka adds to a record, and to a batch.
    private static final int RECORD_OVERHEAD = 21;
    private static final int BATCH_OVERHEAD = 100;

    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private final FeedbackEncoder encoder;
    private final byte[][] keys;
    private final int batchRoom;
    private final int[] partitionOfSite;
    private final Map<Integer, Long> unsentBytes = new HashMap<>();
    private @Nullable List<byte[]> together;
    private volatile @Nullable Exception failure;
    private final Callback noteFailure = (metadata, e) -> {
        if (e != null && failure == null) {
            failure = e;
        }
    };

    /** @param holdsBatches whether it is for {@link #sendTogether} */
    FeedbackSender(Target target, List<Site> sites, boolean scans, boolean holdsBatches) {
        topic = target.topics().feedback();
        encoder = new FeedbackEncoder(target.codecs(), topic, sites, scans, this::take);
        keys = sites.stream().map(site -> site.accessPointId().getBytes(UTF_8)).toArray(byte[][]::new);
        // Kafka refuses a wait that does not fit into the user's own timeout.
        boolean holds =
                holdsBatches && !target.cluster().properties().containsKey(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG);
        int scale = scans && !holdsBatches ? SCANS_PER_REQUEST : 1;
        Map<String, Object> config = target.cluster()
                .producerConfig(Map.of(
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        scale * BATCH_BYTES,
                        ProducerConfig.LINGER_MS_CONFIG,
                        holds ? HOLD_MS : scale * LINGER_MS));
        producer = new KafkaProducer<>(config);
        batchRoom = Integer.parseInt(String.valueOf(config.get(ProducerConfig.BATCH_SIZE_CONFIG))
                        .strip())
                - BATCH_OVERHEAD;
        partitionOfSite = new int[sites.size()];
    }

    /** Does the slow first steps before the schedule starts. */
    void connect() {
        int partitions = producer.partitionsFor(topic).size();
        Arrays.setAll(partitionOfSite, site -> KeyPartition.of(new String(keys[site], UTF_8), partitions));
    }

    /** For {@link io.wpcs.load.feed.SiteLookahead}. */
    long preload(int site) {
        return (long) keys[site].length + encoder.preload(site);
    }

    void send(FeedEvent report, long timestampMs) {
        encoder.add(report, timestampMs);
    }

    /** Before a pause, so that no scan waits for the next. */
    void endScan() {
        encoder.endBatch();
    }

    private void take(int site, byte[] value) {
        if (together == null) {
            send(new ProducerRecord<>(topic, keys[site], value));
        } else {
            together.add(value);
        }
    }

    /**
     * Puts one access point's reports into one batch, if they fit. The broker appends a batch at one instant, so no pause
     * of this process, the network or the broker can fall between them.
     */
    void sendTogether(List<FeedEvent> reports, long originMs) {
        int site = reports.get(0).site();
        List<byte[]> values = new ArrayList<>(reports.size());
        together = values;
        reports.forEach(report -> encoder.add(report, originMs + report.timestampMs()));
        encoder.endBatch();
        together = null;
        long bytes = values.stream()
                .mapToLong(value -> value.length + keys[site].length + RECORD_OVERHEAD)
                .sum();
        if (unsentBytes.getOrDefault(partitionOfSite[site], 0L) + bytes > batchRoom) {
            flush();
        }
        values.forEach(value -> send(new ProducerRecord<>(topic, keys[site], value)));
        if (unsentBytes.merge(partitionOfSite[site], bytes, Long::sum) > batchRoom) {
            flush();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    void send(ProducerRecord<byte[], byte[]> record) {
        checkFailure();
        producer.send(record, noteFailure);
    }

    void flush() {
        producer.flush();
        unsentBytes.clear();
        checkFailure();
    }

    /** Delivers what is buffered. In a hurry, a broker that is away gets only a few seconds. */
    void finish(boolean inHurry) {
        endScan();
        if (!inHurry) {
            producer.flush();
        }
        close();
        checkFailure();
    }

    private void checkFailure() {
        Exception e = failure;
        if (e != null) {
            throw new LoadException("Kafka did not take the load: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        producer.close(CLOSE_TIMEOUT);
    }
}
