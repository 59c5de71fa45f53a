package io.wpcs.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.load.feed.Report;
import io.wpcs.load.feed.Site;
import io.wpcs.schemas.SensorFeedback;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Hands reports to a producer. The first record that Kafka refuses fails the next call. */
final class FeedbackSender implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private final FeedbackEncoder encoder;
    private final byte[][] keys;
    private volatile @Nullable Exception failure;
    private final Callback noteFailure = (metadata, e) -> {
        if (e != null && failure == null) {
            failure = e;
        }
    };

    FeedbackSender(Target target, List<Site> sites) {
        topic = target.topics().feedback();
        encoder = new FeedbackEncoder(target.codecs().writer(SensorFeedback.class, topic), sites);
        keys = sites.stream().map(site -> site.accessPointId().getBytes(UTF_8)).toArray(byte[][]::new);
        producer = target.producer();
    }

    /** Does the slow first steps before the schedule starts. */
    void connect() {
        producer.partitionsFor(topic);
    }

    void send(Report report, long timestampMs) {
        send(new ProducerRecord<>(topic, keys[report.site()], encoder.encode(report, timestampMs)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    void send(ProducerRecord<byte[], byte[]> record) {
        checkFailure();
        producer.send(record, noteFailure);
    }

    void flush() {
        producer.flush();
        checkFailure();
    }

    /** Delivers what is buffered. In a hurry, a broker that is away gets only a few seconds. */
    void finish(boolean inHurry) {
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
