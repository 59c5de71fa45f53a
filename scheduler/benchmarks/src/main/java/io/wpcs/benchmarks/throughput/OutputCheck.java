package io.wpcs.benchmarks.throughput;

import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.pipeline.kafka.Cluster;
import io.wpcs.schemas.AllocationDecision;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.RewardTelemetry;
import io.wpcs.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads what a contender committed in a pass, after the clock has stopped, and fails unless it is the whole job. */
final class OutputCheck implements AutoCloseable {
    /** The scheduler's default tolerance. */
    static final double MOST_GAP = 1e-7;

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration READ_LIMIT = Duration.ofMinutes(2);

    private final String name;
    private final Topics topics;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaConsumer<byte[], byte[]> uncommitted;
    private final Map<TopicPartition, Long> readUntil = new HashMap<>();

    OutputCheck(String name, Cluster cluster, Topics topics) {
        this.name = name;
        this.topics = topics;
        Map<String, Object> config = cluster.consumerConfig(ClientTuning.CONSUMER);
        consumer = new KafkaConsumer<>(config);
        config.put("isolation.level", "read_uncommitted");
        uncommitted = new KafkaConsumer<>(config);
    }

    void requireCopy(long events, long checksum) {
        LongSummaryStatistics hashes = new LongSummaryStatistics();
        read(topics.decisions(), value -> hashes.accept(Arrays.hashCode(value)));
        require("records", hashes.getCount(), events);
        require("as the checksum", hashes.getSum(), checksum);
    }

    /** Returns the total reward, which must be the same for every contender. */
    double requireDecisions(Workload workload, boolean firstPass) {
        LongAdder rejected = new LongAdder();
        read(topics.rejected(), value -> rejected.increment());
        require("rejections", rejected.sum(), 0);

        RecordReader<AllocationDecision> decisions = Codecs.defaults().reader(AllocationDecision.class);
        Set<String> rounds = new HashSet<>();
        LongSummaryStatistics allocations = new LongSummaryStatistics();
        read(topics.decisions(), value -> {
            AllocationDecision decision = decisions.read(value);
            rounds.add(decision.getAccessPointId() + " " + decision.getRoundStart());
            allocations.accept(decision.getAllocations().size());
        });
        require("decisions", allocations.getCount(), workload.decisions());
        require("distinct rounds", rounds.size(), workload.decisions());
        require("allocations", allocations.getSum(), workload.events());
        return requireTelemetry(workload.decisions(), firstPass ? workload.accessPoints() : 0);
    }

    private double requireTelemetry(long rounds, long coldStarts) {
        RecordReader<RewardTelemetry> reader = Codecs.defaults().reader(RewardTelemetry.class);
        List<RewardTelemetry> all = new ArrayList<>();
        read(topics.telemetry(), value -> all.add(reader.read(value)));
        require("telemetry records", all.size(), rounds);
        require(
                "certified optima",
                all.stream().filter(one -> one.getGap() <= MOST_GAP).count(),
                rounds);
        require("cold starts", all.stream().filter(one -> !one.getWarmStart()).count(), coldStarts);
        return all.stream().mapToDouble(RewardTelemetry::getReward).sum();
    }

    /** Reads to the log's very end, since a commit's markers reach the outputs a moment after it reaches the group. */
    private void read(String topic, Consumer<byte[]> values) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        consumer.assign(partitions);
        partitions.forEach(partition -> consumer.seek(partition, readUntil.getOrDefault(partition, 0L)));
        Map<TopicPartition, Long> ends = uncommitted.endOffsets(partitions);
        long start = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (System.nanoTime() - start > READ_LIMIT.toNanos()) {
                throw new BenchmarkException(name + " left a transaction open in " + topic);
            }
            consumer.poll(POLL).forEach(record -> values.accept(record.value()));
        }
        partitions.forEach(partition -> readUntil.put(partition, consumer.position(partition)));
    }

    private void require(String what, long actual, long expected) {
        if (actual != expected) {
            throw new BenchmarkException(name + " gave " + actual + " " + what + " in a pass, not " + expected);
        }
    }

    @Override
    public void close() {
        consumer.close();
        uncommitted.close();
    }
}
