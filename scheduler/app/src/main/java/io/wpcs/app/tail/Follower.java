package io.wpcs.app.tail;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.StopSignal;
import io.wpcs.pipeline.kafka.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed records of one topic. It joins no group and commits nothing. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final String topic;
    private final StopSignal stop;
    private final KafkaConsumer<byte[], byte[]> consumer;

    Follower(Cluster cluster, String topic, StopSignal stop) {
        this.cluster = cluster;
        this.topic = topic;
        this.stop = stop;
        this.consumer = new KafkaConsumer<>(cluster.consumerConfig(
                Map.of(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000, ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200)));
        stop.onStop(consumer::wakeup);
    }

    /** Prints what is committed now. */
    void readToEnd(JsonLines lines) {
        try {
            List<TopicPartition> partitions = partitions();
            if (partitions.isEmpty()) {
                throw new FailureException("Kafka at " + cluster + " has no topic " + topic + "; check topicPrefix");
            }
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            long lastProgress = System.nanoTime();
            while (lines.flush() && pauseFinished(ends) < partitions.size()) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                ends.forEach((partition, end) -> records.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(lines::print));
                if (!records.nextOffsets().isEmpty()) {
                    lastProgress = System.nanoTime();
                } else if (System.nanoTime() - lastProgress > PATIENCE.toNanos()) {
                    throw new FailureException("Kafka at " + cluster + " stopped answering before the end of " + topic);
                }
            }
        } catch (WakeupException e) {
            LOG.debug("Stopped by a signal");
        }
    }

    private int pauseFinished(Map<TopicPartition, Long> ends) {
        ends.forEach((partition, end) -> {
            if (consumer.position(partition) >= end) {
                consumer.pause(Set.of(partition));
            }
        });
        return consumer.paused().size();
    }

    /** Prints until told to stop. It waits for the topic if need be, and outlives a restart of the broker. */
    void follow(boolean fromEnd, JsonLines lines) throws InterruptedException {
        try {
            List<TopicPartition> partitions = partitions();
            if (partitions.isEmpty()) {
                LOG.info("Waiting for the topic {} to be created", topic);
                while (partitions().isEmpty()) {
                    if (stop.await(POLL)) {
                        return;
                    }
                }
            } else if (fromEnd) {
                consumer.assign(partitions);
                consumer.endOffsets(partitions).forEach(consumer::seek);
            }
            while (lines.flush()) {
                assignNewPartitions();
                consumer.poll(POLL).forEach(lines::print);
            }
        } catch (WakeupException e) {
            LOG.debug("Stopped by a signal");
        }
    }

    private void assignNewPartitions() {
        List<TopicPartition> partitions = partitions();
        if (partitions.size() > consumer.assignment().size()) {
            consumer.assign(partitions);
        }
    }

    /** Answered from the consumer's cache once the topic is assigned. */
    private List<TopicPartition> partitions() {
        return consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
