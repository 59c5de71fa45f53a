package io.wpcs.app.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.wpcs.app.settings.Settings;
import io.wpcs.dashboard.http.Monitoring;
import io.wpcs.dashboard.http.WebServer;
import io.wpcs.pipeline.kafka.Pipeline;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.Http;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The files in released/v1 list what commit a7c42e8 offered, and those in v2 what bda39c7 added. Never take a line out: add
 * a folder for a new release.
 */
class ReleasedSurfaceTest {
    private static final int AVRO_HEADER_BYTES = 10;
    private static final String FEEDBACK = """
            {"accessPointId": "plaza", "sensorId": "%s", "timestamp": 1700000000000, "expectedSensors": 2,
             "channelGain": %s, "utilityWeight": 0.04, "utilityScale": 2, "sensingRate": 5e4, "maxTransmitPower": 0.1,
             "sensingEnergyPerBit": 5e-12, "rewardEnergyPerBit": 5e-12, "cpuFrequency": 5e8, "energyPerCycle": 5e-14}""";

    private static final List<String> HEADERS = new ArrayList<>();
    private static String scrape;

    /** A round that uses all that the release had, with a sensor that is left out and one that comes too late. */
    @BeforeAll
    static void decideAReleasedRound() {
        TestKafka kafka = TestKafka.shared();
        Settings settings = Settings.defaults()
                .with("bootstrapServers", kafka.bootstrapServers())
                .with("topicPrefix", TestKafka.uniquePrefix())
                .with("partitions", 1);
        Topics topics = settings.topics();
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try (Pipeline pipeline = Pipeline.start(settings.pipelineConfig(), registry);
                WebServer server =
                        WebServer.start("127.0.0.1", 0, new Monitoring(pipeline::live, pipeline::ready, registry))) {
            kafka.send(
                    topics.accessPoints(),
                    "plaza",
                    "{\"maxBeamPower\": 0.05, \"compression\": \"lossy\"}".getBytes(UTF_8));
            kafka.send(List.of(
                    TestKafka.record(topics.feedback(), "plaza", feedback("watch", 1e-3)),
                    TestKafka.record(topics.feedback(), "plaza", feedback("lost", 0)),
                    TestKafka.record(topics.feedback(), "plaza", feedback("late", 1e-3))));
            for (String topic : List.of(topics.decisions(), topics.telemetry(), topics.rejected())) {
                byte[] value = kafka.awaitRecords(topic, 1).get(0).value();
                HEADERS.add(topic.substring(topics.prefix().length()) + " "
                        + HexFormat.of().formatHex(value, 0, AVRO_HEADER_BYTES));
            }
            await().atMost(TestKafka.PATIENCE).untilAsserted(() -> {
                scrape = Http.get(server.url(), "metrics").body();
                assertThat(scrape).contains("wpcs_gap_count 1");
            });
        }
    }

    @Test
    void everyReleasedSignatureIsStillThere() throws Exception {
        assertKept("api.txt", Surface.api());
    }

    @Test
    void everyReleasedCommandAndOptionIsStillThere() throws IOException {
        assertKept("options.txt", Surface.options());
    }

    @Test
    void everyReleasedSettingIsStillThereWithItsDefault() throws IOException {
        assertKept("settings.txt", Surface.settings());
    }

    @Test
    void everyReleasedMetricIsStillThereWithItsLabels() throws IOException {
        assertKept(
                "metrics.txt",
                scrape.lines()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> line.substring(0, line.lastIndexOf(' ')))
                        .toList());
    }

    @Test
    void aRoundThatUsesNothingNewHasTheReleasedFingerprints() throws IOException {
        assertKept("headers.txt", HEADERS);
    }

    private static byte[] feedback(String sensorId, double gain) {
        return FEEDBACK.formatted(sensorId, gain).getBytes(UTF_8);
    }

    private static void assertKept(String list, Collection<String> now) throws IOException {
        List<String> released = new ArrayList<>();
        for (String release : List.of("v1", "v2")) {
            try (InputStream in = ReleasedSurfaceTest.class.getResourceAsStream("/released/" + release + "/" + list)) {
                if (in != null) {
                    released.addAll(new String(in.readAllBytes(), UTF_8).lines().toList());
                }
            }
        }
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !now.contains(line)))
                .as("released in %s, and now gone", list)
                .isEmpty();
    }
}
