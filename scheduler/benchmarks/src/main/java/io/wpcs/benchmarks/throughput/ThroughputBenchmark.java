package io.wpcs.benchmarks.throughput;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Program;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.benchmarks.rig.SchedulerOptions;
import io.wpcs.benchmarks.throughput.Contender.Kind;
import io.wpcs.benchmarks.throughput.Contender.Pass;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Events a second through a backlog: wpcs against a transactional copy and against Kafka Streams, singly and in batches. */
@Command(name = "throughput", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false)
public final class ThroughputBenchmark implements Callable<Integer> {
    private static final Comparator<Contender> BY_SPEED =
            Comparator.comparingDouble(contender -> contender.median().eventsPerSecond());

    /** Only the faster of the two stores finishes. */
    private static final List<Ratio> RATIOS = List.of(
            new Ratio("vsCopy", Kind.WPCS, Kind.COPY),
            new Ratio("vsStreams", Kind.WPCS, Kind.STREAMS_MEMORY),
            new Ratio("vsStreams", Kind.WPCS, Kind.STREAMS_ROCKSDB),
            new Ratio("batchesVsSingles", Kind.WPCS_BATCHES, Kind.WPCS),
            new Ratio("batchesVsCopy", Kind.WPCS_BATCHES, Kind.COPY),
            new Ratio("batchesVsStreams", Kind.WPCS_BATCHES, Kind.STREAMS_BATCHES));

    private record Ratio(String name, Kind of, Kind to) {}

    @Option(names = "--events", description = "Events in each pass, rounded up to whole rounds.")
    private long events = 3_000_000;

    @Option(names = "--access-points", description = "Each has 100 sensors.")
    private int accessPoints = 1000;

    @Option(names = "--repeats", description = "Passes after the warm-up.")
    private int repeats = 3;

    @Option(names = "--contenders", split = ",", description = "Who runs. wpcs always does.")
    private Set<Kind> kinds = EnumSet.allOf(Kind.class);

    @Mixin
    private SchedulerOptions scheduler;

    public static void main(String[] args) {
        Harness.run(new ThroughputBenchmark(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (events < 1 || accessPoints < 1 || repeats < 1) {
            throw new BenchmarkException("--events, --access-points and --repeats must be at least 1");
        }
        Workload workload = Workload.of(accessPoints, events, repeats + 1);
        try (Rig rig = Rig.start()) {
            List<Contender> all = start(rig, workload);
            List<Contender> running = new ArrayList<>(all);
            for (int pass = 0; pass <= repeats; pass++) {
                runInTurn(running);
                if (pass == 1 && streams(running).count() > 1) {
                    Contender slower = streams(running).min(BY_SPEED).orElseThrow();
                    running.remove(slower);
                    slower.close();
                }
            }
            running.forEach(Contender::close);
            report(all, running, workload);
        }
        return 0;
    }

    /** The peers get the JVM options that the launcher gave wpcs, and topics like its own. */
    private List<Contender> start(Rig rig, Workload workload) throws IOException, InterruptedException {
        rig.settings().topicSetup().ensure();
        List<String> jvmOptions = new ArrayList<>(List.of("-Xmx1g"));
        jvmOptions.addAll(scheduler.jvmOptions());
        List<String> settings = new ArrayList<>(List.of("idleTimeoutMs=" + Workload.IDLE_TIMEOUT_MS));
        settings.addAll(scheduler.settings());
        Program wpcs = rig.scheduler(jvmOptions, settings);
        List<Contender> contenders = new ArrayList<>(List.of(new Contender(Kind.WPCS, rig, wpcs, workload)));
        List<String> peerOptions = new ArrayList<>(wpcs.jvmOptions());
        peerOptions.removeAll(scheduler.jvmOptions());
        for (Kind kind : kinds) {
            if (kind == Kind.WPCS_BATCHES) {
                rig.settings()
                        .with("topicPrefix", kind.topics().prefix())
                        .topicSetup()
                        .ensure();
                settings.add("topicPrefix=" + kind.topics().prefix());
                contenders.add(new Contender(kind, rig, rig.scheduler(jvmOptions, settings), workload));
            } else if (kind != Kind.WPCS) {
                contenders.add(new Contender(kind, rig, startPeer(kind, rig, peerOptions), workload));
            }
        }
        return contenders;
    }

    private static Program startPeer(Kind kind, Rig rig, List<String> jvmOptions) throws IOException {
        String prefix = kind.topics().prefix();
        rig.settings().with("topicPrefix", prefix).topicSetup().ensure();
        List<String> arguments = new ArrayList<>(List.of(rig.cluster().bootstrapServers(), prefix, kind.group()));
        if (kind == Kind.COPY) {
            return rig.java(kind.label, jvmOptions, TransactionalCopy.class, arguments);
        }
        arguments.add((kind == Kind.STREAMS_ROCKSDB ? StreamsPeer.Store.ROCKSDB : StreamsPeer.Store.MEMORY).name());
        arguments.add(rig.directory().resolve(kind.group()).toString());
        return rig.java(kind.label, jvmOptions, StreamsPeer.class, arguments);
    }

    private static void runInTurn(List<Contender> contenders) throws IOException, InterruptedException {
        DoubleSummaryStatistics rewards = new DoubleSummaryStatistics();
        for (Contender contender : contenders) {
            Pass pass = contender.runPass();
            if (contender.kind != Kind.COPY) {
                rewards.accept(pass.reward());
            }
        }
        if (rewards.getMax() - rewards.getMin() > OutputCheck.MOST_GAP * rewards.getMax()) {
            throw new BenchmarkException(
                    "the contenders' total rewards differ: " + rewards.getMin() + " and " + rewards.getMax());
        }
    }

    private static Stream<Contender> streams(List<Contender> contenders) {
        return contenders.stream()
                .filter(contender -> contender.kind == Kind.STREAMS_MEMORY || contender.kind == Kind.STREAMS_ROCKSDB);
    }

    private static void report(List<Contender> all, List<Contender> finished, Workload workload) {
        double ours = all.get(0).median().eventsPerSecond();
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("", "events/s", "wpcs is", "CPU µs/event", "broker's", "each pass, 1000 events/s"));
        all.forEach(contender -> table.add(row(contender, ours)));

        ObjectNode figures = JsonNodeFactory.instance.objectNode();
        Map<Kind, Double> speeds = new EnumMap<>(Kind.class);
        finished.forEach(one -> speeds.put(one.kind, one.median().eventsPerSecond()));
        for (Ratio ratio : RATIOS) {
            Double own = speeds.get(ratio.of());
            Double peer = speeds.get(ratio.to());
            if (own != null && peer != null) {
                figures.put(ratio.name(), Harness.rounded(own / peer));
            }
        }
        figures.put("eventsPerSecond", Math.round(ours)).put("events", workload.events());
        String note = "%,d events in a pass: %,d access points of %d sensors, %d rounds. All output was checked."
                .formatted(workload.events(), workload.accessPoints(), Workload.SENSORS, workload.rounds());
        Harness.print(table, List.of(note), figures);
    }

    private static List<String> row(Contender contender, double ours) {
        Pass median = contender.median();
        return List.of(
                contender.kind.label,
                "%,.0f".formatted(median.eventsPerSecond()),
                "%.2fx".formatted(ours / median.eventsPerSecond()),
                "%.2f".formatted(median.cpuMicros()),
                "%.2f".formatted(median.brokerCpuMicros()),
                contender.measured().stream()
                        .map(pass -> "%.0f".formatted(pass.eventsPerSecond() / 1000))
                        .collect(Collectors.joining(" ")));
    }
}
