package io.wpcs.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.wpcs.cluster.Cluster;
import io.wpcs.dashboard.http.Monitoring;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.pipeline.kafka.PipelineConfig;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.Child;
import io.wpcs.testing.Http;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What a running scheduler shows at /metrics, and the alert rules and manual that depend on it. */
class MetricsTest {
    private static final Path ALERTS = Path.of("../../docker/alerts.yml");
    private static final Path MANUAL = Path.of("../../docs/operating.md");
    private static final String METRIC = "\\b(wpcs_[a-z_]+[a-z])\\b";
    private static final String FEEDBACK = """
            {"accessPointId": "secret-ap", "sensorId": "secret-sensor", "timestamp": %d, "expectedSensors": 1,
             "channelGain": 1e-3, "utilityWeight": 0.04, "sensingRate": 5e4, "sensingEnergyPerBit": 5e-12,
             "rewardEnergyPerBit": 5e-12, "cpuFrequency": 5e8, "energyPerCycle": 5e-14}""";

    private static String scrape;

    @RegisterExtension
    final Processes processes = new Processes();

    @BeforeAll
    static void scrapeAfterADecisionAndARejection() {
        TestKafka kafka = TestKafka.shared();
        Topics topics = new Topics(TestKafka.uniquePrefix());
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try (Pipeline pipeline =
                        Pipeline.start(PipelineConfig.of(Cluster.at(kafka.bootstrapServers()), topics), registry);
                WebServer server =
                        WebServer.start("127.0.0.1", 0, new Monitoring(pipeline::live, pipeline::ready, registry))) {
            await().atMost(TestKafka.PATIENCE)
                    .until(() -> Http.get(server.url(), "health/ready").statusCode() == 200);
            kafka.send(
                    topics.feedback(),
                    "secret-ap",
                    FEEDBACK.formatted(System.currentTimeMillis()).getBytes(UTF_8));
            kafka.send(topics.feedback(), "secret-ap", "secret rubbish".getBytes(UTF_8));
            await().atMost(TestKafka.PATIENCE).untilAsserted(() -> {
                scrape = Http.get(server.url(), "metrics").body();
                assertThat(scrape)
                        .contains(
                                "wpcs_decisions_total 1",
                                "wpcs_gap_count 1",
                                "wpcs_decision_latency_seconds_count 1",
                                "wpcs_solve_time_seconds_count 1")
                        .contains("wpcs_rejections_total{reason=\"MALFORMED\"} 1");
            });
        }
    }

    @Test
    void promtoolAcceptsTheMetrics() {
        promtool("check", "metrics").input(scrape).awaitSuccess();
    }

    @Test
    void everyNameStartsWithWpcsAndNoLabelComesFromADevice() {
        assertThat(samples()).allMatch(name -> name.startsWith("wpcs_"));
        assertThat(matches("[{,](\\w+)=\"", scrape)).containsOnly("le", "reason");
        assertThat(scrape).doesNotContain("secret");
    }

    @Test
    void eachHistogramPutsItsOneSampleInTheRightBuckets() {
        assertThat(matches("# TYPE (\\w+) histogram", scrape)).isNotEmpty().allSatisfy(name -> {
            double sample =
                    Double.parseDouble(matches(name + "_sum (.+)", scrape).get(0));
            for (String bound : matches(name + "_bucket\\{le=\"([0-9.E-]+)\"", scrape)) {
                int count = sample <= Double.parseDouble(bound) ? 1 : 0;
                assertThat(scrape).contains("%s_bucket{le=\"%s\"} %d".formatted(name, bound, count));
            }
        });
    }

    @Test
    void theAlertRulesUseOnlyMetricsThatExist() throws IOException {
        List<String> known = new ArrayList<>(samples());
        known.addAll(matches(METRIC, Files.readString(MANUAL.resolveSibling("bridge.md"))));
        assertThat(matches(METRIC, Files.readString(ALERTS))).isNotEmpty().isSubsetOf(known);
    }

    @Test
    void theAlertRulesAreValidAndPassTheirTests() throws IOException {
        Path tests = ALERTS.resolveSibling("alerts.test.yml");

        promtool("check", "rules", ALERTS.toString()).awaitSuccess();
        promtool("test", "rules", tests.toString()).awaitSuccess();
        assertThat(Files.readString(tests)).contains(alertNames());
    }

    @Test
    void everyQueryOfTheGrafanaDashboardFindsSeriesAmongTheRealOnes(@TempDir Path folder) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode file = mapper.createObjectNode();
        ObjectNode test = file.putArray("tests").addObject().put("interval", "1m");
        ArrayNode series = test.putArray("input_series");
        Stream.concat(
                        matches("(?m)^([^#]\\S*) ", scrape).stream(),
                        matches("(wpcs_bridge_\\w+)", Files.readString(MANUAL.resolveSibling("bridge.md"))).stream())
                .forEach(name -> series.addObject().put("series", name).put("values", "1+1x10"));
        ArrayNode queries = test.putArray("promql_expr_test");
        for (String query :
                mapper.readTree(ALERTS.resolveSibling("grafana.json").toFile()).findValuesAsText("expr")) {
            queries.addObject()
                    .put("expr", "count(" + query.replace("$__rate_interval", "5m") + " >= 0) > bool 0")
                    .put("eval_time", "10m")
                    .putArray("exp_samples")
                    .addObject()
                    .put("labels", "{}")
                    .put("value", 1);
        }

        assertThat(queries).isNotEmpty();
        promtool(
                        "test",
                        "rules",
                        Files.writeString(folder.resolve("queries.yml"), file.toString())
                                .toString())
                .awaitSuccess();
    }

    @Test
    void theManualListsEveryMetricAndAlert() throws IOException {
        String manual = Files.readString(MANUAL);
        List<String> families = matches("# TYPE (\\w+?)(?:_max)? ", scrape);

        assertThat(matches(METRIC, manual)).containsAll(families);
        assertThat(Stream.concat(families.stream(), samples().stream())).containsAll(matches(METRIC, manual));
        assertThat(manual).contains(alertNames());
    }

    private static List<String> samples() {
        return matches("(?m)^([^#][^{ ]*)", scrape);
    }

    private static List<String> alertNames() throws IOException {
        return matches("- alert: (\\w+)", Files.readString(ALERTS));
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    private Child promtool(String... arguments) {
        Stream<String> command =
                Stream.concat(Stream.of(Programs.require("promtool").toString()), Stream.of(arguments));
        return processes.start("promtool", Map.of(), command.toList());
    }
}
