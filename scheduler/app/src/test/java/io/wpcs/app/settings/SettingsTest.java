package io.wpcs.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.app.Manual;
import io.wpcs.app.testing.Run;
import io.wpcs.cluster.TopicOptions;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.files.BadInputException;
import io.wpcs.pipeline.kafka.Capacity;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.SensorFeedback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class SettingsTest {
    @TempDir
    Path folder;

    private static Settings read(Map<String, String> environment, String... arguments) {
        CommandLine command = new CommandLine(new ConfigCommand());
        command.parseArgs(arguments);
        return ((SettingsOptions) command.getMixins().get("options")).read(environment, settings -> settings);
    }

    private String yaml(String text) throws IOException {
        return Files.writeString(folder.resolve("wpcs.yaml"), text).toString();
    }

    @Test
    void theDefaultsAreThoseOfTheLibraries() {
        assertThat(Settings.defaults().roundRules()).isEqualTo(RoundRules.DEFAULT);
        assertThat(Settings.defaults().with("topicPrefix", "city.").groupId()).isEqualTo("city.scheduler");
    }

    @Test
    void eachLayerOverridesThoseBelowIt() throws IOException {
        Settings settings = read(
                Map.of("WPCS_TASK_TIME", "3", "WPCS_BANDWIDTH", "3", "WPCS_HTTP_PORT", "3", "WPCS_POWER_BUDGET", ""),
                "--http-port=5",
                "--set",
                "bandwidth=4",
                "--set",
                "httpPort=4",
                "--config",
                yaml("powerBudget: 2\ntaskTime: 2\nbandwidth: 2\nhttpPort: 2"));

        assertThat(settings.ofAccessPoints().accessPoint())
                .extracting("chargingTime", "powerBudget", "taskTime", "bandwidth")
                .containsExactly(1.0, 2.0, 3.0, 4.0);
        assertThat(settings.httpPort()).isEqualTo(5);
        assertThat(settings.source("taskTime")).isEqualTo("WPCS_TASK_TIME");
        assertThat(settings.source("powerBudget")).endsWith("wpcs.yaml, line 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cleanup.policy=compact,delete", "stat:segment.ms=1", "segment.ms", "a=1,a=2"})
    void aTopicConfigThatIsMistypedOrWouldBreakAPromiseIsBadInput(String config) {
        assertThatThrownBy(() -> Settings.defaults().with("topicConfig", config).check())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("topicConfig");
    }

    @Test
    void eachSettingReachesTheScheduler() {
        Settings settings = Settings.defaults();
        for (String setting : List.of(
                "bootstrapServers 127.0.0.1:1",
                "groupId g",
                "partitions 12",
                "replicationFactor 3",
                "retentionMs -1",
                "topicCompression zstd",
                "topicConfig state:segment.bytes=7",
                "kafka.client.id c",
                "graceMs 2e2",
                "idleTimeoutMs 9",
                "workers 2",
                "warmUpMs 8",
                "powerBudget 0.50",
                "defaultProfile bänd set.x=1")) {
            settings = settings.with(setting.split(" ", 2)[0], setting.split(" ", 2)[1]);
        }

        PipelineConfig config = settings.pipelineConfig();

        assertThat(config.groupId()).isEqualTo("g");
        assertThat(config.setup())
                .extracting(TopicSetup::partitions, TopicSetup::replicationFactor, TopicSetup::options)
                .containsExactly(12, 3, new TopicOptions(-1, 2L << 30, "zstd", Map.of("state:segment.bytes", "7")));
        assertThat(settings.kafkaProperties()).containsEntry("client.id", "c");
        assertThat(config.capacity())
                .extracting(Capacity::workers, Capacity::warmUpMs)
                .containsExactly(2, 8L);
        assertThat(config.rules().idleTimeoutMs()).isEqualTo(9);
        assertThat(config.settings().defaults()).containsEntry("powerBudget", "0.1");
        assertThat(config.settings().changed())
                .isEqualTo(Map.of("idleTimeoutMs", "9", "powerBudget", "0.5", "defaultProfile", "bänd set.x=1"));
    }

    @Test
    void anEmptyValueTakesBackACap() {
        Settings settings = read(Map.of("WPCS_MAX_BEAM_POWER", "1"), "--set", "maxBeamPower=");

        assertThat(settings.ofAccessPoints().accessPoint().maxBeamPower()).isInfinite();
    }

    @Test
    void kafkaSettingsMayBeFlatNestedOrVariablesAndStayAsWritten() throws IOException {
        String file = yaml("""
                bootstrap_servers: [a:1, b:2]
                kafka.client.id: 010
                kafka:
                  linger.ms: 5
                  ssl:
                    key.password: no
                """);

        Settings settings = read(Map.of("WPCS_KAFKA_SASL_JAAS_CONFIG", "a=b, c"), "--config", file);

        assertThat(settings.cluster().bootstrapServers()).isEqualTo("a:1,b:2");
        assertThat(settings.cluster().properties())
                .isEqualTo(Map.of(
                        "client.id", "010", "linger.ms", "5", "ssl.key.password", "no", "sasl.jaas.config", "a=b, c"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "powerBugdet=1                | did you mean 'powerBudget'?",
                "budget=1                     | did you mean 'powerBudget'?",
                "security.protocol=SSL        | did you mean 'kafka.security.protocol'?",
                "kafka.securty.protocol=SSL   | did you mean 'kafka.security.protocol'?",
                "kafka.linger.ms=soon         | linger.ms",
                "kafka.acks=0                 | exactly-once",
                "powerBudget=100mW            | powerBudget must be a number",
                "powerBudget=NaN              | powerBudget must be a number",
                "powerBudget=                 | powerBudget must be a number",
                "powerBudget=-1               | --set: powerBudget is -1",
                "powerBudget                  | needs KEY=VALUE",
                "roundLengthMs=0              | --set: roundLengthMs must be from 1",
                "roundLengthMs=2.5            | a whole number",
                "tolerance=0                  | --set: tolerance",
                "policy=best                  | one of optimal, fixed-ratio, no-compression",
                "httpPort=70000               | from 0 to 65535",
                "bootstrapServers=localhost   | HOST:PORT",
                "topicPrefix=a/b              | topicPrefix must be",
                "outputFormat=confluent       | needs the setting schemaRegistry",
                "schemaDir=missing            | not a folder"
            })
    void aWrongSettingIsRefusedWithItsCause(String assignment, String cause) {
        assertThat(Run.of("config", "--set", assignment).refusal()).contains(cause);
    }

    @Test
    void anUnknownVariableIsRefusedButKubernetesServiceLinksAreNot() {
        assertThatThrownBy(() -> read(Map.of("WPCS_POWER_BUGDET", "1")))
                .hasMessageContaining("did you mean WPCS_POWER_BUDGET?");
        Settings settings = read(Map.of(
                "WPCS_SERVICE_HOST",
                "10.0.0.1",
                "WPCS_HTTP_PORT",
                "tcp://10.0.0.1:80",
                "WPCS_KAFKA_PORT_9092_TCP_PROTO",
                "tcp"));
        assertThat(settings.httpPort()).isZero();
        assertThat(settings.kafkaProperties()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "taskTime: 1\\npowerBugdet: 1   | line 2: unknown setting 'powerBugdet'",
                "taskTime: 1\\ntask_time: 2     | line 2, column 1: taskTime is already set",
                "taskTime=1                     | line 1, column 1: expected lines of the form",
                "taskTime:\u00a01\\ngraceMs: 1 | no-break space",
                "taskTime: [1                   | not valid YAML",
                "kafka: &a {b: *a}              | nested too deeply"
            })
    void aFaultInTheFileIsRefusedWithItsLine(String text, String cause) throws IOException {
        assertThat(Run.of("config", "--config", yaml(text.replace("\\n", "\n"))).refusal())
                .contains("wpcs.yaml", cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kafka.sasl.jaas.config: Module required password=\"hunter2\";",
                "kafka.ssl.keystore.password: hunter2",
                "kafka.vendor.api.thing: hunter2",
                "kafka.ssl.keystore.pasword: hunter2",
                "kafka.ssl.keystore.password: \"hunter2",
                "kafka.ssl.keystore.password: *hunter2",
                "kafka.ssl.keystore.password: !hunter2",
                "schemaRegistry: https://me:hunter2@registry.example/",
                "schemaRegistry: https://me:a@ hunter2@registry.example/",
                "schemaRegistry: me:hunter2@registry.example"
            })
    void secretsAppearNeitherInTheListNorInErrors(String line) throws IOException {
        Run config = Run.of("config", "--config", yaml(line));

        assertThat(config.out() + config.err()).contains("wpcs.yaml, line 1").doesNotContain("hunter2");
    }

    @Test
    void schemaDirMayHoldSeveralVersionsButNoBrokenOne() throws IOException {
        Files.writeString(
                folder.resolve("a.avsc"), SensorFeedback.getClassSchema().toString());
        Files.writeString(
                folder.resolve("b.avsc"),
                SensorFeedback.getClassSchema().toString().replace("expectedSensors", "battery"));
        assertThat(SchemaFolder.read(folder))
                .extracting(schema -> schema.getField("battery") != null)
                .containsExactly(false, true);

        Files.writeString(folder.resolve("c.avsc"), "{");
        assertThat(Run.of("config", "--set", "schemaDir=" + folder).refusal()).contains("c.avsc: not an Avro schema");
    }

    @Test
    void theExampleFileIsValid() {
        assertThat(Run.of("config", "--config", "../../examples/settings.yaml").result())
                .containsPattern("powerBudget +0.5 +\\S+settings.yaml, line 2");
    }

    @Test
    void theManualListsEachSettingWithItsDefaultAndMeaning() throws IOException {
        List<String> expected = Keys.all().stream()
                .map(key -> "| `%s` | %s | %s |"
                        .formatted(
                                key.name(),
                                key.byDefault() == null ? "unset" : "`" + key.byDefault() + "`",
                                key.description()))
                .toList();

        assertThat(Manual.section("records.md", "Settings").lines())
                .filteredOn(line -> line.matches("\\| `\\w+` \\|.*"))
                .containsExactlyElementsOf(expected);
    }
}
