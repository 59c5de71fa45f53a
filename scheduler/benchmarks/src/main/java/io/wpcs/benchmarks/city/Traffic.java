package io.wpcs.benchmarks.city;

import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.TopicPartition;

/** The bytes of keys and values written to some topics, judged by each partition's newest records, which compaction spares. */
final class Traffic {
    private static final long SAMPLE = 200;

    private final Cluster cluster;
    private final List<String> topics;
    private final Map<TopicPartition, Long> starts = new HashMap<>();

    /** Counts from now. */
    Traffic(Cluster cluster, List<String> topics) {
        this.cluster = cluster;
        this.topics = topics;
        try (TopicReader reader = TopicReader.open(cluster, ReadMode.TO_THE_END)) {
            topics.forEach(topic -> starts.putAll(reader.committedEnds(reader.partitionsOf(topic))));
        }
    }

    /** For each topic. */
    List<Double> bytesForEachOf(long events) {
        try (TopicReader reader = TopicReader.open(cluster, ReadMode.TO_THE_END)) {
            return topics.stream().map(topic -> bytes(reader, topic) / events).toList();
        }
    }

    private double bytes(TopicReader reader, String topic) {
        double bytes = 0;
        for (Map.Entry<TopicPartition, Long> end :
                reader.committedEnds(reader.partitionsOf(topic)).entrySet()) {
            long written = end.getValue() - starts.getOrDefault(end.getKey(), 0L);
            long sampled = Math.min(written, SAMPLE);
            LongAdder sum = new LongAdder();
            reader.followFrom(Map.of(end.getKey(), end.getValue() - sampled));
            reader.readUntil(Map.of(end.getKey(), end.getValue()), record -> {
                sum.add(Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize()));
                return true;
            });
            bytes += (double) sum.sum() * written / Math.max(1, sampled);
        }
        return bytes;
    }
}
