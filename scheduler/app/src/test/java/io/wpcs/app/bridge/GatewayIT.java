package io.wpcs.app.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.Cluster;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.Child;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Readings;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The example gateway in the closed loop, with a real Mosquitto and the packaged bridge. */
class GatewayIT {
    private static final Pattern LINE = Pattern.compile("(?m)^(\\S+) +(?:plan for ([\\d.]+)|(beam 0 on))");
    private static final double CHARGING_S = 1;

    @RegisterExtension
    final Processes processes = new Processes();

    private final TestKafka kafka = TestKafka.shared();
    private final Topics topics = new Topics(TestKafka.uniquePrefix());

    private List<String> wpcs(String command) {
        return List.of(
                (command + " -b " + kafka.bootstrapServers() + " --set=topicPrefix=" + topics.prefix()).split(" "));
    }

    private static void awaitFrom(Child gateway, int from, String regex) {
        await(regex)
                .atMost(TestKafka.PATIENCE)
                .untilAsserted(() -> assertThat(gateway.out().substring(from)).containsPattern(regex));
    }

    @Test
    void deliversDataGoesDarkWhileTheBridgeIsDeadAndObeysAStop(@TempDir Path folder) throws IOException {
        Mosquitto mqtt = new Mosquitto(processes, folder);
        List<String> bridgeCommand = wpcs("bridge --mqtt " + mqtt.url() + " --subscribe gateways/+/readings --map "
                + Readings.MAPPING + " --publish gateways/{accessPointId}/decision --publish-form schedule");
        try (Pipeline scheduler = Pipeline.start(
                PipelineConfig.of(Cluster.at(kafka.bootstrapServers()), topics), new SimpleMeterRegistry())) {
            Child bridge = processes.wpcs(Map.of(), bridgeCommand);
            TestKafka.until(scheduler::ready);
            Run.of(wpcs("profile set band ../../examples/profiles/band.json storage=1e-3 utilityScale=1e-3"))
                    .result();
            Run.of(
                            wpcs(
                                    "access-point set gateway-1 beams=1 powerBudget=3 noisePower=4e-16 horizonMs=20000 energyPrice=0"))
                    .result();
            Child gateway = mqtt.exampleGateway("--rounds", "0");
            awaitFrom(gateway, 0, "watch: sense [1-9]");

            bridge.kill();
            int whenKilled = kafka.read(topics.feedback()).size();
            TestKafka.until(() -> System.currentTimeMillis() / 1e3 > lastPlan(gateway.out()) + CHARGING_S + 2);
            assertThat(gateway.out()
                            .lines()
                            .filter(line -> line.contains("beam"))
                            .reduce((earlier, later) -> later))
                    .get()
                    .asString()
                    .endsWith("off");
            int dark = gateway.out().length();
            processes.wpcs(Map.of(), bridgeCommand);
            awaitFrom(gateway, dark, "(?s)beam 0 on.*watch: sense [1-9]");

            Run.of(wpcs("beams off gateway-1")).result();
            awaitFrom(gateway, dark, "(?s)cancelled.*plan for.*sense");
            assertThat(gateway.stop()).isZero();
            assertThat(gateway.out().substring(gateway.out().indexOf("cancelled")))
                    .doesNotContain("beam 0 on");
            assertEachBeamHadAPlan(gateway.out());
            assertLoopWasClosed(whenKilled);
        }
    }

    private static double lastPlan(String log) {
        return LINE.matcher(log)
                .results()
                .filter(line -> line.group(2) != null)
                .mapToDouble(line -> Double.parseDouble(line.group(2)))
                .max()
                .orElseThrow();
    }

    /** The margin is for the time between a switch and its line. */
    private static void assertEachBeamHadAPlan(String log) {
        NavigableSet<Double> starts = new TreeSet<>();
        LINE.matcher(log).results().forEach(line -> {
            double time = Double.parseDouble(line.group(1));
            if (line.group(2) != null) {
                starts.add(Double.parseDouble(line.group(2)));
            } else {
                assertThat(starts.floor(time)).as(log).isGreaterThan(time - CHARGING_S - 0.5);
            }
        });
    }

    /** No scan is missing, though some waited for the bridge, and the scheduler has learnt what was delivered. */
    private void assertLoopWasClosed(int reportsWhenKilled) {
        List<JsonNode> reports = kafka.read(topics.feedback()).stream()
                .map(record -> Readings.json(record.value()))
                .toList();
        List<Long> rounds = reports.stream()
                .map(report -> report.get("timestamp").asLong() / 2000)
                .distinct()
                .sorted()
                .toList();
        assertThat(reports)
                .hasSizeGreaterThan(reportsWhenKilled)
                .anyMatch(report -> report.get("storedEnergy").asDouble() > 0);
        assertThat(rounds.get(rounds.size() - 1) - rounds.get(0) + 1).isEqualTo(rounds.size());
        RecordReader<RewardTelemetry> reader = Codecs.defaults().reader(RewardTelemetry.class);
        assertThat(kafka.read(topics.telemetry()).stream()
                        .map(record -> reader.read(record.value()).getDeliveredBits()))
                .anyMatch(bits -> bits != null && bits > 0);
    }
}
