package io.wpcs.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;

/** Follows which beams are off, for a program other than the scheduler. For one thread, except {@link #beams} and {@link #cancel}. */
public final class BeamsFollower implements AutoCloseable {
    private final TopicPartition partition;
    private final TopicReader reader;
    private volatile Beams beams = Beams.ON;
    private long readUntil;

    /** It takes all beams to be on until it has caught up. */
    public BeamsFollower(BeamsTopic topic) {
        this.partition = new TopicPartition(topic.name(), 0);
        this.reader = TopicReader.open(topic.cluster(), ReadMode.TO_THE_END);
    }

    /**
     * Reads on to the topic's end, and returns the new orders, oldest first. If there are none, that costs one request. A
     * topic that is missing has none, and one that has become shorter is read again from its start.
     *
     * @throws org.apache.kafka.common.KafkaException as a consumer does, also if ACLs deny Read on the topic
     */
    public List<Beams.Order> catchUp() {
        if (reader.partitionsOf(partition.topic()).isEmpty()) {
            return List.of();
        }
        long end =
                Objects.requireNonNull(reader.committedEnds(List.of(partition)).get(partition));
        List<Beams.Order> orders = new ArrayList<>();
        if (end != readUntil) {
            reader.followFrom(Map.of(partition, end < readUntil ? 0 : readUntil));
            reader.readUntil(Map.of(partition, end), record -> {
                BeamsTopic.order(record).ifPresent(orders::add);
                return true;
            });
            readUntil = end;
        }
        beams = beams.after(orders);
        return orders;
    }

    /** As of the last {@link #catchUp}. */
    public Beams beams() {
        return beams;
    }

    /** Makes the call under way, or the next one, throw Kafka's {@code WakeupException}. */
    public void cancel() {
        reader.cancel();
    }

    @Override
    public void close() {
        reader.close();
    }
}
