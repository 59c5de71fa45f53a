package io.wpcs.operations;

import io.wpcs.cluster.ClusterException;
import io.wpcs.cluster.TopicReader;
import io.wpcs.operations.history.BackwardScan;
import io.wpcs.operations.history.Records;
import io.wpcs.pipeline.state.Snapshot;
import io.wpcs.pipeline.state.StateException;
import io.wpcs.pipeline.state.StateFormat;
import io.wpcs.pipeline.state.StoredState;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/** Looks at what the schedulers have stored, without taking it over. */
public final class StatePartition {
    private StatePartition() {}

    /** The consumer group of the partition's last owner. Every commit ends with it, so little is read. */
    public static Optional<String> lastGroup(TopicReader reader, TopicPartition partition) {
        StoredState state = new StoredState(0);
        new BackwardScan(reader, List.of(partition), 0).takeWhile(Long.MAX_VALUE, record -> {
            boolean found = Records.key(record).equals(StateFormat.CHECKPOINT_KEY);
            if (found) {
                state.add(record.key(), record.value());
            }
            return !found;
        });
        return state.checkpoint().map(checkpoint -> checkpoint.origin().groupId());
    }

    /** What is committed now, less the warm starts; empty if the partition has never had an owner. */
    public static Optional<Snapshot> read(TopicReader reader, TopicPartition partition) {
        StoredState state = new StoredState(0);
        try {
            reader.readUntil(reader.committedEnds(List.of(partition)), record -> {
                state.add(record.key(), record.value());
                return true;
            });
            return state.checkpoint().map(checkpoint -> state.snapshot(checkpoint.origin(), Long.MAX_VALUE));
        } catch (StateException e) {
            throw new ClusterException("cannot read " + partition.topic() + ": " + e.getMessage());
        }
    }
}
