package io.wpcs.benchmarks.throughput;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.cluster.Cluster;
import io.wpcs.load.FeedbackEncoder;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.load.feed.WholeRounds;
import io.wpcs.schemas.Codecs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Fills a contender's topic inside one transaction. A {@code read_committed} reader sees none of it until the commit, so
 * a contender that is running, warm and in its group meets the whole backlog at one instant.
 */
final class Backlog implements AutoCloseable {
    private static final int TRANSACTION_TIMEOUT_MS = 600_000;

    private final String topic;
    private final Feed feed;
    private final long originMs;
    private final @Nullable WholeRounds rounds;
    private final FeedbackEncoder encoder;
    private final byte[][] keys;
    private final Producer<byte[], byte[]> producer;

    private long checksum;

    /** Batches hold the same reports as single records would: each a whole round, stamped as its last report is. */
    Backlog(Cluster cluster, String topic, Feed feed, long originMs, boolean inBatches) {
        this.topic = topic;
        this.feed = feed;
        this.originMs = originMs;
        rounds = inBatches ? new WholeRounds(feed, Workload.ROUND_LENGTH_MS) : null;
        encoder = new FeedbackEncoder(Codecs.defaults(), topic, feed.sites(), inBatches, this::send);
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
    long fill(long events) {
        producer.beginTransaction();
        checksum = 0;
        if (rounds == null) {
            FeedEvent report = new FeedEvent();
            for (long i = 0; i < events && feed.next(report); i++) {
                encoder.add(report, originMs + report.timestampMs());
            }
        } else {
            for (long i = 0; i < events; i += Workload.SENSORS) {
                List<FeedEvent> round = rounds.next();
                round.forEach(report -> encoder.add(
                        report, originMs + round.get(round.size() - 1).timestampMs()));
                encoder.endBatch();
            }
        }
        producer.flush();
        return checksum;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
    private void send(int site, byte[] value) {
        checksum += Arrays.hashCode(value);
        producer.send(new ProducerRecord<>(topic, keys[site], value));
    }

    void release() {
        producer.commitTransaction();
    }

    @Override
    public void close() {
        producer.close();
    }
}
