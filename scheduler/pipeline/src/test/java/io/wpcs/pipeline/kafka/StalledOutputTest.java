package io.wpcs.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.TestKafka;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class StalledOutputTest {
    /** Their rejections are more than the scheduler may hold in memory. */
    private static final int FILLERS = 10_000;

    private static final CompletableFuture<Void> STALLED = new CompletableFuture<>();
    private static final CompletableFuture<Void> RELEASED = new CompletableFuture<>();

    @RegisterExtension
    final Site site = new Site();

    @Test
    void aBacklogBehindStalledOutputIsNotMistakenForSilence() {
        site.createTopics();
        long stamp = System.currentTimeMillis();
        List<ProducerRecord<byte[], byte[]>> records =
                new ArrayList<>(List.of(site.report("ap", "first", stamp, null)));
        records.addAll(Collections.nCopies(FILLERS, TestKafka.record(site.topics.feedback(), "ap", new byte[4000])));
        records.add(site.report("ap", "last", stamp, null));
        List<RecordMetadata> sent = site.kafka.send(records);
        // Whatever the sending took, the last sensor was just in time.
        long graceMs = Math.max(0, sent.get(sent.size() - 1).timestamp() - (stamp - stamp % 2000 + 2000));

        Pipeline pipeline = site.graceMs(graceMs)
                .property("interceptor.classes", Valve.class.getName())
                .start();
        try {
            TestKafka.until(STALLED::isDone);
            long wellPastDeadline = Math.max(System.currentTimeMillis(), stamp + 2000 + graceMs) + 2000;
            TestKafka.until(() -> !pipeline.ready() && System.currentTimeMillis() > wellPastDeadline);
            assertThat(site.count("wpcs.events")).isLessThan(FILLERS);
        } finally {
            RELEASED.complete(null);
        }

        assertThat(site.telemetry(1)).extracting(RewardTelemetry::getSensors).containsExactly(2);
        assertThat(site.rejections(FILLERS)).noneMatch(rejection -> rejection.getReason() == RejectionReason.LATE);
    }

    /** Blocks the real producer. The same setting reaches the consumers, so it must be their interceptor too. */
    public static final class Valve
            implements ProducerInterceptor<byte[], byte[]>, ConsumerInterceptor<byte[], byte[]> {
        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            STALLED.complete(null);
            RELEASED.join();
            return record;
        }

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }
}
