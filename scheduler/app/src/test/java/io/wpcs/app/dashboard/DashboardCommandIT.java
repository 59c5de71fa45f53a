package io.wpcs.app.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.schemas.Topics;
import io.wpcs.testing.Child;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.Http;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DashboardCommandIT {
    private static final String TELEMETRY = """
            {"accessPointId": "a", "roundStart": 1700000000000, "roundEnd": 1700000002000, "reward": 7, "upperBound": 7,
             "gap": 0, "utility": 7.06, "energySpent": 0.1, "lambda": 1, "sensors": 2, "selected": 1, "superseded": 0,
             "iterations": 3, "warmStart": false, "solveMicros": 9, "closedBy": "COMPLETE", "closableAt": 1700000001000,
             "decidedAt": 1700000001010, "partition": 0, "firstOffset": 0, "lastOffset": 1,
             "settings": {"powerBudget": 0.1, "chargingTime": 1, "taskTime": 1, "bandwidth": 1e4, "noisePower": 1e-9,
              "conversionEfficiency": 0.5, "energyPrice": 0.6, "maxCompressionRatio": 3, "compressionExponent": 4,
              "compression": "lossless", "policy": "optimal", "fixedRatio": 1.5, "roundLengthMs": 2000, "roundOffsetMs": 0}}""";

    @RegisterExtension
    final Processes processes = new Processes();

    @Test
    void showsADeploymentIsUnreadyWithoutKafkaAndStopsCleanly() {
        try (EmbeddedBroker broker = EmbeddedBroker.temporary()) {
            TestKafka kafka = TestKafka.at(broker.bootstrapServers());
            kafka.createTopic(Topics.DEFAULT.telemetry(), 1, Map.of());
            kafka.send(Topics.DEFAULT.telemetry(), "a", TELEMETRY.getBytes(UTF_8));
            kafka.createTopic(Topics.DEFAULT.accessPoints(), 1, Map.of());
            kafka.createTopic(Topics.DEFAULT.profiles(), 1, Map.of());
            kafka.send(Topics.DEFAULT.accessPoints(), "good", "{\"powerBudget\": 1}".getBytes(UTF_8));
            kafka.send(Topics.DEFAULT.accessPoints(), "\"a\"", "{\"powerBudget\": 1}".getBytes(UTF_8));
            kafka.send(Topics.DEFAULT.accessPoints(), "b", "{\"powerBudget\": -1}".getBytes(UTF_8));
            kafka.send(Topics.DEFAULT.profiles(), "band", "{\"sensingRate\": -1}".getBytes(UTF_8));
            Child command = processes.wpcs("dashboard", "--bootstrap-servers=" + broker.bootstrapServers());
            URI url = URI.create(command.awaitOutput("Dashboard: (http://127\\.0\\.0\\.1:\\d+/)")
                    .group(1));

            try (EventStream city = new EventStream(url, "api/city")) {
                assertThat(city.awaitView(view -> true).at("/totals/reward").asDouble())
                        .isEqualTo(7);
                assertTheSchedulersFaults(
                        city.await(event -> event.at("/troubles/complete").asBoolean()));
                assertThat(Http.get(url, "assets/uplot/uPlot.min.css").statusCode())
                        .isEqualTo(200);
                awaitReadiness(url, 200);

                broker.close();

                awaitReadiness(url, 503);
                assertThat(Http.get(url, "health/live").statusCode()).isEqualTo(200);
                assertThat(command.stop()).isZero();
                assertThat(command.err()).isEmpty();
            }
        }
    }

    private static void assertTheSchedulersFaults(JsonNode event) {
        Map<String, String> faults = new HashMap<>();
        event.at("/troubles/ignored")
                .forEach(each -> faults.put(
                        each.get("meantFor").asText(), each.get("fault").asText()));
        assertThat(faults).containsOnlyKeys("a", "b", "band");
        assertThat(faults.get("a")).contains("in quotes");
        assertThat(faults.get("b")).contains("powerBudget");
        assertThat(faults.get("band")).contains("sensingRate");
    }

    private static void awaitReadiness(URI url, int status) {
        await().atMost(TestKafka.PATIENCE)
                .until(() -> Http.get(url, "health/ready").statusCode() == status);
    }
}
