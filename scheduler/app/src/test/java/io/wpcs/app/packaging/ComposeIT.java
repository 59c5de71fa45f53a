package io.wpcs.app.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wpcs.testing.Child;
import io.wpcs.testing.Mosquitto;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.ReferenceRound;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** What can be checked of docker/ with no engine: its commands and variables, run as plain processes. */
class ComposeIT {
    private static final Path DOCKER = Path.of("../../docker");

    @RegisterExtension
    final Processes processes = new Processes();

    private final String prefix = TestKafka.uniquePrefix();

    private static JsonNode yaml(String file) throws IOException {
        return new ObjectMapper().valueToTree(new Yaml().<Object>load(Files.readString(DOCKER.resolve(file))));
    }

    /** Only the addresses and the topics differ from the container's. */
    private Child start(String name, int port) throws IOException {
        return start(name, port, argument -> argument);
    }

    private Child start(String name, int port, UnaryOperator<String> relocate) throws IOException {
        JsonNode service = yaml("compose.yaml").get("services").get(name);
        Map<String, String> variables = new HashMap<>();
        Pattern.compile("(?m)^ENV (WPCS_\\w+|JAVA_OPTS)=(.*)")
                .matcher(Files.readString(DOCKER.resolve("Dockerfile")))
                .results()
                .forEach(line -> variables.put(line.group(1), line.group(2)));
        service.get("environment").forEachEntry((variable, value) -> variables.put(variable, value.asText()));
        assertThat(variables.put("WPCS_BOOTSTRAP_SERVERS", TestKafka.shared().bootstrapServers()))
                .isEqualTo("kafka:9092");
        assertThat(variables.put("WPCS_HTTP_HOST", "127.0.0.1")).isEqualTo("0.0.0.0");
        assertThat(variables.put("WPCS_HTTP_PORT", String.valueOf(port))).isEqualTo("8080");
        variables.put("WPCS_TOPIC_PREFIX", prefix);
        return processes.wpcs(
                variables,
                service.get("command")
                        .valueStream()
                        .map(JsonNode::asText)
                        .map(relocate)
                        .toList());
    }

    private boolean isHealthy(int port) {
        return processes
                        .start(
                                "healthcheck",
                                Map.of("WPCS_HTTP_PORT", String.valueOf(port)),
                                List.of(DOCKER.resolve("healthcheck").toString()))
                        .awaitExit()
                == 0;
    }

    @Test
    void twoSchedulersBecomeHealthyAndDecideTheGeneratorsRounds() throws IOException {
        List<Integer> ports = List.of(Processes.freePort(), Processes.freePort());
        assertThat(isHealthy(ports.get(0))).isFalse();
        List<Child> schedulers = List.of(start("scheduler-1", ports.get(0)), start("scheduler-2", ports.get(1)));
        await().atMost(TestKafka.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> ports.stream().allMatch(this::isHealthy));

        Child load = start("load", 0);

        assertThat(TestKafka.shared().awaitRecords(prefix + "decisions", 50)).hasSizeGreaterThanOrEqualTo(50);
        assertThat(load.isAlive()).as(load.toString()).isTrue();
        for (Child scheduler : schedulers) {
            assertThat(scheduler.stop()).isZero();
            assertThat(ReferenceRound.parseLines(scheduler.err())).isNotEmpty().allMatch(line -> line.has("message"));
        }
    }

    @Test
    void thePythonGatewayCarriesOutTheSlotsThatTheBridgeBringsIt(@TempDir Path folder) throws IOException {

        Mosquitto mqtt = new Mosquitto(processes, folder);
        int port = Processes.freePort();
        start("scheduler-1", 0);
        Child bridge = start(
                "bridge",
                port,
                argument -> argument.replace("tcp://mosquitto:1883", mqtt.url()).replace("/opt/wpcs/", "../../"));
        await().atMost(TestKafka.PATIENCE).pollInterval(Duration.ofMillis(500)).until(() -> isHealthy(port));
        TestKafka.shared()
                .send(prefix + "profiles", "band", Files.readAllBytes(Path.of("../../examples/profiles/band.json")));
        TestKafka.shared()
                .send(
                        prefix + "access-points",
                        "gateway-1",
                        "{\"beams\": 1, \"powerBudget\": 3, \"noisePower\": 4e-16}".getBytes(UTF_8));

        Child gateway = mqtt.exampleGateway("--rounds", "1").awaitSuccess();

        assertThat(gateway.out())
                .containsPattern("watch: sense [1-9]")
                .contains("tag: sense 0 bit", "beam 0 on watch", "beam 0 off")
                .doesNotContain("on tag");
        assertThat(bridge.stop()).as(bridge.toString()).isZero();
    }

    @Test
    void kafkaKnowsEachOfTheBrokersVariables() throws IOException {
        List<String> names = yaml("compose.yaml")
                .at("/services/kafka/environment")
                .propertyStream()
                .map(variable -> variable.getKey()
                        .substring("KAFKA_".length())
                        .replace('_', '.')
                        .toLowerCase(Locale.ROOT))
                .toList();

        assertThat(KafkaConfig.configDef().names()).containsAll(names);
    }

    @Test
    void prometheusAcceptsItsConfigurationWhichScrapesBothSchedulers() throws IOException {
        List<String> check = List.of(
                Programs.require("promtool").toString(),
                "check",
                "config",
                DOCKER.resolve("prometheus.yml").toString());

        assertThat(processes.start("promtool", Map.of(), check).awaitSuccess().out())
                .contains("alerts.yml");
        assertThat(yaml("prometheus.yml").at("/scrape_configs/0/static_configs/0/targets"))
                .extracting(JsonNode::asText)
                .containsExactlyElementsOf(yaml("compose.yaml")
                        .get("services")
                        .propertyStream()
                        .filter(service ->
                                service.getValue().at("/command/0").asText().equals("run"))
                        .map(service -> service.getKey() + ":8080")
                        .toList());
    }
}
