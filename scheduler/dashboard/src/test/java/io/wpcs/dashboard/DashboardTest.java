package io.wpcs.dashboard;

import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.sensor;
import static io.wpcs.dashboard.Outputs.telemetry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.broker.EmbeddedBroker;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.Http;
import io.wpcs.testing.Processes;
import io.wpcs.testing.TestKafka;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DashboardTest {
    private final Deployment deployment = new Deployment(TestKafka.shared());

    @AfterEach
    void stop() {
        deployment.close();
    }

    @Test
    void theFirstViewIsFullEvenIfTheLastDecisionsAreOld() {
        deployment
                .withTopics()
                .publish(List.of(
                        telemetry("a", PAST, 1), telemetry("b", PAST, 2),
                        telemetry("a", PAST + ROUND_MS, 10), telemetry("b", PAST + ROUND_MS, 20)));

        try (EventStream city = deployment.events("api/city")) {
            JsonNode view = city.awaitStatus("LIVE").get("view");

            assertThat(view.at("/totals/reward").asDouble()).isEqualTo(30);
            assertThat(view.at("/totals/energySpent").asDouble()).isEqualTo(0.16);
            assertThat(view.at("/totals/energyBudget").asDouble()).isEqualTo(0.2);
            assertThat(view.at("/totals/latencyP99Ms").asLong()).isEqualTo(30);
            assertThat(view.get("history").findValuesAsText("reward")).containsExactly("3.0", "3.0", "30.0");
        }
    }

    @Test
    void readsOnlyTheEndOfALongTopicAndShowsNoPartialTotals() {
        List<RewardTelemetry> rounds = new ArrayList<>();
        for (int round = 0; round < 16; round++) {
            for (int id = 0; id < 10_000; id++) {
                rounds.add(telemetry("ap-" + id, PAST + round * ROUND_MS, 1));
            }
        }
        deployment.withTopics().publish(rounds);

        try (EventStream city = deployment.events("api/city?search=AP-999&order=desc")) {
            JsonNode view = city.awaitStatus("LIVE").get("view");

            assertThat(view.get("history").findValuesAsText("accessPoints")).containsOnly("10000");
            assertThat(view.at("/history/0/time").asLong()).isBetween(PAST + 4 * ROUND_MS, PAST + 6 * ROUND_MS);
            assertThat(view.at("/accessPoints/total").asInt()).isEqualTo(10_000);
            assertThat(view.at("/accessPoints/rows").findValuesAsText("id"))
                    .hasSize(11)
                    .startsWith("ap-9999")
                    .endsWith("ap-999");
        }
    }

    @Test
    void skipsAbortedRoundsAndReportsUnreadableRecords() {
        deployment.withTopics();
        try (var producer = deployment.kafka.producer(Map.of("transactional.id", deployment.topics.prefix()))) {
            producer.initTransactions();
            producer.beginTransaction();
            TestKafka.get(producer.send(deployment.record(telemetry("a", PAST + ROUND_MS, 100))));
            producer.abortTransaction();
        }
        deployment.kafka.send(deployment.topics.telemetry(), "a", new byte[] {1, 2, 3});
        deployment.publish(List.of(telemetry("a", PAST, 1)));

        try (EventStream city = deployment.events("api/city")) {
            JsonNode event = city.await(each -> each.hasNonNull("view"));

            assertThat(event.at("/view/totals/reward").asDouble()).isEqualTo(1);
            assertThat(event.get("unreadable").asInt()).isEqualTo(1);
            assertThat(event.get("problem").asText()).contains(deployment.topics.telemetry(), "offset");
        }
    }

    @Test
    void anAccessPointShowsItsOwnLastDecisionAndThenTheNext() {
        deployment.withTopics().decide("ü/1", PAST, 1, List.of(sensor("old", 9)));
        deployment.decide("ü/1", PAST + 10 * ROUND_MS, 2, List.of(sensor("last", 9)));
        // In the same partitions, and never decoded, or they would count as unreadable.
        deployment.kafka.send(IntStream.range(0, 2)
                .mapToObj(p -> TestKafka.record(deployment.topics.decisions(), p, "other", new byte[] {1}))
                .toList());

        try (EventStream events = deployment.events("api/access-point?id=%C3%BC%2F1")) {
            JsonNode first = events.awaitStatus("LIVE");
            assertThat(first.get("unreadable").asInt()).isZero();
            assertThat(first.at("/view/history").findValuesAsText("reward")).containsExactly("1.0", "2.0");
            assertThat(first.at("/view/sensors/rows").findValuesAsText("id")).containsExactly("last");

            deployment.decide("ü/1", PAST + 11 * ROUND_MS, 3, List.of(sensor("next", 9)));
            JsonNode next = events.awaitView(view -> view.at("/round/reward").asDouble() == 3);
            assertThat(next.at("/sensors/rows").findValuesAsText("id")).containsExactly("next");
        }
    }

    @Test
    void aSmallCitysDataIsAddedUpAndALargeOnesIsEstimated() {
        var sensors = List.of(sensor("x", 9), sensor("y", 9), sensor("z", 9), sensor("out", 0));
        deployment.withTopics().decide("a", PAST, 1, sensors);
        deployment.decide("b", PAST, 1, sensors);

        try (EventStream city = deployment.events("api/city")) {
            JsonNode small = city.awaitStatus("LIVE").get("view");
            assertThat(small.at("/totals/sensedBits").asDouble()).isEqualTo(6 * 3e4);
            assertThat(small.at("/history/0/sensedBits").asDouble()).isEqualTo(6 * 3e4);
            assertThat(small.get("dataSampled").asBoolean()).isFalse();

            RewardTelemetry crowd = telemetry("stadium", PAST, 1);
            crowd.setSensors(1_000_000);
            crowd.setSelected(600_000 - 6);
            deployment.publish(List.of(crowd));
            JsonNode large = city.awaitView(view -> view.get("dataSampled").asBoolean());
            assertThat(large.at("/totals/sensedBits").asDouble()).isEqualTo(600_000 * 3e4);

            sensors.forEach(sensor -> sensor.setSensedBits(2 * sensor.getSensedBits()));
            List.of("a", "b").forEach(id -> deployment.decide(id, PAST + ROUND_MS, 1, sensors));
            city.awaitView(view -> view.at("/totals/sensedBits").asDouble() == 600_000 * 6e4);
        }
    }

    @Test
    void theFeedbackThatWaitsForASchedulerIsCounted() {
        deployment.kafka.createTopic(deployment.topics.feedback(), 2, Map.of());
        deployment.kafka.send(deployment.topics.feedback(), "a", new byte[] {1});

        try (EventStream city = deployment.events("api/city")) {
            JsonNode instances = city.await(event -> event.at("/instances/view").isObject());

            assertThat(instances.at("/instances/view"))
                    .hasToString("{\"rebalancing\":false,\"rows\":[],\"unowned\":[0,1],\"lag\":1}");
        }
    }

    @Test
    void readsKafkaOnlyWhileSomeoneLooks() {
        await().atMost(TestKafka.PATIENCE).until(() -> followers() == 0);
        assertThat(Http.get(deployment.url(), "").body()).contains("<title>wpcs</title>");
        assertThat(followers()).isZero();

        try (EventStream one = deployment.events("api/access-point?id=a");
                EventStream two = deployment.events("api/access-point?id=a&sort=power")) {
            one.awaitStatus("LIVE");
            two.awaitStatus("LIVE");
            assertThat(followers()).as("the page, rejections and settings").isEqualTo(3);
        }

        await().atMost(TestKafka.PATIENCE).until(() -> followers() == 0);
    }

    @Test
    void outlivesABrokerRestartAndSaysSoMeanwhile(@TempDir Path data) {
        int port = Processes.freePort();
        EmbeddedBroker first = EmbeddedBroker.start(port, data);
        try (first;
                Deployment own = new Deployment(TestKafka.at(first.bootstrapServers())).withTopics();
                EventStream city = own.events("api/city")) {
            own.publish(List.of(telemetry("a", PAST, 1)));
            city.awaitView(view -> true);

            first.close();
            JsonNode failing = city.awaitStatus("FAILING");
            assertThat(failing.get("problem").asText()).contains("Kafka at " + first.bootstrapServers());
            assertThat(failing.at("/view/totals/reward").asDouble()).isEqualTo(1);

            try (EmbeddedBroker second = EmbeddedBroker.start(port, data)) {
                TestKafka.at(second.bootstrapServers()).send(List.of(own.record(telemetry("b", PAST, 2))));
                city.awaitView(view -> view.at("/totals/reward").asDouble() == 3);
            }
        }
    }

    @Test
    void servesItsOwnFilesAndNoOthers() {
        assertThat(Http.get(deployment.url(), "assets/uplot/uPlot.esm.js").body())
                .contains("export { uPlot as default }");
        assertThat(List.of(
                        "assets/Assets.class", "assets/js/none.js", "assets/js/%2e%2e/icon.svg", "assets/%2ficon.svg"))
                .allSatisfy(path -> assertThat(Http.get(deployment.url(), path).statusCode())
                        .isEqualTo(404));
        assertThat(Http.get(deployment.url(), "api/access-point").body()).isEqualTo("The parameter id is missing.\n");
    }

    private static long followers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches("wpcs-dashboard-(follow|instances)"))
                .count();
    }
}
