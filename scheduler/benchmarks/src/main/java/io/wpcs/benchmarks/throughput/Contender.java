package io.wpcs.benchmarks.throughput;

import io.wpcs.benchmarks.rig.GroupProbe;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Program;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** One program under test, with topics of its own. Every contender is timed by this same code. */
final class Contender implements AutoCloseable {
    private static final Duration PASS_LIMIT = Duration.ofMinutes(5);

    final Kind kind;
    private final Rig rig;
    private final Program program;
    private final Workload workload;
    private final Backlog backlog;
    private final GroupProbe group;
    private final OutputCheck output;
    private final List<Pass> passes = new ArrayList<>();

    enum Kind {
        WPCS("wpcs"),
        WPCS_BATCHES("wpcs, batches"),
        COPY("transactional copy"),
        STREAMS_MEMORY("Kafka Streams, in memory"),
        STREAMS_ROCKSDB("Kafka Streams, RocksDB"),
        STREAMS_BATCHES("Kafka Streams, in memory, batches");

        final String label;

        Kind(String label) {
            this.label = label;
        }

        boolean readsBatches() {
            return this == WPCS_BATCHES || this == STREAMS_BATCHES;
        }

        Topics topics() {
            return this == WPCS
                    ? Topics.DEFAULT
                    : new Topics(name().toLowerCase(Locale.ROOT).replace('_', '-') + ".");
        }

        String group() {
            return topics().prefix() + "scheduler";
        }
    }

    /** The CPU times are for each event. The copy earns no reward. */
    record Pass(double eventsPerSecond, double cpuMicros, double brokerCpuMicros, double reward) {}

    Contender(Kind kind, Rig rig, Program program, Workload workload) throws IOException, InterruptedException {
        this.kind = kind;
        this.rig = rig;
        this.program = program;
        this.workload = workload;
        backlog = new Backlog(
                rig.cluster(), kind.topics().feedback(), workload.feed(), workload.originMs(), kind.readsBatches());
        group = new GroupProbe(rig.cluster(), kind.group(), kind.topics().feedback());
        output = new OutputCheck(kind.label, rig.cluster(), kind.topics());
        program.await("join its group", Rig.START_LIMIT, group::joined);
    }

    /** The clock runs from the backlog's release until the contender has committed its last offset. */
    Pass runPass() throws IOException, InterruptedException {
        long events = workload.events();
        long checksum = backlog.fill(events);
        Map<TopicPartition, Long> ends = group.ends();
        Duration cpu = program.cpu();
        Duration brokerCpu = rig.broker().cpu();
        long start = System.nanoTime();
        backlog.release();
        program.await("finish a pass", PASS_LIMIT, () -> group.lag(ends) == 0);
        double eventsPerSecond = events * 1e9 / (System.nanoTime() - start);
        double cpuMicros = program.cpu().minus(cpu).toNanos() / 1e3 / events;
        double brokerCpuMicros = rig.broker().cpu().minus(brokerCpu).toNanos() / 1e3 / events;

        Pass pass = new Pass(eventsPerSecond, cpuMicros, brokerCpuMicros, check(checksum));
        String name = passes.isEmpty() ? "warm-up" : "pass " + passes.size();
        Harness.progress("%s, %s: %,.0f events/s".formatted(kind.label, name, eventsPerSecond));
        passes.add(pass);
        return pass;
    }

    private double check(long checksum) {
        if (kind == Kind.COPY) {
            output.requireCopy(workload.events(), checksum);
            return 0;
        }
        return output.requireDecisions(workload, passes.isEmpty());
    }

    /** The passes after the warm-up. */
    List<Pass> measured() {
        return passes.subList(1, passes.size());
    }

    /** Of an even number, the faster of the middle two. */
    Pass median() {
        return measured().stream()
                .sorted(Comparator.comparingDouble(Pass::eventsPerSecond))
                .toList()
                .get(measured().size() / 2);
    }

    @Override
    public void close() {
        program.stop();
        backlog.close();
        group.close();
        output.close();
    }
}
