package io.wpcs.pipeline.kafka;

import static io.wpcs.pipeline.kafka.Site.PAST;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The oldest Apache Kafka that wpcs supports, with a limit on batches far below the default. */
@Execution(ExecutionMode.CONCURRENT)
class OldestBrokerTest {
    private static final Path LIBRARIES = Path.of("../../.ci/tools/oldest-broker");
    private static final int[] PORTS =
            IntStream.generate(Processes::freePort).distinct().limit(2).toArray();
    private static final int ACCESS_POINTS = 200;
    private static final int SENSORS = 100;

    @RegisterExtension
    final Processes processes = new Processes();

    @RegisterExtension
    final Site site = new Site(TestKafka.at("127.0.0.1:" + PORTS[0]));

    @Test
    void aBacklogIsDecidedAndHandedOver(@TempDir Path directory) throws IOException {
        Programs.require(Files.isDirectory(LIBRARIES), "Kafka 3.5.2 (.ci/run fetches it)");
        Child broker = startBroker(directory);
        site.idleTimeoutMs(600_000).createTopics();
        site.kafka.send(IntStream.range(0, ACCESS_POINTS * SENSORS)
                .mapToObj(i -> site.report("ap-" + i / SENSORS, "s" + i, PAST, SENSORS))
                .toList());

        site.start();
        site.telemetry(ACCESS_POINTS);
        site.stop();
        site.start();
        site.sendSettings("ap-0", "{\"powerBudget\":0.002}");

        assertThat(site.budgetOf("ap-0", 1)).isEqualTo(0.002);
        assertThat(site.telemetry(0)).hasSize(ACCESS_POINTS + 1);
        assertThat(site.warnings()).isNotEmpty().allMatch(line -> line.contains("max.message.bytes=100000"));
        site.assertVerifyAccepts();
        site.stop();
        broker.kill();
    }

    private Child startBroker(Path directory) throws IOException {
        String properties = Files.writeString(directory.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@127.0.0.1:%2$d
                log.dirs=%s
                message.max.bytes=100000
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                group.initial.rebalance.delay.ms=0
                log.cleaner.enable=false
                """.formatted(
                                PORTS[0], PORTS[1], directory.resolve("data")))
                .toString();
        java("kafka.tools.StorageTool", "format", "--cluster-id=" + Uuid.randomUuid(), "--config", properties)
                .awaitSuccess();
        Child broker = java("kafka.Kafka", properties);
        broker.awaitOutput("Kafka Server started");
        assertThat(broker.err()).contains("Kafka version: 3.5.2");
        return broker;
    }

    private Child java(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(
                List.of(java, "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", LIBRARIES + "/*"));
        command.addAll(List.of(arguments));
        return processes.start(arguments[0], Map.of(), command);
    }
}
