package io.wpcs.benchmarks.throughput;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.load.FeedbackEncoder;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v3.SensorFeedback;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Fills a contender's topic inside one transaction. A {@code read_committed} reader sees none of it until the commit, so
 * a contender that is running, warm and in its group meets the whole backlog at one instant.
 */
final class Backlog implements AutoCloseable {
    private static final int TRANSACTION_TIMEOUT_MS = 600_000;

    private final String topic;
    private final Feed feed;
    private final long originMs;
    private final FeedbackEncoder encoder;
    private final byte[][] keys;
    private final Producer<byte[], byte[]> producer;

    Backlog(Cluster cluster, String topic, Feed feed, long originMs) {
        this.topic = topic;
        this.feed = feed;
        this.originMs = originMs;
        encoder = new FeedbackEncoder(Codecs.defaults().writer(SensorFeedback.class, topic), feed.sites());
        keys = feed.sites().stream()
                .map(site -> site.accessPointId().getBytes(UTF_8))
                .toArray(byte[][]::new);
        Map<String, Object> config = cluster.producerConfig(ClientTuning.PRODUCER);
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, topic);
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MS);
        producer = new KafkaProducer<>(config);
        producer.initTransactions();
    }

    /** Writes the feed's next events, still hidden, and returns the sum of their values' hash codes. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
    long fill(long events) {
        producer.beginTransaction();
        FeedEvent report = new FeedEvent();
        long checksum = 0;
        for (long i = 0; i < events && feed.next(report); i++) {
            byte[] value = encoder.encode(report, originMs + report.timestampMs());
            checksum += Arrays.hashCode(value);
            producer.send(new ProducerRecord<>(topic, keys[report.site()], value));
        }
        producer.flush();
        return checksum;
    }

    void release() {
        producer.commitTransaction();
    }

    @Override
    public void close() {
        producer.close();
    }
}
