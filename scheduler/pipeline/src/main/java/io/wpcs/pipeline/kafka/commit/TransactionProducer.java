package io.wpcs.pipeline.kafka.commit;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** The producer behind Reactor Kafka's sender, with two things that the sender cannot do. */
final class TransactionProducer extends KafkaProducer<byte[], byte[]> {
    private final AtomicInteger untilFlush = new AtomicInteger();

    /** Reactor Kafka would leak a producer that fails to initialize, and only log why. This one throws at once. */
    TransactionProducer(Map<String, Object> properties) {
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

    /** Sends all that lingers once this many more records have been handed over. */
    void flushAfter(int records) {
        untilFlush.set(records);
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
        Future<RecordMetadata> sent = super.send(record, callback);
        if (untilFlush.decrementAndGet() == 0) {
            flush();
        }
        return sent;
    }
}
