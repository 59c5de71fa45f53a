package io.wpcs.app.tail;

import io.wpcs.app.command.StopSignal;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed records of one topic. It joins no group and commits nothing. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(200);

    private final String topic;
    private final StopSignal stop;
    private final TopicReader reader;

    Follower(Cluster cluster, String topic, StopSignal stop) {

        this.topic = topic;
        this.stop = stop;
        this.reader = TopicReader.open(cluster, ReadMode.LIVE);
        stop.onStop(reader::cancel);
    }

    /** Prints what is committed now. */
    void readToEnd(JsonLines lines) {
        try {
            reader.readAll(topic, record -> {
                lines.print(record);
                return lines.flush();
            });
        } catch (WakeupException e) {
            LOG.debug("Stopped by a signal");
        }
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
                reader.followFrom(reader.committedEnds(partitions));
            }
            while (lines.flush()) {
                reader.follow(partitions());
                reader.poll().forEach(lines::print);
            }
        } catch (WakeupException e) {
            LOG.debug("Stopped by a signal");
        }
    }

    private List<TopicPartition> partitions() {
        return reader.partitionsOf(topic);
    }

    @Override
    public void close() {
        reader.close();
    }
}
