package io.wpcs.benchmarks.bridge;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.wpcs.benchmarks.rig.BenchmarkException;
import io.wpcs.benchmarks.rig.Harness;
import io.wpcs.benchmarks.rig.Program;
import io.wpcs.benchmarks.rig.Rig;
import io.wpcs.bridge.mapping.Mapping;
import io.wpcs.cluster.ReadMode;
import io.wpcs.cluster.TopicReader;
import io.wpcs.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How fast messages pass from a publisher through Mosquitto: to a bare subscriber, and through the bridge to Kafka. */
@Command(name = "bridge", mixinStandardHelpOptions = true, description = "The bridge beside a bare MQTT subscriber.")
public final class BridgeBenchmark implements Callable<Integer> {
    private static final int HEAP_MB = 256;
    private static final int WARM_UP_PASSES = 2;
    private static final Duration PASS_LIMIT = Duration.ofMinutes(3);

    @Option(names = "--messages", description = "Messages in a pass. Default: ${DEFAULT-VALUE}.")
    private int messages = 150_000;

    @Option(names = "--passes", description = "Timed passes of each, in turns. Default: ${DEFAULT-VALUE}.")
    private int passes = 3;

    /**
     * One of the two subscribers.
     *
     * @param needs the program without which it gets nothing
     */
    private record Contender(List<Mqtt5Publish> events, LongSupplier received, Program needs, List<Double> rates) {
        Contender(String topic, LongSupplier received, Program needs) {
            this(MqttSite.events(topic), received, needs, new ArrayList<>());
        }

        double medianRate() {
            return rates.stream().sorted().toList().get(rates.size() / 2);
        }
    }

    public static void main(String[] args) {
        Harness.run(new BridgeBenchmark(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (messages < 1 || passes < 1) {
            throw new BenchmarkException("--messages and --passes must be at least 1");
        }
        try (Rig rig = Rig.start();
                TopicReader kafka = TopicReader.open(rig.cluster(), ReadMode.TO_THE_END)) {
            MqttSite site = new MqttSite(rig);
            Program program =
                    rig.bridge(List.of("-Xmx" + (HEAP_MB - Mapping.HEAP_MB) + "m"), site.url(), "bridge", "impinj.jq");
            LongSupplier reports =
                    () -> kafka.committedEnds(kafka.partitionsOf(Topics.DEFAULT.feedback())).values().stream()
                            .mapToLong(Long::longValue)
                            .sum();
            Contender bare = new Contender("bare", site.subscribeBare("bare")::get, site.mosquitto());
            Contender bridge = new Contender("bridge", reports, program);
            program.await("subscribe", Rig.START_LIMIT, () -> program.hasLogged("Subscribed to"));

            Duration cpuBefore = Duration.ZERO;
            for (int pass = -WARM_UP_PASSES; pass < passes; pass++) {
                cpuBefore = pass == 0 ? cpu(program) : cpuBefore;
                double bareRate = pass(site, bare);
                double bridgeRate = pass(site, bridge);
                Harness.progress("%s: bare %,.0f/s, bridge %,.0f/s"
                        .formatted(pass < 0 ? "warm-up" : "pass " + (pass + 1), bareRate, bridgeRate));
                if (pass >= 0) {
                    bare.rates().add(bareRate);
                    bridge.rates().add(bridgeRate);
                }
            }
            double cpuMicros = cpu(program).minus(cpuBefore).toNanos() / 1e3 / passes / messages;
            print(bare.medianRate(), bridge.medianRate(), cpuMicros);
        }
        return 0;
    }

    /** From the first message published until the last has arrived, in messages a second. */
    private double pass(MqttSite site, Contender contender) throws IOException, InterruptedException {
        long goal = contender.received().getAsLong() + messages;
        long start = System.nanoTime();
        site.publish(contender.events(), messages);
        contender
                .needs()
                .await(
                        "deliver every message",
                        PASS_LIMIT,
                        () -> contender.received().getAsLong() >= goal);
        double rate = messages * 1e9 / (double) (System.nanoTime() - start);
        if (contender.received().getAsLong() != goal) {
            throw new BenchmarkException("some messages arrived twice, so the pass cannot be trusted");
        }
        return rate;
    }

    /** With that of the mapping's process. */
    private static Duration cpu(Program bridge) {
        return ProcessHandle.of(bridge.pid()).stream()
                .flatMap(process -> Stream.concat(Stream.of(process), process.children()))
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    private static void print(double bare, double bridge, double cpuMicros) {
        Harness.print(
                List.of(
                        List.of("", "messages/s", "ratio"),
                        List.of("bare subscriber", "%,.0f".formatted(bare), "1.00"),
                        List.of("bridge", "%,.0f".formatted(bridge), "%.2f".formatted(bridge / bare))),
                List.of("The bridge and its mapping had %d MB of heap, and took %.1f µs of processor time a message."
                        .formatted(HEAP_MB, cpuMicros)),
                JsonNodeFactory.instance
                        .objectNode()
                        .put("bareMessagesPerSecond", Math.round(bare))
                        .put("messagesPerSecond", Math.round(bridge))
                        .put("vsBare", Harness.rounded(bridge / bare))
                        .put("heapMb", HEAP_MB)
                        .put("cpuMicrosPerMessage", Harness.rounded(cpuMicros)));
    }
}
