package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.KeyOrder;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.partition.SharedStages;
import io.wpcs.schemas.Topics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import reactor.core.scheduler.Scheduler;

/**
 * Keeps the tables of settings and profiles up with their topics, on the worker. They are read to their ends before newer feedback is
 * windowed, so settings that were written before a round's first event always apply to that round.
 */
final class SettingsFeed {
    /** How often it looks when nothing calls for it, and how far the brokers' clocks are trusted to agree. */
    private static final long SLACK_MS = 1000;

    /** More than for feedback, since no topic records these faults. */
    private static final int REPORTS_PER_MINUTE = 30;

    private final Topics topics;
    private final TopicReader reader;
    private final SharedStages stages;
    private final KeyOrder settingsOrder = new KeyOrder();
    private final KeyOrder profileOrder = new KeyOrder();
    private final BrokerClock clock;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings;

    /** Records stay here while the schema registry is away. */
    private final Queue<ConsumerRecord<byte[], byte[]>> unapplied = new ArrayDeque<>();

    private long readUpToMs;

    SettingsFeed(
            PipelineConfig config,
            SharedStages stages,
            BrokerClock clock,
            PipelineMetrics metrics,
            ThrottledLog warnings) {
        this.topics = config.topics();
        this.reader = TopicReader.open(config.cluster(), ReadMode.TO_THE_END);
        this.stages = stages;
        this.clock = clock;
        this.metrics = metrics;
        this.warnings = warnings;
    }

    Input catchUpFor(Input input) {
        long now = clock.millis();
        boolean fresh = input instanceof Input.Events events && events.newestLogTime() > readUpToMs - SLACK_MS;
        if (fresh || Math.abs(now - readUpToMs) > SLACK_MS) {
            read();
            readUpToMs = now;
        }
        return input;
    }

    /** The consumer may only be touched on the worker, which then has nothing left to do. */
    void closeOn(Scheduler worker) {
        reader.cancel();
        worker.schedule(() -> {
            reader.close();
            worker.dispose();
        });
    }

    private void read() {
        List<TopicPartition> partitions = new ArrayList<>(reader.partitionsOf(topics.accessPoints()));
        partitions.addAll(reader.partitionsOf(topics.profiles()));
        reader.readUntil(reader.committedEnds(partitions), record -> unapplied.add(record));
        for (; !unapplied.isEmpty(); unapplied.remove()) {
            apply(unapplied.element());
        }
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        if (record.topic().equals(topics.profiles())) {
            if (profileOrder.isNewest(record)) {
                stages.profiles().apply(record.key(), record.value()).ifPresent(fault -> {
                    metrics.badProfile();
                    report(record, "profile", "one", fault);
                });
            }
        } else if (settingsOrder.isNewest(record)) {
            stages.settings().apply(record.key(), record.value()).ifPresent(fault -> {
                metrics.badSettings();
                report(record, "settings", "ones", fault);
            });
        }
    }

    private void report(ConsumerRecord<byte[], byte[]> record, String kind, String pronoun, String fault) {
        warnings.warn(
                kind,
                REPORTS_PER_MINUTE,
                () -> "Ignored the %s at %s partition %d offset %d, keeping the last good %s: %s"
                        .formatted(kind, record.topic(), record.partition(), record.offset(), pronoun, fault));
    }
}
