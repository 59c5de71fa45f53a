package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.ThrottledLog;
import io.wpcs.cluster.TopicReader;
import io.wpcs.pipeline.settings.SettingsTable;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import reactor.core.scheduler.Scheduler;

/**
 * Keeps the settings table up with its topic, on the worker. The topic is read to its end before newer feedback is
 * windowed, so settings that were written before a round's first event always apply to that round.
 */
final class SettingsFeed {
    /** How often it looks when nothing calls for it, and how far the brokers' clocks are trusted to agree. */
    private static final long SLACK_MS = 1000;

    /** More than for feedback, since no topic records these faults. */
    private static final int REPORTS_PER_MINUTE = 30;

    private final String topic;
    private final TopicReader reader;
    private final SettingsTable table;
    private final BrokerClock clock;
    private final PipelineMetrics metrics;
    private final ThrottledLog warnings;

    /** Records stay here while the schema registry is away. */
    private final Queue<ConsumerRecord<byte[], byte[]>> unapplied = new ArrayDeque<>();

    private long readUpToMs;

    SettingsFeed(
            PipelineConfig config,
            SettingsTable table,
            BrokerClock clock,
            PipelineMetrics metrics,
            ThrottledLog warnings) {
        this.topic = config.topics().accessPoints();
        this.reader = TopicReader.open(config.cluster(), ReadMode.TO_THE_END);
        this.table = table;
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
        reader.readUntil(reader.committedEnds(reader.partitionsOf(topic)), record -> unapplied.add(record));
        for (; !unapplied.isEmpty(); unapplied.remove()) {
            ConsumerRecord<byte[], byte[]> record = unapplied.element();
            table.apply(record.key(), record.value()).ifPresent(fault -> report(record, fault));
        }
    }

    private void report(ConsumerRecord<byte[], byte[]> record, String fault) {
        metrics.badSettings();
        warnings.warn(
                "settings",
                REPORTS_PER_MINUTE,
                () -> "Ignored the settings at %s partition %d offset %d, keeping the last good ones: %s"
                        .formatted(topic, record.partition(), record.offset(), fault));
    }
}
