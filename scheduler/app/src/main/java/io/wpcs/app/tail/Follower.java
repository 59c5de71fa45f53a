package io.wpcs.app.tail;

import io.wpcs.app.command.StopSignal;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.history.BackwardScan;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed records of one topic. It joins no group and commits nothing. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final long CLOCK_SLACK_MS = 60_000;

    private final Cluster cluster;
    private final String topic;
    private final Start start;
    private final RecordPrinter lines;
    private final StopSignal stop;
    private final TopicReader reader;

    /**
     * Which of the records that the topic already holds to show.
     *
     * @param sinceMs 0 for its oldest record
     * @param untilMs records written then or later are left out
     * @param last how many of the newest records to show; null for all
     */
    record Start(long sinceMs, long untilMs, @Nullable Integer last) {}

    Follower(Cluster cluster, String topic, Start start, RecordPrinter lines, StopSignal stop) {
        this.cluster = cluster;
        this.topic = topic;
        this.start = start;
        this.lines = lines;
        this.stop = stop;
        this.reader = TopicReader.open(cluster, ReadMode.LIVE);
        stop.onStop(reader::cancel);
    }

    /** Prints what is committed now. */
    void readToEnd() {
        try {
            List<TopicPartition> partitions = partitions();
            if (partitions.isEmpty()) {
                throw cluster.missingTopic(topic);
            }
            lines.printHeader();
            begin(partitions);
            if (start.last() == null) {
                reader.readUntil(ends(partitions), record -> {
                    print(record);
                    return lines.flush();
                });
            }
        } catch (WakeupException e) {
            LOG.debug("Stopped by a signal");
        }
    }

    /** Prints until told to stop. It waits for the topic if need be, and outlives a restart of the broker. */
    void follow() throws InterruptedException {
        try {
            lines.printHeader();
            List<TopicPartition> partitions = partitions();
            if (partitions.isEmpty()) {
                LOG.info("Waiting for the topic {} to be created", topic);
                while (partitions().isEmpty()) {
                    if (stop.await(POLL)) {
                        return;
                    }
                }
            } else {
                begin(partitions);
            }
            while (lines.flush()) {
                reader.follow(partitions());
                reader.poll().forEach(this::print);
            }
        } catch (WakeupException e) {
            LOG.debug("Stopped by a signal");
        }
    }

    /** Writers' clocks differ, so it reads a little past the time. */
    private Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
        return start.untilMs() == Long.MAX_VALUE
                ? reader.committedEnds(partitions)
                : reader.offsetsSince(partitions, start.untilMs() + CLOCK_SLACK_MS);
    }

    private void begin(List<TopicPartition> partitions) {
        Integer last = start.last();
        if (last != null) {
            reader.followFrom(last == 0 ? reader.committedEnds(partitions) : printLast(last, partitions));
        } else if (start.sinceMs() > 0) {
            reader.followFrom(reader.offsetsSince(partitions, start.sinceMs()));
        } else {
            reader.follow(partitions);
        }
    }

    /** Returns the offsets that follow them. */
    private Map<TopicPartition, Long> printLast(int count, List<TopicPartition> partitions) {
        try (TopicReader backwards = TopicReader.open(cluster, ReadMode.TO_THE_END)) {
            BackwardScan scan = new BackwardScan(backwards, partitions, start.sinceMs());
            Deque<String> found = new ArrayDeque<>();
            scan.takeWhile(Long.MAX_VALUE, record -> {
                if (isInTime(record)) {
                    lines.lineOf(record).ifPresent(found::addFirst);
                }
                return found.size() < count && !stop.requested();
            });
            found.forEach(lines::print);
            return scan.ends();
        }
    }

    private void print(ConsumerRecord<byte[], byte[]> record) {
        if (isInTime(record)) {
            lines.print(record);
        }
    }

    private boolean isInTime(ConsumerRecord<byte[], byte[]> record) {
        return (start.sinceMs() == 0 || record.timestamp() >= start.sinceMs()) && record.timestamp() < start.untilMs();
    }

    private List<TopicPartition> partitions() {
        return reader.partitionsOf(topic);
    }

    @Override
    public void close() {
        reader.close();
    }
}
