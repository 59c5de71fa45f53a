package io.wpcs.benchmarks.throughput;

import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.cluster.Cluster;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.AllocationDecision;
import io.wpcs.schemas.v3.RewardTelemetry;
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
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** Reads what a contender committed in a pass, after the clock has stopped, and fails unless it is the whole job. */
final class OutputCheck implements AutoCloseable {
    /** The scheduler's default tolerance. */
    static final double MOST_GAP = 1e-7;

    private final String name;
    private final Topics topics;
    private final Cluster cluster;
    private final TopicReader reader;
    private final Admin admin;
    private final Map<TopicPartition, Long> readUntil = new HashMap<>();

    OutputCheck(String name, Cluster cluster, Topics topics) {
        this.name = name;
        this.topics = topics;
        this.cluster = cluster;
        this.admin = cluster.connect();
        this.reader = TopicReader.open(cluster, ReadMode.TO_THE_END);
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
        RecordReader<RewardTelemetry> telemetry = Codecs.defaults().reader(RewardTelemetry.class);
        List<RewardTelemetry> all = new ArrayList<>();
        read(topics.telemetry(), value -> all.add(telemetry.read(value)));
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
        Map<TopicPartition, Long> ends = cluster.offsets(admin, reader.partitionsOf(topic), OffsetSpec.latest());
        ends.keySet().forEach(partition -> reader.followFrom(Map.of(partition, readUntil.getOrDefault(partition, 0L))));
        reader.readUntil(ends, record -> {
            values.accept(record.value());
            return true;
        });
        readUntil.putAll(ends);
    }

    private void require(String what, long actual, long expected) {
        if (actual != expected) {
            throw new BenchmarkException(name + " gave " + actual + " " + what + " in a pass, not " + expected);
        }
    }

    @Override
    public void close() {
        reader.close();
        admin.close();
    }
}
